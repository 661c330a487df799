namespace AgeDsl.Core.Inference;

/// <summary>A quantity at the mode of the random effects, with its slopes in those on which it depends.</summary>
internal sealed record Linearised(double Value, int[] Effects, double[] Slopes);

/// <summary>
/// Turns residuals at the mode of some random effects into residuals of predictions from the earlier ones alone
/// (Thygesen et al. 2017). It is a Kalman filter, which holds an effect only from its first use to its last.
/// </summary>
internal sealed class SequentialResiduals(int effectCount)
{
    // Stands for a flat prior. Effects are logs, so an SD of 100 says nothing.
    private const double FirstVariance = 1e4;

    // A prediction this much vaguer than its observation has not yet learnt anything.
    private const double Uninformed = 1e3;

    private readonly int[] slots = [.. Enumerable.Repeat(-1, effectCount)];
    private readonly Stack<int> freeSlots = [];
    private double[][] covariance = [];
    private double[] mean = [];

    /// <param name="inOrder">Each is standard normal, given the effects.</param>
    /// <returns>For each. NaN where nothing earlier predicts it.</returns>
    public static double[] Of(IReadOnlyList<Linearised> inOrder, int effectCount)
    {
        int[] lastUses = new int[effectCount];
        foreach ((int index, Linearised residual) in inOrder.Index())
        {
            Array.ForEach(residual.Effects, effect => lastUses[effect] = index);
        }

        var filter = new SequentialResiduals(effectCount);
        double[] standardised = new double[inOrder.Count];
        foreach ((int index, Linearised residual) in inOrder.Index())
        {
            standardised[index] = filter.Learn(residual);
            foreach (int effect in residual.Effects.Where(effect => lastUses[effect] == index))
            {
                filter.freeSlots.Push(filter.slots[effect]);
            }
        }

        return standardised;
    }

    private double Learn(Linearised residual)
    {
        int[] own = Array.ConvertAll(residual.Effects, SlotOf);
        if (!double.IsFinite(residual.Value + residual.Slopes.Sum()))
        {
            return double.NaN;
        }

        double[] gain = new double[mean.Length];
        double surprise = residual.Value;
        foreach ((int slot, double slope) in own.Zip(residual.Slopes))
        {
            Vectors.AddScaled(gain, covariance[slot], slope);
            surprise += slope * mean[slot];
        }

        double variance = 1 + own.Zip(residual.Slopes, (slot, slope) => slope * gain[slot]).Sum();
        Vectors.AddScaled(mean, gain, -surprise / variance);
        for (int slot = 0; slot < mean.Length; slot++)
        {
            Vectors.AddScaled(covariance[slot], gain, -gain[slot] / variance);
        }

        return variance < Uninformed ? surprise / Math.Sqrt(variance) : double.NaN;
    }

    private int SlotOf(int effect)
    {
        if (slots[effect] >= 0)
        {
            return slots[effect];
        }

        int slot = freeSlots.TryPop(out int free) ? free : Grow();
        Array.Clear(covariance[slot]);
        Array.ForEach(covariance, row => row[slot] = 0);
        covariance[slot][slot] = FirstVariance;
        mean[slot] = 0;
        slots[effect] = slot;
        return slot;
    }

    private int Grow()
    {
        mean = [.. mean, 0];
        covariance = [.. covariance.Select(row => (double[])[.. row, 0]), new double[mean.Length]];
        return mean.Length - 1;
    }
}
