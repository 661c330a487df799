using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>Most of a tangent's graph is sums of products, so each such sum is one kernel.</summary>
internal sealed class ChainSumKernel : Kernel
{
    public override void Forward(in Operands at)
    {
        Span<double> sums = at.Result;
        if (sums.Length == 1)
        {
            double sum = 0;
            for (int pair = 0; pair < at.Count; pair += 2)
            {
                sum += Chain(at[pair][0], at[pair + 1][0]);
            }

            sums[0] = sum;
            return;
        }

        sums.Clear();
        for (int pair = 0; pair < at.Count; pair += 2)
        {
            AddProduct(sums, at[pair], at[pair + 1]);
        }
    }

    public override void Backward(in Operands at)
    {
        for (int operand = 0; operand < at.Count; operand++)
        {
            if (at.IsVariable(operand))
            {
                PassBack(at.Adjoints(operand), at.ResultAdjoints, partner: at[operand ^ 1]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Chain(double left, double right) => left == 0 || right == 0 ? 0 : left * right;

    private static void PassBack(Span<double> to, ReadOnlySpan<double> from, ReadOnlySpan<double> partner)
    {
        if (to.Length == from.Length)
        {
            AddProduct(to, from, partner);
            return;
        }

        for (int cell = 0; cell < from.Length; cell++)
        {
            to[0] += Chain(from[cell], partner[cell]);
        }
    }

    // One of the factors may be a single number.
    [MethodImpl(Jit.AtOnce)]
    private static void AddProduct(Span<double> sums, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        if (left.Length != right.Length)
        {
            AddMultiple(sums, left.Length == 1 ? right : left, left.Length == 1 ? left[0] : right[0]);
            return;
        }

        int cell = 0;
        for (; cell <= sums.Length - Lanes.Count; cell += Lanes.Count)
        {
            Lanes product = ZipFunctions.Chain.Value(Vectors.At(left, cell), Vectors.At(right, cell));
            Vectors.Store(sums, cell, Vectors.At(sums, cell) + product);
        }

        for (; cell < sums.Length; cell++)
        {
            sums[cell] += Chain(left[cell], right[cell]);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private static void AddMultiple(Span<double> sums, ReadOnlySpan<double> values, double factor)
    {
        if (!double.IsFinite(factor))
        {
            for (int cell = 0; cell < sums.Length; cell++)
            {
                sums[cell] += Chain(values[cell], factor);
            }
        }
        else if (factor != 0)
        {
            Vectors.AddScaled(sums, values, factor);
        }
    }
}
