namespace AgeDsl.Core.Dynamics;

/// <summary>The curve of Ricker (1954), by steepness h.</summary>
internal sealed class Ricker(Term steepness) : ISteepnessCurve
{
    // The log of the recruits per spawner in a small stock, over those in an unfished one.
    private Term LogCompensation => 1.25 * Term.Log(5 * steepness);

    /// <summary>R = alpha S exp(-beta S).</summary>
    public static Term Recruits(Term spawners, Term alpha, Term beta) => alpha * spawners * Term.Exp(-beta * spawners);

    /// <summary>R / R0 = d exp(1.25 log(5 h) (1 - d)).</summary>
    public Term RelativeRecruits(Term depletion) => depletion * Term.Exp(LogCompensation * (1 - depletion));

    /// <summary>d = 1 + log(SPR) / (1.25 log(5 h)).</summary>
    public Term EquilibriumDepletion(Term spawningRatio) => 1 + (Term.Log(spawningRatio) / LogCompensation);
}
