namespace AgeDsl.Core;

/// <summary>
/// Draws fish and has each reader read them. Errors are tied by a Gaussian copula, so each reader's own matrix is
/// kept exactly.
/// </summary>
internal sealed class ReadingSampler(double[] composition, IReadOnlyList<string> readers, AgeMatrix[] matrices, double correlation)
{
    private readonly CategorySampler trueAges = CategorySampler.Of(composition);
    private readonly CategorySampler[][] rows = [.. matrices.Select(RowSamplers)];

    public int ReaderCount => rows.Length;

    public Readings Draw(int count, RandomStream random)
    {
        var tally = new ReadingTally(count, ReaderCount);
        Draw(tally, random);
        ReadFish FishOf(int row) => new(
            ReadingTally.Label, tally.CountOf(row), [.. tally.AgesOf(row).ToArray().Select((age, reader) => new AgeReading(reader, age))]);

        var set = new ReadingSet("simulated", [.. Enumerable.Range(0, tally.RowCount).Select(FishOf)]);
        return new Readings("the simulated readings", readers, [set]);
    }

    /// <summary>From the same stream, a larger sample starts with the fish of a smaller one. It allocates nothing.</summary>
    public void Draw(ReadingTally tally, RandomStream random)
    {
        for (int fish = 0; fish < tally.FishCount; fish++)
        {
            Span<int> ages = tally.AgesOfFish(fish);
            int trueAge = trueAges.Pick(random.NextBits());
            double common = Math.Sqrt(correlation) * random.NextNormal();
            for (int reader = 0; reader < ages.Length; reader++)
            {
                double own = Math.Sqrt(1 - correlation) * random.NextNormal();
                ulong quantile = ulong.CreateSaturating(Math.ScaleB(Reading.NormalTail(-common - own), 64));
                ages[reader] = matrices[reader].ReadAges.First + rows[reader][trueAge].Pick(quantile);
            }
        }

        tally.Collapse();
    }

    private static CategorySampler[] RowSamplers(AgeMatrix matrix) =>
        [.. matrix.TrueAges.ToArray().Select(age => CategorySampler.Of(matrix.Row(age)))];
}
