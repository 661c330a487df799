namespace AgeDsl.Core;

/// <summary>L = Linf (1 - exp(-K (age - t0))). The parameters are Linf, K and t0.</summary>
internal sealed class GrowthFromT0() : Curve("linf * (1 - exp(-k * (age - t0)))", ["linf", "k", "t0"], [])
{
    internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => parameters[0] * Share(at, parameters).Value;

    internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        Jet share = Share(at, parameters);
        ReadOnlySpan<double> slopes = [share.Value, parameters[0] * share.M, parameters[0] * share.S];
        slopes.CopyTo(gradient);
    }

    internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
    {
        Jet share = Share(at, parameters);
        Jet length = parameters[0] * share;
        ReadOnlySpan<double> triangle = [0, share.M, length.MM, share.S, length.MS, length.SS];
        triangle.CopyTo(hessian);
    }

    // The jet's variables stand for K and t0.
    private static Jet Share(in FormulaPoint at, ReadOnlySpan<double> parameters) =>
        1 - (new Jet(parameters[1], M: 1) * (new Jet(parameters[2], S: 1) - at.Age)).Exp();
}

/// <summary>The same curve through its lengths at two ages (Schnute 1981). The parameters are the old length, K and the young length.</summary>
/// <param name="oldAge">Infinite, for Linf.</param>
internal sealed class GrowthThroughTwoLengths(double youngAge, double oldAge, string[] names) : Curve("von Bertalanffy's curve", names, [])
{
    internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) =>
        double.Lerp(parameters[2], parameters[0], Share(at, parameters[1]).Value);

    internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        Jet share = Share(at, parameters[1]);
        ReadOnlySpan<double> slopes = [share.Value, (parameters[0] - parameters[2]) * share.M, 1 - share.Value];
        slopes.CopyTo(gradient);
    }

    internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
    {
        Jet share = Share(at, parameters[1]);
        ReadOnlySpan<double> triangle = [0, share.M, (parameters[0] - parameters[2]) * share.MM, 0, -share.M, 0];
        triangle.CopyTo(hessian);
    }

    private Jet Share(in FormulaPoint at, double k) => double.IsFinite(oldAge) ? Grown(at.Age, k) / Grown(oldAge, k) : Grown(at.Age, k);

    // 1 - exp(-K (age - young age)). The jet's first variable stands for K.
    private Jet Grown(double age, double k) => 1 - ((youngAge - age) * new Jet(k, M: 1)).Exp();
}

/// <summary>The SD of length is a CV times the mean, which are its two parameters.</summary>
internal sealed class CvTimesMean() : Curve("cv * mean", ["cv", "mean"], [])
{
    internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => parameters[0] * parameters[1];

    internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient) =>
        (gradient[0], gradient[1]) = (parameters[1], parameters[0]);

    internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian) =>
        (hessian[0], hessian[1], hessian[2]) = (0, 1, 0);
}
