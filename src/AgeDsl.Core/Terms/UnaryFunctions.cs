using System.Numerics;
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
