namespace AgeDsl.Core;

/// <summary>Draws fish and has each reader read them. Errors are tied by a Gaussian copula, so each reader's own matrix is kept exactly.</summary>
internal sealed class ReadingSampler(double[] composition, IReadOnlyList<string> readers, AgeMatrix[] matrices, double correlation)
{
    private readonly CategorySampler trueAges = new(composition);
    private readonly CategorySampler[][] rows =
        [.. matrices.Select(matrix => matrix.TrueAges.ToArray().Select(age => new CategorySampler(matrix.Row(age))).ToArray())];

    /// <summary>From the same stream, a larger sample starts with the fish of a smaller one.</summary>
    public Readings Draw(int count, RandomStream random)
    {
        Dictionary<string, int> tally = [];
        Span<char> ages = stackalloc char[rows.Length];
        for (int fish = 0; fish < count; fish++)
        {
            int trueAge = trueAges.Pick(random.NextBits());
            double common = Math.Sqrt(correlation) * random.NextNormal();
            for (int reader = 0; reader < rows.Length; reader++)
            {
                double below = Reading.NormalTail(-common - (Math.Sqrt(1 - correlation) * random.NextNormal()));
                ages[reader] = (char)(matrices[reader].ReadAges.First + rows[reader][trueAge].Pick(ulong.CreateSaturating(Math.ScaleB(below, 64))));
            }

            string key = new(ages);
            tally[key] = tally.GetValueOrDefault(key) + 1;
        }

        ReadFish[] read =
            [.. tally.Select(alike => new ReadFish("a simulated row", alike.Value, [.. alike.Key.Select((age, reader) => new AgeReading(reader, age))]))];
        return new Readings("the simulated readings", readers, [new ReadingSet("simulated", read)]);
    }
}
