using MathNet.Numerics;

namespace AgeDsl.Core.Parameters;

/// <summary>The costs of priors that are not normal, as Stock Synthesis defines them (Methot and Wetzel 2013).</summary>
internal static class Priors
{
    // Keeps the cost finite on a bound.
    private const double Guard = 1e-4;

    /// <summary>A beta distribution between the bounds, with this mean and SD. Its cost is 0 at the mean.</summary>
    public static Term Beta(Term value, double mean, double sd, SearchRange bounds)
    {
        double meanShare = (mean - bounds.Min) / (bounds.Max - bounds.Min);
        double concentration = ((mean - bounds.Min) * (bounds.Max - mean) / (sd * sd)) - 1;
        Term fromBelow = Term.Log((Guard + value - bounds.Min) / (Guard + mean - bounds.Min));
        Term fromAbove = Term.Log((Guard + bounds.Max - value) / (Guard + bounds.Max - mean));
        return ((1 - (concentration * meanShare)) * fromBelow) + ((1 - (concentration * (1 - meanShare))) * fromAbove);
    }

    /// <summary>-strength log(4 u (1 - u)), where u is the value's share of the way between the bounds.</summary>
    public static Term SymmetricBeta(Term value, double strength, SearchRange bounds)
    {
        double span = bounds.Max - bounds.Min;
        Term fromBelow = (value - bounds.Min + Guard) / span;
        Term fromAbove = (bounds.Max - value + Guard) / span;
        return -strength * Term.Log(4 * fromBelow * fromAbove);
    }

    /// <summary>Minus the log density of the gamma distribution with this mean and SD.</summary>
    public static Term Gamma(Term value, double mean, double sd)
    {
        double scale = sd * sd / mean;
        double shape = mean / scale;
        double constant = (shape * Math.Log(scale)) + SpecialFunctions.GammaLn(shape);
        return constant - ((shape - 1) * Term.Log(value)) + (value / scale);
    }
}
