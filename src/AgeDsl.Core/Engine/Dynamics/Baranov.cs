namespace AgeDsl.Core.Dynamics;

/// <summary>The catch equation (Baranov 1918): C = F N (1 - exp(-Z)) / Z.</summary>
internal static class Baranov
{
    /// <summary>(1 - exp(-Z)) / Z, the share that is alive on average through the year.</summary>
    public static Term MeanShareAlive(Rates rates) => (1 - rates.Survival) / rates.Total;

    /// <summary>Its derivative in Z: (exp(-Z) - share) / Z.</summary>
    public static Term SlopeOfMeanShare(Rates rates, Term meanShare) => (rates.Survival - meanShare) / rates.Total;

    public static Term Catch(Term fishingMortality, Step year) => fishingMortality * year.MeanNumbers;

    /// <summary>The continuous F that would leave as few fish as a catch at the start of the year does.</summary>
    public static Term EquivalentFishing(Term escapement) => escapement.Is(1) ? 0 : -Term.Log(escapement);
}
