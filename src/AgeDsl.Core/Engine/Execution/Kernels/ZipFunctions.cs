using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

internal interface IZipFunction
{
    static abstract Lanes Value(Lanes left, Lanes right);

    static abstract Lanes LeftSlope(Lanes left, Lanes right, Lanes value);

    static abstract Lanes RightSlope(Lanes left, Lanes right, Lanes value);
}

/// <summary>Structs, so that each loop has its function inlined.</summary>
internal static class ZipFunctions
{
    public readonly struct Add : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) => left + right;

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;
    }

    public readonly struct Subtract : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) => left - right;

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => -Lanes.One;
    }

    public readonly struct Multiply : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) => left * right;

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => right;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => left;
    }

    /// <summary>A product that is 0 wherever a factor is.</summary>
    public readonly struct Chain : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) =>
            Vector.AndNot(left * right, ChainRule.IsZero(left) | ChainRule.IsZero(right));

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => right;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => left;
    }

    public readonly struct Divide : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) => left / right;

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One / right;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => -value / right;
    }

    public readonly struct Power : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right)
        {
            Lanes powers = left;
            for (int lane = 0; lane < Lanes.Count; lane++)
            {
                powers = powers.WithElement(lane, Math.Pow(left[lane], right[lane]));
            }

            return powers;
        }

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) =>
            ChainRule.Of(right, Value(left, right - Lanes.One));

        // age^power is flat in the power at age 0.
        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) =>
            value * LaneMath.Log(Vector.ConditionalSelect(Vector.GreaterThan(left, Lanes.Zero), left, Lanes.One));
    }

    /// <summary>1 or 0, and undefined where an operand is, so that a missing value is not taken for a number.</summary>
    public readonly struct Less : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right)
        {
            Lanes otherwise = Vector.ConditionalSelect(Vector.GreaterThanOrEqual(left, right), Lanes.Zero, new Lanes(double.NaN));
            return Vector.ConditionalSelect(Vector.LessThan(left, right), Lanes.One, otherwise);
        }

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;
    }

    /// <summary>The right operand where the left is not 0. Elsewhere 0, whatever the right is.</summary>
    public readonly struct Keep : IZipFunction
    {
        public static Lanes Value(Lanes left, Lanes right) => Vector.AndNot(right + (0 * left), ChainRule.IsZero(left));

        public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;

        public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Value(left, Lanes.One);
    }
}
