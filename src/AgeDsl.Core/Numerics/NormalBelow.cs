using System.Numerics;
using MathNet.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>The standard normal distribution function. The lower tail keeps its relative accuracy.</summary>
internal static class NormalBelow
{
    private const int Terms = 22;
    private const double Farthest = 26;

    // With t = 4 / (4 + |x|), the tail is exp(-x^2 / 2) t times a smooth function of t: a Chebyshev series here.
    private const double LeastT = 4 / (4 + Farthest);
    private static readonly double[] Series = Fit();

    public static Lanes Value(Lanes x)
    {
        Lanes distance = Vector.Min(Vector.Abs(x), new Lanes(Farthest)), t = new Lanes(4) / (new Lanes(4) + distance);
        Lanes twice = ((t - new Lanes(LeastT)) * (4 / (1 - LeastT))) - new Lanes(2), last = Lanes.Zero, before = Lanes.Zero;
        for (int order = Terms - 1; order > 0; order--)
        {
            (last, before) = (Vector.MultiplyAddEstimate(twice, last, new Lanes(Series[order]) - before), last);
        }

        Lanes tail = ((0.5 * twice * last) - before + new Lanes(Series[0] / 2)) * t * Vector.Exp(-0.5 * distance * distance);
        return Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), tail, Lanes.One - tail);
    }

    public static Lanes Density(Lanes x) => Vector.Exp(-0.5 * Vector.MinNative(x * x, new Lanes(Farthest * Farthest))) * Constants.InvSqrt2Pi;

    private static double[] Fit()
    {
        static double Smooth(double angle)
        {
            double t = double.Lerp(LeastT, 1, (Math.Cos(angle) + 1) / 2), x = (4 / t) - 4;
            return Reading.NormalTail(x) * Math.Exp(x * x / 2) / t;
        }

        double[] angles = [.. Enumerable.Range(0, Terms).Select(node => Math.PI * (node + 0.5) / Terms)];
        return [.. Enumerable.Range(0, Terms).Select(order => 2.0 / Terms * angles.Sum(angle => Smooth(angle) * Math.Cos(order * angle)))];
    }
}
