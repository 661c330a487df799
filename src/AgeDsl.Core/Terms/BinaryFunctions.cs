using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

internal readonly struct Add : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) => left + right;

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;
}

internal readonly struct Subtract : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) => left - right;

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => -Lanes.One;
}

internal readonly struct Multiply : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) => left * right;

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => right;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => left;
}

internal readonly struct Divide : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) => left / right;

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.One / right;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => -value / right;
}

internal readonly struct Raise : IBinary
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

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => right * Value(left, right - Lanes.One);

    // age^power is flat in the power at age 0.
    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) =>
        value * Vector.Log(Vector.ConditionalSelect(Vector.GreaterThan(left, Lanes.Zero), left, Lanes.One));
}

/// <summary>1 or 0, and undefined where an operand is, so that a missing value is not taken for a number.</summary>
internal readonly struct IsLess : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) =>
        Vector.ConditionalSelect(
            Vector.LessThan(left, right), Lanes.One, Vector.ConditionalSelect(Vector.GreaterThanOrEqual(left, right), Lanes.Zero, new Lanes(double.NaN)));

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;
}

/// <summary>The right operand where the left is not 0. Elsewhere 0, whatever the right is.</summary>
internal readonly struct Keep : IBinary
{
    public static Lanes Value(Lanes left, Lanes right) => Vector.ConditionalSelect(Vector.Equals(left, Lanes.Zero), Lanes.Zero, right + (0 * left));

    public static Lanes LeftSlope(Lanes left, Lanes right, Lanes value) => Lanes.Zero;

    public static Lanes RightSlope(Lanes left, Lanes right, Lanes value) => Value(left, Lanes.One);
}
