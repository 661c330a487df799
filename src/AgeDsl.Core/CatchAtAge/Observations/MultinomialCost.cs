using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// For each row, minus the sum of <c>weight * log((amount / total + floor) / reference)</c>.
/// Compositions are a model's largest arrays, so this is one operation and not six.
/// </summary>
internal sealed class MultinomialCost(Term amounts, Term totals, double[] weights, double[] references, double floor) : Operation(totals.Axes, amounts, totals)
{
    private readonly int width = amounts.Axes[^1].Count;
    private readonly double[] inverseReferences = [.. references.Select(reference => 1 / reference)];
    private readonly double[] work = new double[(amounts.Count + 7) / 8 * 8];

    public override void Forward()
    {
        Span<double> amount = amounts.Values, total = totals.Values, logs = work;
        for (int row = 0; row < total.Length; row++)
        {
            (double scale, int cell, int end) = (1 / total[row], row * width, (row + 1) * width);
            for (; cell <= end - Lanes.Count; cell += Lanes.Count)
            {
                Vectors.Store(logs, cell, ((Vectors.At(amount, cell) * scale) + new Lanes(floor)) * Vectors.At(inverseReferences, cell));
            }

            for (; cell < end; cell++)
            {
                logs[cell] = ((amount[cell] * scale) + floor) * inverseReferences[cell];
            }
        }

        logs[amount.Length..].Fill(1);
        Vectors.Log(logs);
        for (int row = 0; row < total.Length; row++)
        {
            Output.Values[row] = -Vectors.Dot(weights.AsSpan(row * width, width), logs[(row * width)..]);
        }
    }

    public override void Backward()
    {
        Span<double> amount = amounts.Values, total = totals.Values, slopes = work.AsSpan(0, width);
        for (int row = 0; row < total.Length; row++)
        {
            (double least, int start, int cell) = (floor * total[row], row * width, 0);
            for (; cell <= width - Lanes.Count; cell += Lanes.Count)
            {
                Vectors.Store(slopes, cell, Vectors.At(weights, start + cell) / (Vectors.At(amount, start + cell) + new Lanes(least)));
            }

            for (; cell < width; cell++)
            {
                slopes[cell] = weights[start + cell] / (amount[start + cell] + least);
            }

            // A row that holds no fish has no say, however small its total.
            double adjoint = Output.Adjoints[row];
            if (amounts.IsVariable && adjoint != 0)
            {
                Vectors.AddScaled(amounts.Adjoints.Slice(start, width), slopes, -adjoint);
            }

            if (totals.IsVariable && adjoint != 0)
            {
                totals.Adjoints[row] += adjoint * Vectors.Dot(slopes, amount[start..]) / total[row];
            }
        }
    }
}
