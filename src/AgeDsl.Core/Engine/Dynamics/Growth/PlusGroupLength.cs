namespace AgeDsl.Core.Dynamics;

/// <summary>The mean length of a plus group, whose numbers fall by exp(-decay) with each further age.</summary>
internal static class PlusGroupLength
{
    /// <summary>Its fish grow in a straight line, and reach Linf after as many years again as the last age.</summary>
    public static Term Linear(Term length, Term linf, int lastAge, double decay)
    {
        Axis further = Rearranging.Counting(Dimension.Age, lastAge + 1);
        return length + ((linf - length) * Mean(Term.Of(further) / lastAge, further, decay));
    }

    /// <summary>They near Linf at the rate K, up to three times the last age.</summary>
    public static Term OnCurve(Term length, Term linf, Term k, int lastAge, double decay)
    {
        Axis further = Rearranging.Counting(Dimension.Age, (2 * lastAge) + 1);
        return linf - ((linf - length) * Mean(Term.Exp(-k * Term.Of(further)), further, decay));
    }

    private static Term Mean(Term values, Axis further, double decay) => (values * Term.Exp(-decay * Term.Of(further)).Shares()).Sum();
}
