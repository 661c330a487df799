using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>A value with its exact first and second derivatives in a reading's mean (M) and SD (S).</summary>
internal readonly record struct Jet(double Value, double M = 0, double S = 0, double MM = 0, double MS = 0, double SS = 0)
{
    public static implicit operator Jet(double constant) => new(constant);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator +(in Jet a, in Jet b) => new(a.Value + b.Value, a.M + b.M, a.S + b.S, a.MM + b.MM, a.MS + b.MS, a.SS + b.SS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator -(in Jet a, in Jet b) => new(a.Value - b.Value, a.M - b.M, a.S - b.S, a.MM - b.MM, a.MS - b.MS, a.SS - b.SS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(double factor, in Jet a) => new(factor * a.Value, factor * a.M, factor * a.S, factor * a.MM, factor * a.MS, factor * a.SS);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Jet operator *(in Jet a, in Jet b) => new(
        a.Value * b.Value,
        (a.M * b.Value) + (a.Value * b.M),
        (a.S * b.Value) + (a.Value * b.S),
        (a.MM * b.Value) + (2 * a.M * b.M) + (a.Value * b.MM),
        (a.MS * b.Value) + (a.M * b.S) + (a.S * b.M) + (a.Value * b.MS),
        (a.SS * b.Value) + (2 * a.S * b.S) + (a.Value * b.SS));

    public static Jet operator /(in Jet a, in Jet b) => a * b.Inverse();

    /// <summary>The chain rule, given a function's value and two derivatives at <see cref="Value"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Jet Through(double value, double slope, double curvature) =>
        new(value, slope * M, slope * S, (slope * MM) + (curvature * M * M), (slope * MS) + (curvature * M * S), (slope * SS) + (curvature * S * S));

    /// <summary>The sum of each part times the same part of <paramref name="weights"/>.</summary>
    public double Dot(in Jet weights)
    {
        double firstOrder = (M * weights.M) + (S * weights.S);
        double secondOrder = (MM * weights.MM) + (MS * weights.MS) + (SS * weights.SS);
        return (Value * weights.Value) + firstOrder + secondOrder;
    }

    public Jet Inverse()
    {
        double inverse = 1 / Value;
        return Through(inverse, -inverse * inverse, 2 * inverse * inverse * inverse);
    }

    public Jet Log() => Through(Math.Log(Value), 1 / Value, -1 / (Value * Value));

    public Jet Exp() => Math.Exp(Value) is var exp && exp > 0 ? Through(exp, exp, exp) : 0;
}
