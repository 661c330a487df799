namespace AgeDsl.Core.Dynamics;

/// <summary>Growth at a steady rate, which stops along a logistic curve (Maunder et al. 2018).</summary>
/// <param name="Rate">The greatest growth in a year.</param>
/// <param name="Steepness">Of the logistic curve.</param>
internal sealed record Cessation(Term YoungLength, Term Linf, Term Rate, Term Steepness) : IGrowthCurve
{
    // The age at which the rate has fallen to a half.
    private Term Midpoint => field ??= Term.Log(Term.Exp((Linf - YoungLength) * Steepness / Rate) - 1) / Steepness;

    /// <summary>L = L0 + r (t - (s(t) - s(0)) / k), where s(t) = log(1 + exp(k (t - t50))).</summary>
    public Term After(Term years) => YoungLength + (Rate * (years - ((Slowing(years) - Slowing(0)) / Steepness)));

    /// <summary>Within a year it grows at the mean rate of the twelve months to come, as in Stock Synthesis.</summary>
    public Term Grown(Term length, Term age, Term time) => length + (time * (After(age + 1) - After(age)));

    private Term Slowing(Term years) => Term.Log(1 + Term.Exp(Steepness * (years - Midpoint)));
}
