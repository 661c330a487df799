using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

internal interface IMapFunction
{
    static abstract Lanes Value(Lanes x);

    static abstract Lanes Slope(Lanes x, Lanes value);
}

/// <summary>Structs, so that each loop has its function inlined.</summary>
internal static class MapFunctions
{
    public readonly struct Negate : IMapFunction
    {
        public static Lanes Value(Lanes x) => -x;

        public static Lanes Slope(Lanes x, Lanes value) => -Lanes.One;
    }

    public readonly struct Reciprocal : IMapFunction
    {
        public static Lanes Value(Lanes x) => Lanes.One / x;

        public static Lanes Slope(Lanes x, Lanes value) => -value * value;
    }

    public readonly struct Exp : IMapFunction
    {
        public static Lanes Value(Lanes x) => Vector.Exp(x);

        public static Lanes Slope(Lanes x, Lanes value) => value;
    }

    public readonly struct Log : IMapFunction
    {
        public static Lanes Value(Lanes x) => Vector.Log(x);

        public static Lanes Slope(Lanes x, Lanes value) => Lanes.One / x;
    }

    public readonly struct Sqrt : IMapFunction
    {
        public static Lanes Value(Lanes x) => Vector.SquareRoot(x);

        public static Lanes Slope(Lanes x, Lanes value) => new Lanes(0.5) / value;
    }

    public readonly struct NotNegative : IMapFunction
    {
        public static Lanes Value(Lanes x) => Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), new Lanes(double.NaN), x);

        public static Lanes Slope(Lanes x, Lanes value) => Lanes.One;
    }

    public readonly struct NormalCdf : IMapFunction
    {
        public static Lanes Value(Lanes x) => NormalBelow.Value(x);

        public static Lanes Slope(Lanes x, Lanes value) => NormalBelow.Density(x);
    }

    public readonly struct NormalDensity : IMapFunction
    {
        public static Lanes Value(Lanes x) => NormalBelow.Density(x);

        public static Lanes Slope(Lanes x, Lanes value) => -x * value;
    }
}
