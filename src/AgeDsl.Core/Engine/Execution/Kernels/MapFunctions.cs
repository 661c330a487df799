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
        public static Lanes Value(Lanes x) => LaneMath.Exp(x);

        public static Lanes Slope(Lanes x, Lanes value) => value;
    }

    public readonly struct Log : IMapFunction
    {
        public static Lanes Value(Lanes x) => LaneMath.Log(x);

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

    public readonly struct RoughBelow : IMapFunction
    {
        public static Lanes Value(Lanes x) => RoughNormal.Below(x);

        public static Lanes Slope(Lanes x, Lanes value) => RoughNormal.Density(x);
    }

    public readonly struct RoughDensity : IMapFunction
    {
        public static Lanes Value(Lanes x) => RoughNormal.Density(x);

        public static Lanes Slope(Lanes x, Lanes value) => RoughNormal.DensitySlope(x);
    }

    public readonly struct RoughDensitySlope : IMapFunction
    {
        public static Lanes Value(Lanes x) => RoughNormal.DensitySlope(x);

        public static Lanes Slope(Lanes x, Lanes value) => RoughNormal.DensityCurvature(x);
    }

    public readonly struct Logistic : IMapFunction
    {
        public static Lanes Value(Lanes x) => Lanes.One / (Lanes.One + LaneMath.Exp(-x));

        public static Lanes Slope(Lanes x, Lanes value) => value * (Lanes.One - value);
    }

    public readonly struct MeanSurvival : IMapFunction
    {
        public static Lanes Value(Lanes x) => (Lanes.One - LaneMath.Exp(-x)) / x;

        public static Lanes Slope(Lanes x, Lanes value) => ((Lanes.One - value) / x) - value;
    }

    public readonly struct LogOfGamma : IMapFunction
    {
        public static Lanes Value(Lanes x) => LogGamma.Value(x);

        public static Lanes Slope(Lanes x, Lanes value) => LogGamma.Digamma(x);
    }

    public readonly struct Digamma : IMapFunction
    {
        public static Lanes Value(Lanes x) => LogGamma.Digamma(x);

        public static Lanes Slope(Lanes x, Lanes value) => LogGamma.Trigamma(x);
    }

    public readonly struct Trigamma : IMapFunction
    {
        public static Lanes Value(Lanes x) => LogGamma.Trigamma(x);

        public static Lanes Slope(Lanes x, Lanes value) => LogGamma.Tetragamma(x);
    }
}
