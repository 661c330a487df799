namespace AgeDsl.Core.Dynamics;

/// <summary>
/// One year in the life of one sex. The fit, the equilibrium, the projection and a simulated truth all use it.
/// Given numbers and rates with an axis of years, it describes all those years at once.
/// </summary>
/// <param name="Numbers">By age, at the start of the year and before any catch.</param>
internal sealed record Step(Term Numbers, Rates Rates)
{
    /// <summary>The share of each age that lives through the year.</summary>
    public Term Surviving => Rates.Survival * Rates.Escapement;

    /// <summary>The fish that are left when continuous fishing begins.</summary>
    public Term Escaped => Numbers * Rates.Escapement;

    /// <summary>N (1 - exp(-Z)) / Z, on which F acts.</summary>
    public Term MeanNumbers => Escaped * Baranov.MeanShareAlive(Rates);

    public Step In(double year) => new(Numbers.In(year), Rates.In(year));

    /// <summary>N exp(-t Z). At time 0 no catch has been taken.</summary>
    /// <param name="time">A part of the year.</param>
    public Term NumbersAt(double time) => time == 0 ? Numbers : Escaped * Term.Exp(-time * Rates.Total);

    /// <summary>N'(a + 1) = N(a) S(a). The plus group also keeps its own survivors, and recruits fill the first age.</summary>
    public Term NextNumbers(Term recruits) => ShiftedProduct.Of(Numbers, Surviving, recruits);

    /// <summary>The same for all years at once, without the recruits.</summary>
    /// <param name="laterYears">All but the first.</param>
    /// <param name="olderAges">All but the first.</param>
    public Term Survivors(Axis laterYears, Axis olderAges)
    {
        int TargetOf(int cell)
        {
            (int year, int age) = Math.DivRem(cell, olderAges.Count + 1);
            return year < laterYears.Count ? (year * olderAges.Count) + Math.Min(age, olderAges.Count - 1) : -1;
        }

        return (Numbers * Surviving).Gathered([laterYears, olderAges], TargetOf);
    }
}
