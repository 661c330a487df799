namespace AgeDsl.Core.Dynamics;

/// <summary>The named curves of selectivity, in an age or a length x.</summary>
internal static class SelectivityCurves
{
    private static readonly double Log19 = Math.Log(19);

    /// <summary>1 / (1 + exp(-log(19) (x - midpoint) / width)), which is 0.95 one width above the midpoint.</summary>
    public static Term Rising(Term x, Term midpoint, Term width) => 1 / (1 + Term.Exp((midpoint - x) * (Log19 / width)));

    /// <summary>Its mirror image, which is 0.05 one width above the midpoint.</summary>
    public static Term Falling(Term x, Term midpoint, Term width) => Rising(midpoint, x, width);

    /// <summary>exp(-(x - peak)^2 / (2 sd^2)), with another SD on each side of the peak.</summary>
    public static Term Dome(Term x, Term peak, Term leftSd, Term rightSd)
    {
        Term pastPeak = x - peak;
        Term distance = pastPeak / Term.If(Term.Greater(pastPeak, 0), rightSd, leftSd);
        return Term.Exp(-0.5 * distance * distance);
    }
}
