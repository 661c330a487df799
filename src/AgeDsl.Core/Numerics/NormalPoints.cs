namespace AgeDsl.Core;

internal static class NormalPoints
{
    /// <summary>A 95% interval reaches this many standard errors to each side.</summary>
    public const double Of95 = 1.96;
}
