namespace AgeDsl.Core.Dynamics;

/// <summary>Births that fall as abundance N nears a carrying capacity K (Punt and Polacheck).</summary>
internal static class DensityDependence
{
    /// <summary>The births that would just replace the spawners, times exp(A (1 - N / K)).</summary>
    public static Term Births(Term replacementBirths, Term resilience, Term shareOfCapacity) =>
        replacementBirths * Term.Exp(resilience * (1 - shareOfCapacity));

    /// <summary>N / K = 1 + log(SPR) / A.</summary>
    public static Term EquilibriumShareOfCapacity(Term spawningRatio, Term resilience) =>
        1 + (Term.Log(spawningRatio) / resilience);
}
