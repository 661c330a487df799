using MathNet.Numerics;

namespace AgeDsl.Core;

/// <summary>Exact binomial draws that allocate nothing and take bounded time for any number of trials.</summary>
internal static class BinomialSampler
{
    private const double LargestMeanToInvert = 30;

    public static int Draw(int trials, double chance, ref RandomStream random)
    {
        if (chance > 0.5)
        {
            return trials - Draw(trials, 1 - chance, ref random);
        }

        return trials * chance <= LargestMeanToInvert ? Invert(trials, chance, ref random) : Reject(trials, chance, ref random);
    }

    private static int Invert(int trials, double chance, ref RandomStream random)
    {
        double odds = chance / (1 - chance);
        double mass = Math.Pow(1 - chance, trials);
        double left = random.NextUniform();
        int successes = 0;
        while (left > mass && mass > 0 && successes < trials)
        {
            left -= mass;
            mass *= odds * (trials - successes) / ++successes;
        }

        return successes;
    }

    // Transformed rejection with squeeze: algorithm BTRS of Hörmann (1993), in its notation.
    private static int Reject(int n, double p, ref RandomStream random)
    {
        double sd = Math.Sqrt(n * p * (1 - p));
        double b = 1.15 + (2.53 * sd);
        double a = -0.0873 + (0.0248 * b) + (0.01 * p);
        int mode = (int)((n + 1.0) * p);
        while (true)
        {
            double u = random.NextUniform() - 0.5;
            double v = random.NextUniform();
            double us = 0.5 - Math.Abs(u);
            double k = Math.Floor((((2 * a / us) + b) * u) + (n * p) + 0.5);
            if (k < 0 || k > n)
            {
                continue;
            }

            bool isInSqueeze = us >= 0.07 && v <= 0.92 - (4.2 / b);
            double underHat = v * (2.83 + (5.1 / b)) * sd / ((a / (us * us)) + b);
            if (isInSqueeze || Math.Log(underHat) <= LogChanceOverMode(n, p, (int)k, mode))
            {
                return (int)k;
            }
        }
    }

    private static double LogChanceOverMode(int n, double p, int k, int mode) =>
        SpecialFunctions.BinomialLn(n, k) - SpecialFunctions.BinomialLn(n, mode) + ((k - mode) * Math.Log(p / (1 - p)));
}
