using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>A function of each value. The few after the last whole vector go through the same code one at a time.</summary>
internal sealed class MapKernel<TFunction> : Kernel
    where TFunction : IMapFunction
{
    [MethodImpl(Jit.AtOnce)]
    public static void Apply(ReadOnlySpan<double> x, Span<double> y)
    {
        int last = y.Length - Lanes.Count;
        if (last < 0)
        {
            for (int i = 0; i < y.Length; i++)
            {
                y[i] = TFunction.Value(new Lanes(x[i]))[0];
            }

            return;
        }

        for (int i = 0; i < last; i += Lanes.Count)
        {
            Vectors.Store(y, i, TFunction.Value(Vectors.At(x, i)));
        }

        // The last vector overlaps the one before it.
        Vectors.Store(y, last, TFunction.Value(Vectors.At(x, last)));
    }

    [MethodImpl(Jit.AtOnce)]
    public static void WriteSlopes(ReadOnlySpan<double> x, ReadOnlySpan<double> y, Span<double> slopes)
    {
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Vectors.Store(slopes, i, TFunction.Slope(Vectors.At(x, i), Vectors.At(y, i)));
        }

        for (; i < y.Length; i++)
        {
            slopes[i] = TFunction.Slope(new Lanes(x[i]), new Lanes(y[i]))[0];
        }
    }

    public override void Forward(in Operands at) => Apply(at[0], at.Result);

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        Span<double> x = at[0];
        Span<double> y = at.Result;
        Span<double> from = at.ResultAdjoints;
        Span<double> to = at.Adjoints(0);
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Lanes slope = TFunction.Slope(Vectors.At(x, i), Vectors.At(y, i));
            Vectors.Store(to, i, Vectors.At(to, i) + ChainRule.Of(Vectors.At(from, i), slope));
        }

        for (; i < y.Length; i++)
        {
            Lanes slope = TFunction.Slope(new Lanes(x[i]), new Lanes(y[i]));
            to[i] += ChainRule.Of(new Lanes(from[i]), slope)[0];
        }
    }
}
