namespace AgeDsl.Core.Dynamics;

/// <summary>Mean length from the age at which a fish has its young length.</summary>
internal interface IGrowthCurve
{
    Term Linf { get; }

    /// <summary>The length so many years after that age.</summary>
    Term After(Term years);

    /// <summary>The length that a fish reaches within a year.</summary>
    /// <param name="age">At the end of that time, counted from the young age.</param>
    Term Grown(Term length, Term age, Term time);
}
