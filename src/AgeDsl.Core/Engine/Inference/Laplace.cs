using MathNet.Numerics;

namespace AgeDsl.Core.Inference;

/// <summary>
/// Minus the log likelihood of the parameters p, with n random effects u integrated out (Kristensen et al. 2016):
/// L(p) = g(p, u) + log det(H) / 2 - n log(2 pi) / 2, at the mode of u. It allocates nothing.
/// </summary>
internal sealed class Laplace(IJointDensity density, ModeSearch search, int parameterCount)
{
    private readonly BandMatrix inverse = search.Factor.Blank();
    private readonly double[] ofDeterminant = new double[parameterCount + search.Factor.Size];
    private readonly double[] throughMode = new double[parameterCount + search.Factor.Size];
    private bool isDefined;

    public ModeSearch Search => search;

    /// <summary>NaN if there is no mode.</summary>
    public double Evaluate(ReadOnlySpan<double> parameters)
    {
        density.Set(parameters);
        isDefined = search.TryFind() && search.TryFactorAtMode();
        double volume = (search.Factor.Size * Constants.LogSqrt2Pi) - (0.5 * search.Factor.LogDeterminant());
        return isDefined ? search.Value - volume : double.NaN;
    }

    /// <summary>The covariance of the effects given the parameters last evaluated, within the band.</summary>
    public BandMatrix Covariance()
    {
        search.Factor.WriteInverse(inverse);
        return inverse;
    }

    /// <summary>With w the gradient of log det(H), it is g_p + (w_p - g_pu inverse(H) w_u) / 2.</summary>
    public void Gradient(Span<double> gradient)
    {
        if (!isDefined)
        {
            gradient.Fill(double.NaN);
            return;
        }

        density.GradientOfHessian(Covariance(), ofDeterminant);
        Span<double> modeShift = ofDeterminant.AsSpan(parameterCount);
        search.Factor.Solve(modeShift);
        density.GradientOfSlope(modeShift, throughMode);
        search.ParameterSlopes.CopyTo(gradient);
        Vectors.AddTwoScaled(gradient, ofDeterminant, 0.5, throughMode, -0.5);
    }
}
