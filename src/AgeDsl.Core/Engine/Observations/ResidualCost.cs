namespace AgeDsl.Core.Observations;

/// <summary>The cost of residuals r with a scale s, without log(s).</summary>
internal static class ResidualCost
{
    public static Term Normal(Term residuals, Term sd) => residuals * residuals * (0.5 / (sd * sd));

    /// <summary>Student's t: (df + 1) / 2 log(1 + r^2 / (df s^2)).</summary>
    public static Term Student(Term residuals, Term sd, double freedom) =>
        0.5 * (freedom + 1) * Term.Log(1 + (residuals * residuals / (freedom * sd * sd)));

    /// <summary>The log of the chance that a normal value about the prediction lies from 0 to 1.</summary>
    public static Term LogChanceOfShare(Term predicted, Term sd) =>
        Term.Log(Elementwise.Map(MapFunction.NormalBelow, (1 - predicted) / sd) - Elementwise.Map(MapFunction.NormalBelow, -predicted / sd));
}
