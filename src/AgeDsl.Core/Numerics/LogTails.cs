using MathNet.Numerics;

namespace AgeDsl.Core;

/// <summary>Logarithms of tail probabilities with their derivatives. They keep their digits where the probability itself would underflow.</summary>
internal static class LogTails
{
    private const int MostTerms = 20_000;

    /// <summary>Of a standard normal above <paramref name="z"/>.</summary>
    public static Jet Normal(in Jet z)
    {
        double x = z.Value, logDensity = (-0.5 * x * x) - Constants.LogSqrt2Pi;
        if (x > 12)
        {
            // Laplace's continued fraction gives the hazard less x, which a subtraction would lose.
            (double above, double beneath) = (0, 1);
            for (int term = 9; term > 0; term--)
            {
                (above, beneath) = (term * beneath, (x * beneath) + above);
            }

            double excess = x < 1e30 ? above / beneath : 0;
            return z.Through(logDensity - Math.Log(x + excess), -(x + excess), -(x + excess) * excess);
        }

        double tail = Reading.NormalTail(x), hazard = Math.Exp(logDensity) / tail;
        return z.Through(Math.Log(tail), -hazard, -hazard * (hazard - x));
    }

    /// <summary>Of a gamma variable of unit scale, above or below <paramref name="x"/>.</summary>
    public static Jet Gamma(in Jet shape, in Jet x, bool upper)
    {
        Jet front = GammaFront(shape, x);
        bool isFarUp = x.Value > shape.Value + 1;
        Jet tail = front + (isFarUp ? UpperFraction(shape, x) : LowerSeries(shape, x)).Log();
        return isFarUp == upper ? tail : (1 - tail.Exp()).Log();
    }

    /// <summary>The log of x^shape exp(-x) / Gamma(shape).</summary>
    public static Jet GammaFront(in Jet shape, in Jet x)
    {
        Jet logGamma = shape.Through(SpecialFunctions.GammaLn(shape.Value), SpecialFunctions.DiGamma(shape.Value), Trigamma(shape.Value));
        return (shape * x.Log()) - x - logGamma;
    }

    // Abramowitz and Stegun 6.5.29.
    private static Jet LowerSeries(in Jet shape, in Jet x)
    {
        Jet term = shape.Inverse(), sum = term;
        for (int n = 1; n < MostTerms && term.Value > 1e-18 * sum.Value; n++)
        {
            term = term * x / (shape + n);
            sum += term;
        }

        return sum;
    }

    // Abramowitz and Stegun 6.5.31, from the far end: at a whole shape its value ends early, but its derivatives do not.
    private static Jet UpperFraction(in Jet shape, in Jet x)
    {
        Jet rest = 0;
        for (int n = Math.Min(MostTerms, 12 + (int)((90 / x.Value) + (5 * Math.Sqrt(shape.Value)))); n > 0; n--)
        {
            rest = n * (shape - n) / (x - shape + ((2 * n) + 1) + rest);
        }

        return (x - shape + 1 + rest).Inverse();
    }

    // Abramowitz and Stegun 6.4.6 and 6.4.12.
    // By the recurrence up to 15, and then the asymptotic series.
    private static double Trigamma(double x)
    {
        double sum = 0;
        for (; x < 15; x++)
        {
            sum += 1 / (x * x);
        }

        double y = 1 / (x * x);
        double lateTerms = (1.0 / 30) - (y * ((1.0 / 42) - (y / 30)));
        double series = 1 + (y * ((1.0 / 6) - (y * lateTerms)));
        return sum + (y / 2) + (series / x);
    }
}
