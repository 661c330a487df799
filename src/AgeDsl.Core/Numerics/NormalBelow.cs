using System.Numerics;
using System.Runtime.CompilerServices;
using MathNet.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// The standard normal distribution function. With t = 4 / (4 + |x|), its tail is the density times t times a smooth
/// function of t, which is a polynomial here. So the lower tail keeps its relative accuracy.
/// </summary>
internal static class NormalBelow
{
    private const int Terms = 24;
    private const double Farthest = 26;
    private const double LeastT = 4 / (4 + Farthest);

    // Of the powers of u, which runs from -1 to 1 as t runs from its least to 1.
    private static readonly double[] Coefficients = InPowers(ChebyshevSeries());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Value(Lanes x) => Value(x, Density(x));

    /// <summary>The same, where the density at x is already known.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Value(Lanes x, Lanes density)
    {
        Lanes distance = Vector.MinNative(new Lanes(Farthest), Vector.Abs(x));
        Lanes t = new Lanes(4) / (new Lanes(4) + distance);
        Lanes u = ((t - new Lanes(LeastT)) * (2 / (1 - LeastT))) - Lanes.One;
        Lanes tail = Polynomial(u) * t * density;
        return Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), tail, Lanes.One - tail);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Density(Lanes x) => LaneMath.Exp(-0.5 * Vector.MinNative(x * x, new Lanes(Farthest * Farthest))) * Constants.InvSqrt2Pi;

    // Four of Horner's sums side by side, since one alone would wait for each of its steps.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Polynomial(Lanes u)
    {
        ReadOnlySpan<double> coefficients = Coefficients.AsSpan(0, Terms);
        Lanes square = u * u;
        Lanes fourth = square * square;
        Lanes a = Lanes.Zero, b = a, c = a, d = a;
        for (int power = Terms - 4; power >= 0; power -= 4)
        {
            a = Vector.MultiplyAddEstimate(a, fourth, new Lanes(coefficients[power]));
            b = Vector.MultiplyAddEstimate(b, fourth, new Lanes(coefficients[power + 1]));
            c = Vector.MultiplyAddEstimate(c, fourth, new Lanes(coefficients[power + 2]));
            d = Vector.MultiplyAddEstimate(d, fourth, new Lanes(coefficients[power + 3]));
        }

        return a + (b * u) + ((c + (d * u)) * square);
    }

    private static double[] ChebyshevSeries()
    {
        double[] series = new double[Terms];
        for (int node = 0; node < Terms; node++)
        {
            double angle = Math.PI * (node + 0.5) / Terms;
            double t = double.Lerp(LeastT, 1, (Math.Cos(angle) + 1) / 2);
            double x = (4 / t) - 4;
            double smooth = Reading.NormalTail(x) * Math.Exp(x * x / 2) * Constants.Sqrt2Pi / t;
            for (int order = 0; order < Terms; order++)
            {
                series[order] += (order == 0 ? 1.0 : 2.0) / Terms * smooth * Math.Cos(order * angle);
            }
        }

        return series;
    }

    // T(n + 1) = 2 u T(n) - T(n - 1), from T(0) = 1 and T(-1) = u.
    private static double[] InPowers(double[] series)
    {
        double[] sum = new double[Terms];
        double[] before = new double[Terms];
        double[] current = new double[Terms];
        before[1] = 1;
        current[0] = 1;
        foreach (double weight in series)
        {
            for (int power = 0; power < Terms; power++)
            {
                sum[power] += weight * current[power];
                before[power] = (power > 0 ? 2 * current[power - 1] : 0) - before[power];
            }

            (before, current) = (current, before);
        }

        return sum;
    }
}
