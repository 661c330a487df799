namespace AgeDsl.Core.Assembly;

/// <summary>One fleet's fishing on the sexes whose catch is counted together.</summary>
/// <param name="at">Its years are those in which the fleet fishes.</param>
/// <param name="statedRate">F, or the share taken at the start of the year. Null where it follows from the catch.</param>
internal sealed class FleetPart(Fleet fleet, ModelPoint at, GearSelection[] selections, Term? landed, Term? statedRate)
{
    private readonly Dictionary<double, Term> solvedRates = [];
    private readonly Dictionary<string, Term> ratesAtAge = [];

    public string Name => at.Gear!;

    public Axis Years => at.Years;

    public CatchTiming Timing => fleet.Timing;

    public bool IsFromCatch => statedRate is null;

    /// <summary>Whether its rate is stated or estimated, in a truth as in its estimators.</summary>
    public bool HasOwnRate => fleet.IsDriven || !(IsFromCatch || at.Model.Setting.IsSimulated);

    /// <summary>By its own years. Where it follows from the catch, ask only once every year has its own.</summary>
    public Term Rate => field ??= statedRate ?? Reshaping.Stack(Years, [.. Years.Values.Select(year => solvedRates[year])]);

    public double[] CatchesAtAge => field ??= fleet.AtAge is null ? [] : new AtAgePart(fleet, at).Values;

    public bool Fishes(Biology sex) => selections.Any(selection => selection.Biology == sex);

    public GearSelection SelectionOf(Biology sex) => selections.First(selection => selection.Biology == sex);

    /// <summary>For the first sex. F at age is scaled to a peak of 1.</summary>
    public Term Selectivity()
    {
        Term share = selections[0].Share(CatchPart.All, Years);
        return fleet.FishingAtAge is null ? share : share / share.Greatest();
    }

    public Term RateIn(double year) => statedRate?.In(year) ?? solvedRates[year];

    public void SetRate(double year, Term rate) => solvedRates[year] = rate;

    /// <summary>The rate at which it kills one sex, by its own years and by age.</summary>
    public Term AtAge(Biology sex)
    {
        if (!ratesAtAge.TryGetValue(sex.Sex ?? "", out Term? rates))
        {
            rates = (Rate * SelectionOf(sex).Share(CatchPart.Dead, Years)).Over(Years, at.Ages);
            ratesAtAge[sex.Sex ?? ""] = rates;
        }

        return rates;
    }

    /// <param name="sexes">All those of the stock.</param>
    public Exposure[] ExposuresIn(double year, Biology[] sexes)
    {
        Exposure Of(GearSelection each) => new(
            Array.IndexOf(sexes, each.Biology),
            each.Share(CatchPart.Dead, Years).In(year),
            each.Amount(CatchPart.Retained, fleet.Units, each.Biology.CatchWeight, Years).In(year));
        return [.. selections.Select(Of)];
    }

    public CatchOrder OrderIn(double year, Biology[] sexes) => new(landed!.In(year), ExposuresIn(year, sexes));

    /// <summary>The mean catch in numbers, roughly, from which a search takes the size of the stock.</summary>
    public double TypicalCatch()
    {
        if (landed is null && CatchesAtAge.Length > 0)
        {
            return CatchesAtAge.Sum() / Years.Count;
        }

        double[]? simulated = fleet.IsCatchExact ? null : at.Model.Likelihood.SimulatedSeries(DataKind.Catches, at);
        double[] catches = simulated ?? (landed is null ? [] : at.Model.ValuesOf(landed));
        double meanUnit = fleet.Units == CatchUnits.Weight ? at.Model.ValuesOf(selections[0].Biology.CatchWeight.AtAge).Average() : 1;
        return catches.Where(double.IsFinite).DefaultIfEmpty().Average() / meanUnit;
    }

    /// <param name="sexes">All those of the stock.</param>
    public void Observe(IReadOnlyList<SexHistory> sexes)
    {
        Encounter[] fish = Meet(sexes);
        if (fleet.IsCatchExact)
        {
            at.Model.Future.Record("catch", () => Encounter.CatchOf(fish, Years, fleet.Units), at);
        }

        LabelledArray? catches = landed is null ? null : at.Model.Evaluator.Evaluate(landed);
        Axis counted = Years.Where(year => catches is null || !double.IsNaN(catches.In(year)));
        bool hasTotals = fleet.Catch is not null || fleet.AtAge is null;
        if (hasTotals && (!fleet.IsCatchExact || fleet.Sd is not null) && counted.Count > 0)
        {
            ObserveCatch(fish, at with { Years = counted });
        }

        CompositionPart.ObserveAll(fleet, fish, at);
    }

    /// <summary>In weight, by its own years.</summary>
    public Term DeadCatch(IReadOnlyList<SexHistory> sexes) =>
        Encounter.CatchOf(Meet(sexes, CatchPart.Dead), Years, CatchUnits.Weight);

    private Encounter[] Meet(IReadOnlyList<SexHistory> sexes, CatchPart part = CatchPart.Retained)
    {
        Encounter Of(GearSelection selection)
        {
            SexHistory sex = sexes.First(each => each.Biology == selection.Biology);
            return new Encounter(Rate * sex.Exposed(Timing).At(Years), selection, sex, part);
        }

        return [.. selections.Select(Of)];
    }

    private void ObserveCatch(Encounter[] fish, ModelPoint counted)
    {
        ModelContext model = at.Model;
        Term predicted = Encounter.CatchOf(fish, counted.Years, fleet.Units);
        Term sd = counted.Require(at.OfGear("catch_sd"), Domain.AboveZero, fleet.Sd ?? Quantity.Default(Fleet.UsualSd), Quantity.Positive(0.1));
        model.Audit.AtMost($"The SD of the log catch of '{Name}'", model.Evaluator.Evaluate(sd), Implausible.HighestSpread);
        if (fleet.Floor == 0 && landed is not null)
        {
            // Its log is taken.
            counted.Require(at.OfGear("catch"), Domain.AboveZero, fleet.Catch);
        }

        Term emphasis = counted.Require(at.OfGear("emphasis"), Domain.NotNegative, fleet.Emphasis);
        string component = Likelihood.ComponentOf(DataKind.Catches, at);
        if (fleet.IsCatchExact)
        {
            // What a recipe for F leaves of an exact catch is a penalty, and no sampling error.
            model.Likelihood.Add(component, emphasis * (model.Habits.CatchCost(landed!.At(counted.Years), predicted, sd) ?? 0));
            return;
        }

        string name = Likelihood.NameOf(component, at);
        var data = new SeriesData(name, Name, DataKind.Catches, predicted, model.Likelihood.DataOf(name, landed, counted.Years), sd.Over(counted.Years));
        Term costs = model.Habits.CatchCost(data.Values, predicted, data.Sd)
            ?? data.Errors.Cost(data, fleet.Floor, model.Habits.CountsLogSd(sd, fleet.WithConstant));
        model.Likelihood.AddData(component, data, costs, emphasis);
    }
}
