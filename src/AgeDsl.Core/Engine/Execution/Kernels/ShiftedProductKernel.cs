using System.Runtime.CompilerServices;

namespace AgeDsl.Core.Execution;

/// <summary>A population takes this step once for each year, so it is one kernel and not three.</summary>
internal sealed class ShiftedProductKernel : Kernel
{
    private const int Left = 0;
    private const int Right = 1;
    private const int First = 2;

    [MethodImpl(Jit.AtOnce)]
    public override void Forward(in Operands at)
    {
        Span<double> one = at[Left];
        Span<double> other = at[Right];
        Span<double> result = at.Result;
        result[0] = at[First][0];
        Vectors.Multiply(result[1..], one, other);
        result[^1] += one[^1] * other[^1];
    }

    public override void Backward(in Operands at)
    {
        Pass(at, Left, at[Right]);
        Pass(at, Right, at[Left]);
        if (at.IsVariable(First))
        {
            at.Adjoints(First)[0] += at.ResultAdjoints[0];
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private static void Pass(in Operands at, int factor, ReadOnlySpan<double> other)
    {
        if (at.IsVariable(factor))
        {
            Span<double> from = at.ResultAdjoints;
            Span<double> to = at.Adjoints(factor);
            Vectors.AddProducts(to[..^1], from[1..], other);
            to[^1] += from[^1] * other[^1];
        }
    }
}
