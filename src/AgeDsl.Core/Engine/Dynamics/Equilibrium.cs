namespace AgeDsl.Core.Dynamics;

/// <summary>The numbers that a <see cref="Step"/> leaves unchanged, from one recruit a year.</summary>
internal static class Equilibrium
{
    /// <summary>l(a) is the product of survival below a. The plus group is l(A) / (1 - S(A)).</summary>
    public static Term Survivorship(Rates rates, Axis ages)
    {
        Term surviving = new Step(1, rates).Surviving.Over(ages);
        Term logSurviving = Term.Log(surviving);
        Term reachingAge = Term.Exp(logSurviving.Cumulative() - logSurviving);
        Term isPlusGroup = Term.Equal(Term.Of(ages), ages.Last);
        return reachingAge / (1 - (isPlusGroup * surviving));
    }
}
