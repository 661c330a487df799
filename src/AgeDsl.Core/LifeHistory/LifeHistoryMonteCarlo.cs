using System.Runtime.InteropServices;

namespace AgeDsl.Core;

/// <summary>All replicates of one error model.</summary>
/// <param name="Ages">The read ages that occurred.</param>
internal sealed record LifeHistoryMonteCarlo(LifeHistoryDraw[] Draws, AgeRange Ages, double[] MeanLength, double[] Composition)
{
    // Sums are kept for each block and added in order, so that no bit depends on which thread or shard ran which block.
    private const int MostBlocks = 64;

    // A block is stored as three sums for each age, and then four numbers for each replicate.
    private const int PerAge = 3;
    private const int PerDraw = 4;

    /// <param name="models">For each error model, the rereadings that its replicates take in turn. They have the same read ages.</param>
    public static LifeHistoryMonteCarlo[] Run(StudyContext context, Rereading[][] models, int replicates,
        Func<Rereading, LifeHistoryEstimator> createEstimator, double nearK)
    {
        int blocks = Math.Min(replicates, MostBlocks);
        double[][] stored = context.Share(models.Length * blocks, item =>
        {
            (Rereading[] rereadings, long block) = (models[item / blocks], item % blocks);
            (int first, int end) = ((int)(block * replicates / blocks), (int)((block + 1) * replicates / blocks));
            LifeHistoryEstimator estimator = createEstimator(rereadings[0]);
            double[] numbers = new double[(PerAge * estimator.Totals.Length) + (PerDraw * (end - first))];
            Span<LifeHistoryDraw> draws = DrawsIn(numbers, estimator.Totals.Length);
            for (int replicate = first; replicate < end; replicate++)
            {
                draws[replicate - first] = estimator.Replicate(rereadings[replicate % rereadings.Length], context.RandomFor(replicate), nearK);
                Accumulate(estimator, numbers);
            }

            return numbers;
        });
        return [.. models.Zip(stored.Chunk(blocks), (rereadings, own) => Join(own, rereadings[0].ReadAges))];
    }

    private static Span<LifeHistoryDraw> DrawsIn(double[] block, int ages) => MemoryMarshal.Cast<double, LifeHistoryDraw>(block.AsSpan(PerAge * ages));

    private static void Accumulate(LifeHistoryEstimator estimator, double[] sums)
    {
        for (int age = 0; age < estimator.Totals.Length; age++)
        {
            if (estimator.Totals[age].Aged > 0 && estimator.MeanLength(age) is var length && !double.IsNaN(length))
            {
                sums[PerAge * age]++;
                sums[(PerAge * age) + 1] += length;
                sums[(PerAge * age) + 2] += estimator.Totals[age].Measured;
            }
        }
    }

    private static LifeHistoryMonteCarlo Join(double[][] blocks, AgeRange readAges)
    {
        double Sum(int age, int part) => blocks.Sum(block => block[(PerAge * age) + part]);
        int[] ages = [.. Enumerable.Range(0, 1 + Enumerable.Range(0, readAges.Count).LastOrDefault(age => Sum(age, 0) > 0))];
        double measured = ages.Sum(age => Sum(age, 2));
        var draws = new LifeHistoryDraw[blocks.Sum(block => DrawsIn(block, readAges.Count).Length)];
        Span<LifeHistoryDraw> unfilled = draws;
        foreach (double[] block in blocks)
        {
            Span<LifeHistoryDraw> own = DrawsIn(block, readAges.Count);
            own.CopyTo(unfilled);
            unfilled = unfilled[own.Length..];
        }

        double[] meanLengths = [.. ages.Select(age => Sum(age, 1) / Sum(age, 0))];
        double[] composition = [.. ages.Select(age => Sum(age, 2) / measured)];
        return new LifeHistoryMonteCarlo(draws, readAges with { Last = readAges.First + ages[^1] }, meanLengths, composition);
    }
}
