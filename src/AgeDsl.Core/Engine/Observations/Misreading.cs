namespace AgeDsl.Core.Observations;

/// <summary>From fish by true age a to fish by read age b.</summary>
internal static class Misreading
{
    /// <summary>The sum over a of C(a) P(b | a).</summary>
    public static Term ByReadAge(Term caught, Term errors) => Product.Of(caught, errors);

    /// <summary>
    /// What must be added to that where the plus group A is read by its fish's own ages:
    /// C(A) (the sum over a of share(a) P(b | a), less P(b | A)).
    /// </summary>
    /// <param name="ageShares">Of the plus group, by year and true age.</param>
    /// <param name="olderErrors">For those ages, of which the first is A.</param>
    public static Term PlusGroupCorrection(Term caught, Term ageShares, Term olderErrors)
    {
        double plusAge = ageShares.Axes[^1].First;
        Term change = Product.Of(ageShares, olderErrors) - olderErrors.AtAge(plusAge);
        return caught.AtAge(plusAge) * change;
    }
}
