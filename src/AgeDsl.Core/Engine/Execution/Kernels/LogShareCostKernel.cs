using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>Compositions are a model's largest arrays, so their cost is one kernel and not six.</summary>
internal sealed class LogShareCostKernel(int cells, double floor) : Kernel
{
    private const int Amounts = 0;
    private const int Totals = 1;
    private const int Weights = 2;
    private const int Scales = 3;

    // Padded to whole vectors of the widest kind.
    private readonly double[] work = new double[(cells + 7) / 8 * 8];

    [MethodImpl(Jit.AtOnce)]
    public override void Forward(in Operands at)
    {
        Span<double> logs = work;
        int width = cells / at.Result.Length;
        WriteScaledShares(at, logs, width);
        logs[at[Amounts].Length..].Fill(1);
        Vectors.Log(logs);

        Span<double> weight = at[Weights];
        Span<double> costs = at.Result;
        for (int row = 0; row < costs.Length; row++)
        {
            costs[row] = -Vectors.Dot(weight.Slice(row * width, width), logs[(row * width)..]);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        Span<double> amount = at[Amounts];
        Span<double> weight = at[Weights];
        Span<double> total = at[Totals];
        Span<double> from = at.ResultAdjoints;
        int width = cells / total.Length;
        Span<double> slopes = work.AsSpan(0, width);
        for (int row = 0; row < total.Length; row++)
        {
            // A row that holds no fish has no say, however small its total.
            if (from[row] == 0)
            {
                continue;
            }

            int start = row * width;
            WriteSlopes(slopes, weight[start..], amount[start..], floor * total[row]);
            if (at.IsVariable(Amounts))
            {
                Vectors.AddScaled(at.Adjoints(Amounts).Slice(start, width), slopes, -from[row]);
            }

            if (at.IsVariable(Totals))
            {
                at.Adjoints(Totals)[row] += from[row] * Vectors.Dot(slopes, amount[start..]) / total[row];
            }
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private static void WriteSlopes(Span<double> slopes, ReadOnlySpan<double> weight, ReadOnlySpan<double> amount, double least)
    {
        int cell = 0;
        for (; cell <= slopes.Length - Lanes.Count; cell += Lanes.Count)
        {
            Vectors.Store(slopes, cell, Vectors.At(weight, cell) / (Vectors.At(amount, cell) + new Lanes(least)));
        }

        for (; cell < slopes.Length; cell++)
        {
            slopes[cell] = weight[cell] / (amount[cell] + least);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private void WriteScaledShares(in Operands at, Span<double> shares, int width)
    {
        Span<double> amount = at[Amounts];
        Span<double> scale = at[Scales];
        Span<double> total = at[Totals];
        for (int row = 0; row < total.Length; row++)
        {
            double perFish = 1 / total[row];
            int cell = row * width;
            int end = cell + width;
            for (; cell <= end - Lanes.Count; cell += Lanes.Count)
            {
                Lanes share = (Vectors.At(amount, cell) * perFish) + new Lanes(floor);
                Vectors.Store(shares, cell, share * Vectors.At(scale, cell));
            }

            for (; cell < end; cell++)
            {
                shares[cell] = ((amount[cell] * perFish) + floor) * scale[cell];
            }
        }
    }
}
