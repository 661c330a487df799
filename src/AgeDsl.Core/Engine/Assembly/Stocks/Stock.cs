namespace AgeDsl.Core.Assembly;

/// <summary>One stock through the years.</summary>
/// <param name="Selectivities">Of each gear, for the first sex.</param>
/// <param name="Future">Null unless the model has a forecast.</param>
internal sealed record Stock(Population Population, OrderedDictionary<string, Term> Selectivities, BiologyCorrection? Correction, StockFuture? Future)
{
    /// <summary>Null unless the advice has a rule with a formula.</summary>
    public RuleTerms? Rule { get; init; }

    public string? Name => Population.At.Stock;

    public IReadOnlyList<SexHistory> Sexes => Population.Sexes;

    public bool IsFished(double year) => Population.Fleets.Any(fleet => fleet.Years.Contains(year));
}

/// <summary>One sex of a stock through the years.</summary>
/// <param name="AllYears">Its numbers and rates, with an axis of years.</param>
/// <param name="FishingMortality">By year and age. A catch at one moment counts as the F that would take as many.</param>
/// <param name="Fleets">Those that fish it.</param>
/// <param name="PlusGroupShares">By year and true age. Null unless the plus group is spread.</param>
internal sealed record SexHistory(Biology Biology, Step AllYears, Term FishingMortality, IReadOnlyList<FleetPart> Fleets, Term? PlusGroupShares)
{
    // Gives an age that no fleet takes the stock's own mean weight.
    private const double HardlyAnyFishing = 1e-100;

    public Term Numbers => AllYears.Numbers;

    /// <summary>By year and age, the fish that are alive at spawning.</summary>
    public Term SpawningAt(double time) =>
        AllYears.NumbersAt(time) * (Biology.FishingBeforeSpawning.Is(0) ? 1 : Term.Exp(-Biology.FishingBeforeSpawning * FishingMortality));

    /// <summary>By year and age, the fish on which the rate of a fleet acts.</summary>
    public Term Exposed(CatchTiming timing) => Harvest.Exposed(timing, AllYears, Biology.Mortality);

    /// <summary>The mean weight of a caught fish of each age. Where weight is by length or by gear, the fleets' own counts.</summary>
    public Term CatchWeight(double year, double fishedYear, PopulationModel model)
    {
        Term unselected = Biology.CatchWeight.AtAge.In(year);
        if (!Biology.CatchWeight.Stated.Has(Dimension.Length) && model.Fleets.All(fleet => fleet.Value.Weight is null))
        {
            return unselected;
        }

        Term fishing = HardlyAnyFishing;
        Term weighed = HardlyAnyFishing * unselected;
        foreach (FleetPart fleet in Fleets.Where(fleet => fleet.Years.Contains(fishedYear)))
        {
            Term deadWeight = fleet.SelectionOf(Biology).Amount(CatchPart.Dead, CatchUnits.Weight, Biology.CatchWeight, fleet.Years);
            fishing += fleet.AtAge(Biology).In(fishedYear);
            weighed += fleet.RateIn(fishedYear) * deadWeight.In(fishedYear);
        }

        return weighed / fishing;
    }
}
