namespace AgeDsl.Core;

/// <summary>Student's t with four degrees of freedom, scaled to an SD of 1. Its tails have a closed form.</summary>
internal static class HeavyTails
{
    /// <summary>The log of (3 / sqrt(32)) (1 + z^2 / 2)^(-5 / 2).</summary>
    public static Jet LogDensity(in Jet z) => Math.Log(3 / Math.Sqrt(32)) - (2.5 * (1 + (0.5 * (z * z))).Log());

    /// <summary>(1 - x)^2 (2 + x) / 4, where x = z / sqrt(z^2 + 2).</summary>
    public static double Above(double z)
    {
        if (z < 0)
        {
            return 1 - Above(-z);
        }

        // Written so that 1 - x keeps its digits.
        double root = Math.Sqrt((z * z) + 2);
        double rest = 2 / (root * (root + z));
        return rest * rest * (3 - rest) / 4;
    }

    public static Jet LogAbove(in Jet z)
    {
        double x = z.Value;
        double tail = Above(x);
        double hazard = 3 / Math.Sqrt(32) * Math.Pow(1 + (0.5 * x * x), -2.5) / tail;
        double slopeOfLogDensity = -5 * x / (2 + (x * x));
        return z.Through(Math.Log(tail), -hazard, -hazard * (hazard + slopeOfLogDensity));
    }
}
