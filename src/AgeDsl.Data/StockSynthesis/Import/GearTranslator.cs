namespace AgeDsl.Data.Synthesis;

/// <summary>Writes one of a model's fleets as a fleet or a survey. A fishery's index becomes a survey of its own.</summary>
internal sealed class GearTranslator(Translation translation, FleetInput fleet)
{
    private const string Catches = "catches";
    private const int Pope = 1;

    private readonly IndexTranslator index = new(translation, fleet);
    private readonly SampleTranslator samples = new(translation, fleet);

    public FleetInput Fleet => fleet;

    public SelectionTranslator Selection { get; } = new(translation, fleet);

    public bool IsFishery => fleet.Type <= FleetType.Bycatch;

    /// <summary>Whether its selectivity bears on any catch or data of its own.</summary>
    public bool Selects => IsFishery || index.IsOfSelected || samples.Groups.Length > 0;

    public bool UsesLength => samples.UseLength || (Selects && Selection.UsesLength);

    private string Name => translation.Names[fleet];

    private SynthesisModel Model => translation.Model;

    /// <param name="isMirrored">Whether another gear has its selectivity.</param>
    public void AddTo(YamlBlock fleets, YamlBlock surveys, bool isMirrored)
    {
        if (IsFishery)
        {
            fleets.Add(Name, Fishery());
            string name = PlainNames.Free($"{Name}_cpue", translation.Names.Values);
            surveys.Add(name, index.Rows.Length > 0 ? CatchRate(name) : null);
        }
        else if (Selects || isMirrored || index.Rows.Length > 0)
        {
            surveys.Add(Name, Survey(Selects || isMirrored));
        }
    }

    private double? UsualTime(IEnumerable<DataRow> rows) => rows.GroupBy(translation.Times.Of).MaxBy(alike => alike.Count())?.Key;

    private YamlBlock Fishery()
    {
        YamlBlock keys = Catch();
        keys.Add("earlier", Model.Fishing.EarlierF.GetValueOrDefault(fleet) is { } rate ? Earlier(rate) : null);
        keys.Add("weight", Model.Biology.HasEmpiricalWeights ? translation.Weights.Of(fleet.Number, $"{Name}_weights") : null);
        keys.AddAll(Selection.Write());
        keys.Add("samples", samples.Write(usualTime: null).IfAny);
        return keys;
    }

    private YamlBlock Catch()
    {
        YearRange years = Model.Data.Years;
        int[] fished = [.. fleet.Catches.Where(each => each.Key >= years.First && each.Value.Amount > 0).Select(each => each.Key)];
        double[] sds = [.. fished.Select(year => fleet.Catches[year].Sd).Distinct()];
        bool isFitted = Model.Fishing.Method != Pope && fished.Length > 0;
        for (int year = years.First; year <= years.Last && fished.Length > 0; year++)
        {
            CatchRow? row = fleet.Catches.GetValueOrDefault(year);
            translation.Tables[Catches].Add(
                ("fleet", Name), ("year", year), ("amount", row?.Amount ?? 0), ("sd", isFitted && sds.Length > 1 && row?.Amount > 0 ? row.Sd : null));
        }

        DeviationSeries? rates = fished.Length > 0 ? Model.Fishing.EstimatedRates(fleet) : null;
        return new YamlBlock
        {
            { "catch", fished.Length > 0 ? $"{Catches}.amount" : 0 },
            { "units", fleet.CountsNumbers ? "numbers" : null },
            { "timing", Model.Fishing.Method == Pope ? "mid_year" : null },
            { "exact_catch", Model.Fishing.Method != Pope && rates is not { IsEstimated: true }, false },
            { "fishing_mortality", rates is { IsEstimated: true } ? Rates(rates, fished) : null },
            { "sd", !isFitted ? null : sds is [var only] ? only : $"{Catches}.sd" },
            { "emphasis", isFitted ? Model.Weights.Lambda(Component.Catch, fleet) : 1, 1 },
        };
    }

    private YamlBlock Rates(DeviationSeries rates, int[] fished)
    {
        (int Year, double Value)[] starts = [.. fished.Select(year => (year, rates.In(year)))];
        bool areAlike = starts.DistinctBy(start => start.Value).Count() == 1;
        return new YamlBlock
        {
            { "start", areAlike && starts[0].Value > 0 ? Math.Min(starts[0].Value, Model.Fishing.HighestF) : null },
            { "max", Model.Fishing.HighestF },
            { "starts", areAlike ? null : translation.Parameters.Yearly($"{Name.ToLowerInvariant()}_f", starts) },
            { "phase", translation.Parameters.PhaseOf(1) },
        };
    }

    private YamlBlock Earlier(ControlParameter rate)
    {
        CatchRow row = fleet.Catches[Model.Data.Years.First - 1];
        double emphasis = Model.Fishing.Method == Pope ? 0 : Model.Weights.Lambda(Component.EarlierCatch, fleet);
        YamlBlock keys = new() { { "fishing_mortality", translation.Parameters.Key(rate, $"{Name}_initial_f", isLogByDefault: true) } };
        keys.AddAll(emphasis == 0 ? [] : new() { { "catch", row.Amount }, { "sd", row.Sd }, { "emphasis", emphasis, 1 } });
        return keys;
    }

    private YamlBlock CatchRate(string name)
    {
        double? time = index.IsOfSelected ? UsualTime(index.Rows) : null;
        YamlBlock keys = new() { { "fleet", Name }, { "time", time } };
        keys.AddAll(index.Write(name, time));
        return keys;
    }

    private YamlBlock Survey(bool selects)
    {
        DataRow[] timed = [.. index.IsOfSelected ? index.Rows : [], .. samples.Groups.SelectMany(group => group.Rows)];
        if (timed.Any(row => translation.Times.Of(row) is null))
        {
            fleet.Timing.Unsupported("a survey whose observations span the whole year");
        }

        double? time = UsualTime(timed);
        YamlBlock keys = new() { { "time", time } };
        keys.AddAll(index.Rows.Length > 0 ? index.Write(Name, time) : []);
        if (Model.Biology.HasEmpiricalWeights && index.IsOfSelected && fleet.IndexUnits.Whole == 1)
        {
            YearRange all = Model.Data.Years;
            IEnumerable<int> years = samples.Groups.Length > 0 ? Enumerable.Range(all.First, all.Last - all.First + 1) : index.Rows.Select(row => row.Year).Distinct();
            keys.Add("weight", translation.Weights.Of(fleet.Number, $"{Name}_weights", [.. years]));
        }

        keys.AddAll(selects ? Selection.Write() : []);
        keys.Add("samples", samples.Write(time).IfAny);
        return keys;
    }
}
