using MathNet.Numerics;

namespace AgeDsl.Core;

/// <summary>The log density at each of some values that are not rounded: continuous ages, or lengths.</summary>
internal sealed class DensityRow(ReadingDistribution distribution, double[] values) : ChanceRow
{
    private double mean;
    private double sd;
    private double logSd;

    /// <summary>-z^2 / 2 - log(sd) - log(sqrt(2 pi)).</summary>
    public static double LogNormal(double value, double mean, double sd) =>
        (-0.5 * Math.Pow((value - mean) / sd, 2)) - Math.Log(sd) - Constants.LogSqrt2Pi;

    public override bool TrySet(double mean, double sd, ReadOnlySpan<bool> isNeeded)
    {
        this.mean = mean;
        this.sd = sd;
        logSd = Math.Log(sd);
        return new Reading(distribution, mean, sd) is { IsPossible: true, IsExact: false };
    }

    public override double LogChance(int read)
    {
        if (distribution != ReadingDistribution.Normal)
        {
            return Differentiate(read).Value;
        }

        double z = (values[read] - mean) / sd;
        return (-0.5 * z * z) - logSd - Constants.LogSqrt2Pi;
    }

    public override Jet Differentiate(int read)
    {
        double value = values[read];
        if (value <= 0 && Reading.IsPositive(distribution))
        {
            return double.NegativeInfinity;
        }

        var centre = new Jet(mean, M: 1);
        var scale = new Jet(sd, S: 1);
        return distribution switch
        {
            ReadingDistribution.Normal => OfNormal((value - centre) / scale) - scale.Log(),
            ReadingDistribution.HeavyTailed => HeavyTails.LogDensity((value - centre) / scale) - scale.Log(),
            ReadingDistribution.Lognormal => OfNormal((Math.Log(value) - centre.Log()) / scale) - scale.Log() - Math.Log(value),
            _ => OfGamma(value, centre, scale),
        };
    }

    private static Jet OfNormal(Jet z) => (-0.5 * (z * z)) - Constants.LogSqrt2Pi;

    private static Jet OfGamma(double value, Jet mean, Jet sd)
    {
        Jet rate = mean / (sd * sd);
        return LogTails.GammaFront(shape: rate * mean, value * rate) - Math.Log(value);
    }
}
