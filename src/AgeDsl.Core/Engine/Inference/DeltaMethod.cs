namespace AgeDsl.Core.Inference;

/// <summary>Writes some quantities at a point.</summary>
internal delegate void Quantities(ReadOnlySpan<double> parameters, Span<double> values);

/// <summary>The standard errors of many quantities at once, by small steps. After construction it allocates nothing.</summary>
internal sealed class DeltaMethod(Quantities quantities, int parameterCount, int quantityCount)
{
    private const double Step = 1e-6;

    private readonly double[] point = new double[parameterCount];
    private readonly double[] flat = new double[parameterCount];
    private readonly double[] centre = new double[quantityCount];
    private readonly double[] moved = new double[quantityCount];
    private readonly double[] slopes = new double[quantityCount];
    private readonly double[] drifts = new double[quantityCount];

    /// <summary>NaN for a quantity that changes along a flat direction.</summary>
    /// <param name="onRoot">Told of each root of the covariance, with the slopes of the quantities along it.</param>
    public void StandardErrors(ReadOnlySpan<double> estimates, Covariance covariance, Span<double> errors, Action<int, double[]>? onRoot = null)
    {
        quantities(estimates, centre);
        errors.Clear();
        for (int root = 0; root < covariance.RootCount; root++)
        {
            AddSquaredSlopes(estimates, covariance.Root(root), errors);
            onRoot?.Invoke(root, slopes);
        }

        Array.Clear(drifts);
        for (int index = 0; index < covariance.FlatCount; index++)
        {
            covariance.WriteFlat(index, flat);
            AddSquaredSlopes(estimates, flat, drifts);
        }

        for (int index = 0; index < errors.Length; index++)
        {
            errors[index] = drifts[index] > 1e-6 * errors[index] ? double.NaN : Math.Sqrt(errors[index]);
        }
    }

    private void AddSquaredSlopes(ReadOnlySpan<double> estimates, ReadOnlySpan<double> direction, Span<double> sums)
    {
        double longest = Step;
        foreach (double part in direction)
        {
            longest = Math.Max(longest, Math.Abs(part));
        }

        double length = Step / longest;
        estimates.CopyTo(point);
        Vectors.AddScaled(point, direction, length);
        quantities(point, moved);
        for (int index = 0; index < sums.Length; index++)
        {
            slopes[index] = (moved[index] - centre[index]) / length;
            sums[index] += slopes[index] * slopes[index];
        }
    }
}
