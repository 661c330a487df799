using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>Compositions are a model's largest arrays, so their cost is one kernel and not six.</summary>
internal sealed class LogShareCostKernel(Cells output, Cells[] operands, double floor) : Kernel(output, operands)
{
    private readonly Cells amounts = operands[0];
    private readonly Cells totals = operands[1];
    private readonly Cells weights = operands[2];
    private readonly Cells scales = operands[3];
    private readonly int width = operands[0].Count / operands[1].Count;

    // Padded to whole vectors of the widest kind.
    private readonly double[] work = new double[(operands[0].Count + 7) / 8 * 8];

    public override void Forward()
    {
        Span<double> logs = work;
        WriteScaledShares(logs);
        logs[amounts.Count..].Fill(1);
        Vectors.Log(logs);

        Span<double> weight = weights.Values;
        Span<double> costs = Output.Values;
        for (int row = 0; row < costs.Length; row++)
        {
            costs[row] = -Vectors.Dot(weight.Slice(row * width, width), logs[(row * width)..]);
        }
    }

    public override void Backward()
    {
        Span<double> amount = amounts.Values;
        Span<double> weight = weights.Values;
        Span<double> total = totals.Values;
        Span<double> from = Output.Adjoints;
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
            if (amounts.IsVariable)
            {
                Vectors.AddScaled(amounts.Adjoints.Slice(start, width), slopes, -from[row]);
            }

            if (totals.IsVariable)
            {
                totals.Adjoints[row] += from[row] * Vectors.Dot(slopes, amount[start..]) / total[row];
            }
        }
    }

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

    private void WriteScaledShares(Span<double> shares)
    {
        Span<double> amount = amounts.Values;
        Span<double> scale = scales.Values;
        Span<double> total = totals.Values;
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
