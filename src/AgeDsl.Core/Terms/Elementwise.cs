using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

internal interface IUnary
{
    static abstract Lanes Value(Lanes x);

    static abstract Lanes Slope(Lanes x, Lanes value);
}

internal interface IBinary
{
    static abstract Lanes Value(Lanes left, Lanes right);

    static abstract Lanes LeftSlope(Lanes left, Lanes right, Lanes value);

    static abstract Lanes RightSlope(Lanes left, Lanes right, Lanes value);
}

/// <summary>A function of each value. The few after the last whole vector go through the same code one at a time.</summary>
internal sealed class Unary<TFunction>(Term operand) : Operation(operand.Axes, operand)
    where TFunction : IUnary
{
    public static Term Of(Term operand) => new Unary<TFunction>(operand).Record();

    public override void Forward()
    {
        Span<double> x = operand.Values, y = Output.Values;
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Vectors.Store(y, i, TFunction.Value(Vectors.At(x, i)));
        }

        for (; i < y.Length; i++)
        {
            y[i] = TFunction.Value(new Lanes(x[i])).ToScalar();
        }
    }

    public override void Backward()
    {
        Span<double> x = operand.Values, y = Output.Values, from = Output.Adjoints, to = operand.Adjoints;
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Vectors.Store(to, i, Vectors.At(to, i) + Chain.Of(Vectors.At(from, i), TFunction.Slope(Vectors.At(x, i), Vectors.At(y, i))));
        }

        for (; i < y.Length; i++)
        {
            to[i] += Chain.Of(new Lanes(from[i]), TFunction.Slope(new Lanes(x[i]), new Lanes(y[i]))).ToScalar();
        }
    }
}

/// <summary>A function of each pair of values, after both operands are repeated over all their axes.</summary>
internal sealed class Binary<TFunction>(Axis[] axes, Term left, Term right) : Operation(axes, left, right)
    where TFunction : IBinary
{
    public static Term Of(Term left, Term right)
    {
        Axis[] axes = [.. left.Axes.Union(right.Axes).OrderBy(axis => axis.Dimension)];
        return new Binary<TFunction>(axes, left.Count == 1 ? left : left.Over(axes), right.Count == 1 ? right : right.Over(axes)).Record();
    }

    public override void Forward()
    {
        Span<double> a = left.Values, b = right.Values, y = Output.Values;
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Vectors.Store(y, i, TFunction.Value(Load(a, i), Load(b, i)));
        }

        for (; i < y.Length; i++)
        {
            y[i] = TFunction.Value(One(a, i), One(b, i)).ToScalar();
        }
    }

    public override void Backward()
    {
        if (left.IsVariable)
        {
            Backward<ToLeft>(left.Adjoints);
        }

        if (right.IsVariable)
        {
            Backward<ToRight>(right.Adjoints);
        }
    }

    // An operand that is one number is not repeated in memory.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load(Span<double> values, int i) => values.Length == 1 ? new Lanes(values[0]) : Vectors.At(values, i);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes One(Span<double> values, int i) => new(values[values.Length == 1 ? 0 : i]);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Slope<TSide>(Lanes a, Lanes b, Lanes y)
        where TSide : struct => typeof(TSide) == typeof(ToLeft) ? TFunction.LeftSlope(a, b, y) : TFunction.RightSlope(a, b, y);

    private void Backward<TSide>(Span<double> to)
        where TSide : struct
    {
        Span<double> a = left.Values, b = right.Values, y = Output.Values, from = Output.Adjoints;
        Lanes total = Lanes.Zero;
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Lanes share = Chain.Of(Vectors.At(from, i), Slope<TSide>(Load(a, i), Load(b, i), Vectors.At(y, i)));
            if (to.Length == 1)
            {
                total += share;
            }
            else
            {
                Vectors.Store(to, i, Vectors.At(to, i) + share);
            }
        }

        to[0] += Vector.Sum(total);
        for (; i < y.Length; i++)
        {
            to[to.Length == 1 ? 0 : i] += Chain.Of(new Lanes(from[i]), Slope<TSide>(One(a, i), One(b, i), new Lanes(y[i]))).ToScalar();
        }
    }

    private struct ToLeft;

    private struct ToRight;
}

file static class Chain
{
    /// <summary>A value that the objective does not use passes on nothing, even where its slope is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes adjoint, Lanes slope) => Vector.AndNot(adjoint * slope, Vector.AsVectorDouble(Vector.Equals(adjoint, Lanes.Zero)));
}
