namespace AgeDsl.Core.Dynamics;

/// <summary>The curve of Beverton and Holt (1957), by steepness h (Mace and Doonan 1988).</summary>
internal sealed class BevertonHolt(Term steepness) : ISteepnessCurve
{
    /// <summary>R = alpha S / (1 + beta S).</summary>
    public static Term Recruits(Term spawners, Term alpha, Term beta) => alpha * spawners / (1 + (beta * spawners));

    /// <summary>R / R0 = 4 h d / (1 - h + (5 h - 1) d).</summary>
    public Term RelativeRecruits(Term depletion)
    {
        Term h = steepness;
        return 4 * h * depletion / (1 - h + (((5 * h) - 1) * depletion));
    }

    /// <summary>d = (4 h SPR - (1 - h)) / (5 h - 1).</summary>
    public Term EquilibriumDepletion(Term spawningRatio)
    {
        Term h = steepness;
        return ((4 * h * spawningRatio) - (1 - h)) / ((5 * h) - 1);
    }
}
