namespace AgeDsl.Core.Dynamics;

/// <summary>Lengths about a mean at each age, in classes whose first and last take the tails.</summary>
/// <param name="sharesOf">From one year's mean and SD by age, the shares by length and age.</param>
internal sealed class LengthAtAge(Term mean, Term sd, Func<Term, Term, Term> sharesOf)
{
    private readonly Dictionary<double, Term> inYear = [];
    private readonly Dictionary<Axis, Term> inYears = [];

    public Term Mean => mean;

    public Term Sd => sd;

    /// <summary>P(l | a), by length and age. It is by year too only if growth changes.</summary>
    /// <param name="years">A label's fraction does not count.</param>
    public Term Shares(Axis years)
    {
        if (!mean.Has(Dimension.Year) && !sd.Has(Dimension.Year))
        {
            return SharesIn(double.NaN);
        }

        if (!inYears.TryGetValue(years, out Term? stacked))
        {
            stacked = Reshaping.Stack(years, [.. years.Values.Select(Math.Floor).Select(SharesIn)]);
            inYears[years] = stacked;
        }

        return stacked;
    }

    /// <summary>The sum over l of P(l | a) f(l): the mean at each age of something that changes with length.</summary>
    public Term Average(Term byLength, Axis years)
    {
        if (!byLength.Has(Dimension.Length))
        {
            return byLength;
        }

        return byLength.Has(Dimension.Age) ? (byLength * Shares(years)).Sum(Dimension.Length) : Product.Of(byLength, Shares(years));
    }

    public LengthAtAge MeanOver(Axis years) =>
        mean.Has(Dimension.Year) || sd.Has(Dimension.Year) ? new(mean.MeanOver(years), sd.MeanOver(years), sharesOf) : this;

    private Term SharesIn(double year)
    {
        Term Latest(Term term) => term.AxisOf(Dimension.Year) is { } own ? term.In(own.Values[own.PooledIndex(year)]) : term;

        if (!inYear.TryGetValue(year, out Term? shares))
        {
            shares = sharesOf(Latest(mean), Latest(sd));
            inYear[year] = shares;
        }

        return shares;
    }
}
