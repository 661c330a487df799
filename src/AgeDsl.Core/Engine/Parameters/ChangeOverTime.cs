namespace AgeDsl.Core.Parameters;

/// <summary>The ways in which a parameter can change from year to year.</summary>
internal static class ChangeOverTime
{
    /// <summary>x(y) = x(y - 1) + step(y), from 0 before the first step.</summary>
    public static Term RandomWalk(Term steps, Axis years) => steps.Over(years).Cumulative();

    /// <summary>u^power, where u is the year scaled to run from -1 to 1.</summary>
    public static Term TrendTerm(Axis years, double firstYear, double lastYear, int power)
    {
        double middle = (firstYear + lastYear) / 2;
        double halfSpan = (lastYear - firstYear) / 2;
        double Scaled(double year) => (Math.Min(year, lastYear) - middle) / halfSpan;
        return Term.Constant([years], [.. years.Values.Select(year => Math.Pow(Scaled(year), power))]);
    }

    /// <summary>1 in the years of one block, and 0 in the others.</summary>
    /// <param name="starts">The first year of every block.</param>
    public static Term InBlock(Axis years, Axis starts, double start)
    {
        bool IsInBlock(double year) => starts.Values[starts.PooledIndex(year)] == start;
        return Term.Constant([years], [.. years.Values.Select(year => IsInBlock(year) ? 1.0 : 0)]);
    }

    /// <summary>1 from the first year to the last, and 0 in the others.</summary>
    public static Term Within(Axis years, double first, double last) =>
        Term.Constant([years], [.. years.Values.Select(year => year >= first && year <= last ? 1.0 : 0)]);

    /// <summary>A change multiplies a level on the log scale, and is added to any other.</summary>
    public static Term Applied(Term level, Term change, bool isLog) => isLog ? level * Term.Exp(change) : level + change;
}
