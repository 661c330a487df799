namespace AgeDsl.Core.Assembly;

/// <summary>One stock through the years.</summary>
/// <param name="Capacity">Null unless births are density dependent.</param>
/// <param name="Selectivities">Of each gear, for the first sex.</param>
internal sealed record Stock(
    string? Name,
    IReadOnlyList<SexHistory> Sexes,
    Term? Capacity,
    OrderedDictionary<string, Term> Selectivities,
    IReadOnlySet<double> FishedYears,
    BiologyCorrection? Correction);

/// <summary>One sex of a stock through the years.</summary>
/// <param name="AllYears">Its numbers and rates, with an axis of years.</param>
/// <param name="FishingMortality">By year and age. A catch at the start of the year counts as the F that would take as many.</param>
/// <param name="Fleets">Those that fish it.</param>
/// <param name="PlusGroupShares">By year and true age. Null unless the plus group is spread.</param>
internal sealed record SexHistory(Biology Biology, Step AllYears, Term FishingMortality, IReadOnlyList<FleetPart> Fleets, Term? PlusGroupShares)
{
    // Gives an age that no fleet takes the stock's own mean weight.
    private const double HardlyAnyFishing = 1e-100;

    public Term Numbers => AllYears.Numbers;

    /// <summary>The mean weight of a caught fish of each age. Where weight is by length, the fleets' selection counts.</summary>
    public Term CatchWeight(double year, double fishedYear)
    {
        Term unselected = Biology.CatchWeight.AtAge.In(year);
        if (!Biology.CatchWeight.Stated.Has(Dimension.Length))
        {
            return unselected;
        }

        Term fishing = HardlyAnyFishing;
        Term weighed = HardlyAnyFishing * unselected;
        foreach (FleetPart fleet in Fleets.Where(fleet => fleet.Years.Contains(fishedYear)))
        {
            Term own = fleet.AtAge(Biology).In(fishedYear);
            fishing += own;
            weighed += own * fleet.SelectionOf(Biology).MeanOf(Biology.CatchWeight).In(fishedYear);
        }

        return weighed / fishing;
    }
}
