namespace AgeDsl.Core;

/// <summary>All replicates of one error model.</summary>
/// <param name="Ages">The read ages that occurred.</param>
internal sealed record LifeHistoryMonteCarlo(LifeHistoryDraw[] Draws, AgeRange Ages, double[] MeanLength, double[] Composition)
{
    // Sums are kept for each block and added in order, so that no bit depends on which thread ran which block.
    private const int MostBlocks = 256;

    /// <param name="rereadings">The replicates take these in turn. All have the same read ages.</param>
    public static LifeHistoryMonteCarlo Run(StudyContext context, Rereading[] rereadings, int replicates, Func<LifeHistoryEstimator> createEstimator, double nearK)
    {
        Rereading rereading = rereadings[0];
        var draws = new LifeHistoryDraw[replicates];
        int ageCount = rereading.ReadAges.Count;
        AgeSums[][] blocks = [.. Enumerable.Range(0, Math.Min(replicates, MostBlocks)).Select(_ => new AgeSums[ageCount])];
        context.ForEach(blocks.Length, createEstimator, (estimator, block) =>
        {
            int end = (int)((block + 1L) * replicates / blocks.Length);
            for (int replicate = (int)((long)block * replicates / blocks.Length); replicate < end; replicate++)
            {
                draws[replicate] = estimator.Replicate(rereadings[replicate % rereadings.Length], context.RandomFor(replicate), nearK);
                Accumulate(estimator, blocks[block]);
            }
        });

        AgeSums[] sums = [.. Enumerable.Range(0, ageCount).Select(age => blocks.Aggregate(default(AgeSums), (sum, block) => sum + block[age]))];
        sums = sums[..(Math.Max(0, Array.FindLastIndex(sums, sum => sum.Occurrences > 0)) + 1)];
        double measured = sums.Sum(sum => sum.Measured);
        return new LifeHistoryMonteCarlo(
            draws,
            rereading.ReadAges with { Last = rereading.ReadAges.First + sums.Length - 1 },
            [.. sums.Select(sum => sum.MeanLength / sum.Occurrences)],
            [.. sums.Select(sum => sum.Measured / measured)]);
    }

    private static void Accumulate(LifeHistoryEstimator estimator, AgeSums[] sums)
    {
        for (int age = 0; age < sums.Length; age++)
        {
            if (estimator.Totals[age].Aged > 0 && estimator.MeanLength(age) is var length && !double.IsNaN(length))
            {
                sums[age] += new AgeSums(1, length, estimator.Totals[age].Measured);
            }
        }
    }

    private readonly record struct AgeSums(int Occurrences, double MeanLength, double Measured)
    {
        public static AgeSums operator +(AgeSums left, AgeSums right) =>
            new(left.Occurrences + right.Occurrences, left.MeanLength + right.MeanLength, left.Measured + right.Measured);
    }
}
