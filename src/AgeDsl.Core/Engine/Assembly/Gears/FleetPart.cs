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

    public IReadOnlyList<GearSelection> Selections => selections;

    public bool IsAtStart => fleet.Timing == CatchTiming.StartOfYear;

    public bool IsFromCatch => statedRate is null;

    /// <summary>Whether its rate is stated or estimated, in a truth as in its estimators.</summary>
    public bool HasOwnRate => fleet.IsDriven || !(IsFromCatch || at.Model.Setting.IsSimulated);

    // Where it follows from the catch, ask only once every year has its own.
    private Term Rate => field ??= statedRate ?? Reshaping.Stack(Years, [.. Years.Values.Select(year => solvedRates[year])]);

    private Term[] Units => field ??=
        [.. selections.Select(each => fleet.Units == CatchUnits.Weight ? each.MeanOf(each.Biology.CatchWeight) : 1)];

    public bool Fishes(Biology sex) => selections.Any(selection => selection.Biology == sex);

    public GearSelection SelectionOf(Biology sex) => selections.First(selection => selection.Biology == sex);

    public Term RateIn(double year) => statedRate?.In(year) ?? solvedRates[year];

    public void SetRate(double year, Term rate) => solvedRates[year] = rate;

    /// <summary>Its rate on one sex, by its own years and by age.</summary>
    public Term AtAge(Biology sex)
    {
        if (!ratesAtAge.TryGetValue(sex.Sex ?? "", out Term? rates))
        {
            rates = (Rate * SelectionOf(sex).AtAge).Over(Years, at.Ages);
            ratesAtAge[sex.Sex ?? ""] = rates;
        }

        return rates;
    }

    /// <param name="sexes">All those of the stock.</param>
    public Exposure[] ExposuresIn(double year, Biology[] sexes) =>
        [.. selections.Zip(Units, (each, unit) => new Exposure(Array.IndexOf(sexes, each.Biology), each.AtAge.In(year), unit.In(year)))];

    public CatchOrder OrderIn(double year, Biology[] sexes) => new(landed!.In(year), ExposuresIn(year, sexes));

    /// <summary>The mean catch in numbers, roughly, from which a search takes the size of the stock.</summary>
    public double TypicalCatch()
    {
        double[]? simulated = fleet.IsCatchExact ? null : at.Model.Likelihood.SimulatedSeries(DataKind.Catches, at);
        double[] catches = simulated ?? (landed is null ? [] : at.Model.ValuesOf(landed));
        double meanUnit = fleet.Units == CatchUnits.Weight ? at.Model.ValuesOf(selections[0].Biology.CatchWeight.AtAge).Average() : 1;
        return catches.Where(double.IsFinite).DefaultIfEmpty().Average() / meanUnit;
    }

    /// <param name="sexes">All those of the stock.</param>
    public void Observe(IReadOnlyList<SexHistory> sexes)
    {
        Encounter Meet(GearSelection selection)
        {
            SexHistory sex = sexes.First(each => each.Biology == selection.Biology);
            Term exposed = IsAtStart ? sex.Numbers : sex.AllYears.MeanNumbers;
            return new Encounter(Rate * exposed.At(Years), selection, sex);
        }

        Encounter[] fish = [.. selections.Select(Meet)];
        LabelledArray? catches = landed is null ? null : at.Model.Evaluator.Evaluate(landed);
        Axis counted = Years.Where(year => catches is null || !double.IsNaN(catches.In(year)));
        if (!fleet.IsCatchExact && counted.Count > 0)
        {
            ObserveCatch(fish, at with { Years = counted });
        }

        CompositionPart.ObserveAll(fleet, fish, at);
    }

    private void ObserveCatch(Encounter[] fish, ModelPoint counted)
    {
        Term predicted = Term.Total(fish.Zip(Units, (sex, unit) => sex.Amount(counted.Years, unit)));
        Term sd = counted.Require(at.OfGear("catch_sd"), Domain.AboveZero, fleet.Sd ?? Quantity.Default(Fleet.UsualSd), Quantity.Positive(0.1));
        at.Model.Audit.AtMost($"The SD of the log catch of '{Name}'", at.Model.Evaluator.Evaluate(sd), Implausible.HighestSpread);
        if (fleet.Floor == 0 && landed is not null)
        {
            // Its log is taken.
            counted.Require(at.OfGear("catch"), Domain.AboveZero, fleet.Catch);
        }

        at.Model.Likelihood.AddSeries(DataKind.Catches, predicted, landed, sd, counted);
    }
}
