using MathNet.Numerics.Distributions;

namespace AgeDsl.Core.Assembly;

/// <summary>How the values of a series scatter about their predictions.</summary>
/// <param name="Freedom">The degrees of freedom of Student's t. Null for the normal.</param>
internal sealed record SeriesErrors(SeriesDistribution Distribution, double? Freedom)
{
    public bool IsLognormal => Distribution is SeriesDistribution.Lognormal or SeriesDistribution.MeanLognormal;

    public Term Cost(SeriesData data, double floor, bool countsLogSd)
    {
        Term residuals = IsLognormal ? LognormalSeries.Residuals(data.Values, data.Predicted, floor) : data.Values - data.Predicted;
        if (Distribution == SeriesDistribution.MeanLognormal)
        {
            residuals += 0.5 * data.Sd * data.Sd;
        }

        Term costs = Freedom is { } freedom ? ResidualCost.Student(residuals, data.Sd, freedom) : ResidualCost.Normal(residuals, data.Sd);
        if (Distribution == SeriesDistribution.TruncatedNormal)
        {
            return costs + ResidualCost.LogChanceOfShare(data.Predicted, data.Sd);
        }

        return countsLogSd ? costs + Term.Log(data.Sd) : costs;
    }

    /// <summary>One observation. It allocates nothing.</summary>
    public double Draw(double predicted, double sd, ref RandomStream random)
    {
        double error = sd * (Freedom is { } freedom ? random.NextStudent(freedom) : random.NextNormal());
        return Distribution switch
        {
            SeriesDistribution.Lognormal => predicted * Math.Exp(error),
            SeriesDistribution.MeanLognormal => predicted * Math.Exp(error - (0.5 * sd * sd)),
            SeriesDistribution.TruncatedNormal => Truncated(predicted, sd, random.NextUniform()),
            _ => predicted + error,
        };
    }

    private static double Truncated(double mean, double sd, double uniform)
    {
        double share = double.Lerp(Normal.CDF(mean, sd, 0), Normal.CDF(mean, sd, 1), uniform);
        return Normal.InvCDF(mean, sd, share);
    }
}
