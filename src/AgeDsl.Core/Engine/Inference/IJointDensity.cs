namespace AgeDsl.Core.Inference;

/// <summary>
/// g(p, u): minus the log density of the data and the random effects u, given the parameters p. A gradient holds the
/// parameters first. Derivatives are at the point last evaluated, and nothing allocates.
/// </summary>
internal interface IJointDensity
{
    void Set(ReadOnlySpan<double> parameters);

    double Evaluate(ReadOnlySpan<double> effects);

    void Gradient(Span<double> gradient);

    /// <summary>H, the second derivatives in the effects.</summary>
    void WriteHessian(BandMatrix hessian);

    /// <summary>The gradient of the sum of H's entries, each times a fixed weight.</summary>
    void GradientOfHessian(BandMatrix weights, Span<double> gradient);

    /// <summary>The gradient of g's slope along a direction of the effects.</summary>
    void GradientOfSlope(ReadOnlySpan<double> direction, Span<double> gradient);
}
