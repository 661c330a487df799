using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>The distribution of <c>100 (estimate - truth) / truth</c> over replicates.</summary>
/// <param name="Low">The 5% point.</param>
/// <param name="High">The 95% point.</param>
/// <param name="Within">The size that 90% of the errors do not exceed.</param>
public sealed record RelativeError(double Low, double LowerQuartile, double Median, double UpperQuartile, double High, double Within)
{
    /// <summary>The Monte Carlo standard error of the median.</summary>
    public double MedianSe { get; init; } = double.NaN;

    internal static RelativeError Of(IEnumerable<double> estimates, double truth)
    {
        double[] errors = [.. estimates.Select(estimate => 100 * (estimate - truth) / truth).Where(double.IsFinite)];

        // The share of errors below the true median has this SD, whatever their distribution.
        double spread = 0.5 / Math.Sqrt(Math.Max(1, errors.Length));
        double within = errors.Select(Math.Abs).Point(0.9);
        return new(errors.Point(0.05), errors.Point(0.25), errors.Point(0.5), errors.Point(0.75), errors.Point(0.95), within)
        {
            MedianSe = errors.Length > 1 ? (errors.Point(0.5 + spread) - errors.Point(0.5 - spread)) / 2 : double.NaN,
        };
    }
}

internal static class Quantiles
{
    /// <summary>As R defines it by default, over the values that are finite. NaN if none is.</summary>
    public static double Point(this IEnumerable<double> values, double share) => PointInPlace([.. values.Where(double.IsFinite)], share);

    /// <summary>The same without a copy, for values known to be finite. It reorders them.</summary>
    public static double PointInPlace(double[] values, double share) => ArrayStatistics.QuantileCustomInplace(values, share, QuantileDefinition.R7);
}
