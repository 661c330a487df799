using System.Numerics;
using MathNet.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

internal readonly struct Negate : IUnary
{
    public static Lanes Value(Lanes x) => -x;

    public static Lanes Slope(Lanes x, Lanes value) => -Lanes.One;
}

internal readonly struct Reciprocal : IUnary
{
    public static Lanes Value(Lanes x) => Lanes.One / x;

    public static Lanes Slope(Lanes x, Lanes value) => -value * value;
}

internal readonly struct Exponential : IUnary
{
    public static Lanes Value(Lanes x) => Vector.Exp(x);

    public static Lanes Slope(Lanes x, Lanes value) => value;
}

internal readonly struct Logarithm : IUnary
{
    public static Lanes Value(Lanes x) => Vector.Log(x);

    public static Lanes Slope(Lanes x, Lanes value) => Lanes.One / x;
}

internal readonly struct SquareRoot : IUnary
{
    public static Lanes Value(Lanes x) => Vector.SquareRoot(x);

    public static Lanes Slope(Lanes x, Lanes value) => new Lanes(0.5) / value;
}

/// <summary>Makes a negative value undefined, so that the search steps back from it.</summary>
internal readonly struct NotNegative : IUnary
{
    public static Lanes Value(Lanes x) => Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), new Lanes(double.NaN), x);

    public static Lanes Slope(Lanes x, Lanes value) => Lanes.One;
}

/// <summary>The standard normal distribution function. The lower tail keeps its relative accuracy.</summary>
internal readonly struct NormalBelow : IUnary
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

    public static Lanes Slope(Lanes x, Lanes value) => Vector.Exp(-0.5 * Vector.MinNative(x * x, new Lanes(Farthest * Farthest))) * Constants.InvSqrt2Pi;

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
