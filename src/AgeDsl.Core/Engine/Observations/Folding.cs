namespace AgeDsl.Core.Observations;

/// <summary>Which bins of a composition are counted together.</summary>
/// <param name="Tail">The bins at each end are pooled while they hold at most this share. Null for none.</param>
/// <param name="PooledBins">How many of the last bins join the one before them in any case.</param>
/// <param name="UnsexedBins">In how many of the first bins the males count with the females.</param>
internal sealed record Folding(int Bins, double? Tail, int PooledBins, int UnsexedBins)
{
    /// <summary>For each cell of one sample, the cell in which it counts.</summary>
    /// <param name="shares">Observed: of one sex, or of the females and then the males.</param>
    public int[] Targets(ReadOnlySpan<double> shares)
    {
        int[] targets = [.. Enumerable.Range(0, shares.Length)];
        double[] merged = [.. shares];
        int unsexed = shares.Length > Bins ? Math.Min(UnsexedBins, Bins) : 0;
        for (int bin = 0; bin < unsexed; bin++)
        {
            targets[Bins + bin] = bin;
            merged[bin] += merged[Bins + bin];
        }

        FoldTails(merged, 0, Bins - 1, targets);
        FoldTails(merged, Bins + unsexed, shares.Length - 1, targets);
        return targets;
    }

    // A sex with fish in only one bin keeps all its bins.
    private void FoldTails(double[] shares, int start, int end, int[] targets)
    {
        if (end <= start || shares[start..(end + 1)].Count(share => share > 0) < 2)
        {
            return;
        }

        int first = start;
        for (double tail = shares[first]; first < end && tail <= Tail; tail += shares[first])
        {
            first++;
        }

        int last = end;
        for (double tail = shares[last]; last > first && (tail <= Tail || last > end - PooledBins); tail += shares[last])
        {
            last--;
        }

        foreach (ref int target in targets.AsSpan())
        {
            target = target >= start && target <= end ? Math.Clamp(target, first, last) : target;
        }
    }
}
