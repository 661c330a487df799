namespace AgeDsl.Core.Dynamics;

/// <summary>Growth in length (von Bertalanffy 1938).</summary>
internal static class GrowthCurves
{
    /// <summary>L(a) = Linf (1 - exp(-K (a - t0))).</summary>
    public static Term LengthAtAge(Term age, Term linf, Term k, Term t0) => linf * (1 - Term.Exp(-k * (age - t0)));

    /// <summary>L' = Linf - (Linf - L) exp(-K), one year on (Fabens 1965).</summary>
    public static Term AfterOneYear(Term length, Term linf, Term k) => linf - ((linf - length) * Term.Exp(-k));

    /// <summary>By year and age, where each cohort grows by the K of each year and the youngest stay as in the first.</summary>
    public static Term ByCohort(Term firstYear, Term linf, Term k, Axis years)
    {
        Axis ages = firstYear.Axes[0];
        Term youngest = firstYear * Term.Equal(Term.Of(ages), ages.First);
        List<Term> lengths = [firstYear];
        foreach (double year in years.Values[..^1])
        {
            Term grown = AfterOneYear(lengths[^1], linf.In(year), k.In(year));
            lengths.Add(youngest + grown.Take(ages, age => age - 1));
        }

        return Reshaping.Stack(years, lengths);
    }
}
