using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

internal interface IUnary
{
    static abstract Lanes Value(Lanes x);

    static abstract Lanes Slope(Lanes x, Lanes value);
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

internal static class Chain
{
    /// <summary>A value that the objective does not use passes on nothing, even where its slope is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes adjoint, Lanes slope) => Vector.AndNot(adjoint * slope, Vector.AsVectorDouble(Vector.Equals(adjoint, Lanes.Zero)));
}
