namespace AgeDsl.Core;

/// <summary>How a pair of readings is classed, by the sum of its two ages.</summary>
/// <param name="Thirds">Whether the fish is young, middling or old: 0, 1 or 2.</param>
/// <param name="FarApart">The least difference that is more than three SDs of a difference.</param>
internal sealed record PairClasses(int[] Thirds, int[] FarApart);

/// <summary>What one set of readings, real or drawn, shows of its pairs.</summary>
internal sealed class PairTally(PairClasses classes, int readers, int couples)
{
    public const int WidestDifference = 6;
    public const int AgeClasses = 3;

    private readonly Mean[] distances = new Mean[AgeClasses];
    private readonly Mean[] offsets = new Mean[AgeClasses * readers];
    private readonly Mean[] agreements = new Mean[couples];

    /// <summary>From minus the widest difference up.</summary>
    public double[] Differences { get; } = new double[(2 * WidestDifference) + 1];

    public double Agreeing => Differences[WidestDifference];

    public double FarApart { get; private set; }

    /// <summary>The mean distance between two readings.</summary>
    public double Distance(int ageClass) => distances[ageClass].Value;

    /// <summary>How much older a reader reads than the fish's other readings, on average.</summary>
    public double Offset(int reader, int ageClass) => offsets[(reader * AgeClasses) + ageClass].Value;

    /// <summary>The share of one couple's pairs that agree.</summary>
    public double Agreement(int couple) => agreements[couple].Value;

    /// <param name="ages">One for each of the fish's readings.</param>
    public void Add(TestedFish fish, ReadOnlySpan<int> ages, int count)
    {
        foreach (ReadingPair pair in fish.Pairs)
        {
            int difference = ages[pair.Second] - ages[pair.First];
            int sum = Math.Clamp(ages[pair.Second] + ages[pair.First], 0, classes.Thirds.Length - 1);
            int ageClass = classes.Thirds[sum];
            Differences[WidestDifference + Math.Clamp(difference, -WidestDifference, WidestDifference)] += count;
            FarApart += Math.Abs(difference) >= classes.FarApart[sum] ? count : 0;
            distances[ageClass].Add(Math.Abs(difference), count);
            offsets[(fish.Readings[pair.Second].Reader * AgeClasses) + ageClass].Add(difference, count);
            offsets[(fish.Readings[pair.First].Reader * AgeClasses) + ageClass].Add(-difference, count);
            if (pair.Couple >= 0)
            {
                agreements[pair.Couple].Add(difference == 0 ? 1 : 0, count);
            }
        }
    }

    private struct Mean
    {
        private long sum;
        private long count;

        public readonly double Value => count == 0 ? 0 : (double)sum / count;

        public void Add(int value, int times)
        {
            sum += (long)value * times;
            count += times;
        }
    }
}
