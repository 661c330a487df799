namespace AgeDsl.Core.Dynamics;

/// <summary>Normal lengths about a mean at each age, in classes whose first and last take the tails.</summary>
internal sealed class LengthAtAge(Axis classes, Axis ages, Term mean, Term sd)
{
    private readonly Dictionary<double, Term> inYear = [];
    private readonly Dictionary<Axis, Term> inYears = [];

    public Term Mean => mean;

    /// <summary>P(l | a), by length and age. It is by year too only if growth changes.</summary>
    public Term Shares(Axis years)
    {
        if (!mean.Has(Dimension.Year) && !sd.Has(Dimension.Year))
        {
            return SharesIn(double.NaN);
        }

        if (!inYears.TryGetValue(years, out Term? stacked))
        {
            stacked = Reshaping.Stack(years, [.. years.Values.Select(SharesIn)]);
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

        return byLength.Has(Dimension.Age)
            ? (byLength * Shares(years)).Sum(Dimension.Length)
            : Product.Of(byLength, Shares(years));
    }

    private Term SharesIn(double year)
    {
        if (!inYear.TryGetValue(year, out Term? shares))
        {
            shares = NormalClasses.Of(classes, ages, mean.In(year), sd.In(year));
            inYear[year] = shares;
        }

        return shares;
    }
}
