namespace AgeDsl.Core;

/// <summary>Two readings of one fish, by their places in it.</summary>
/// <param name="Couple">The number of their two readers among the commonest couples, or -1.</param>
internal readonly record struct ReadingPair(int First, int Second, int Couple);

/// <summary>Some fish that were read alike, as the test of a fit takes them.</summary>
/// <param name="Readings">In the order of the readers.</param>
internal sealed record TestedFish(FishPattern Pattern, int Count, AgeReading[] Readings, ReadingPair[] Pairs);

/// <summary>The fish on which a fit is tested: all of them, or an even sample if they are very many.</summary>
/// <param name="Couples">The pairs of readers that share most fish.</param>
internal sealed record TestSample(TestedFish[] Fish, (ReaderTurn First, ReaderTurn Second)[] Couples)
{
    private const int MostPairs = 60_000;
    private const int MostCouples = 15;

    // Of a fish with many readings, each is paired only with so many of the next.
    private const int MostPartners = 8;

    public long PairCount => Fish.Sum(fish => (long)fish.Count * fish.Pairs.Length);

    /// <param name="leftOut">Readers whose readings are not tested.</param>
    public static TestSample Of(IReadOnlyList<FishPattern> patterns, IReadOnlySet<ReaderTurn> leftOut)
    {
        TestedFish[] fish = [.. Thinned(patterns, leftOut)];
        static (ReaderTurn, ReaderTurn) CoupleOf(TestedFish each, ReadingPair pair) =>
            (ReaderTurn.Of(each.Readings[pair.First]), ReaderTurn.Of(each.Readings[pair.Second]));

        var shared = fish.SelectMany(each => each.Pairs, (each, pair) => (Couple: CoupleOf(each, pair), each.Count))
            .AggregateBy(each => each.Couple, 0L, (sum, each) => sum + each.Count);
        (ReaderTurn, ReaderTurn)[] couples = [.. shared.OrderBy(each => (-each.Value, each.Key)).Take(MostCouples).Select(each => each.Key)];

        TestedFish Numbered(TestedFish each) =>
            each with { Pairs = [.. each.Pairs.Select(pair => pair with { Couple = Array.IndexOf(couples, CoupleOf(each, pair)) })] };

        return new TestSample([.. fish.Select(Numbered)], couples);
    }

    private static IEnumerable<TestedFish> Thinned(IReadOnlyList<FishPattern> patterns, IReadOnlySet<ReaderTurn> leftOut)
    {
        IEnumerable<AgeReading> Tested(FishPattern pattern) => pattern.Example.Readings.Where(reading => !leftOut.Contains(ReaderTurn.Of(reading)));

        int[] readings = [.. patterns.Select(pattern => Tested(pattern).Count())];
        Dictionary<int, ReadingPair[]> pairsOf = readings.Distinct().ToDictionary(count => count, PairsOf);
        double allPairs = patterns.Zip(readings, (pattern, count) => pattern.Count * pairsOf[count].Length).Sum();
        double share = Math.Min(1, MostPairs / allPairs);
        double owed = 0.5;
        foreach ((FishPattern pattern, int tested) in patterns.Zip(readings).Where(each => each.Second > 1))
        {
            owed += share * pattern.Count;
            int count = (int)owed;
            owed -= count;
            if (count > 0)
            {
                yield return new TestedFish(pattern, count, [.. Tested(pattern).OrderBy(ReaderTurn.Of)], pairsOf[tested]);
            }
        }
    }

    private static ReadingPair[] PairsOf(int readings) =>
    [
        .. from first in Enumerable.Range(0, readings)
           from second in Enumerable.Range(first + 1, Math.Min(MostPartners, readings - first - 1))
           select new ReadingPair(first, second, Couple: -1),
    ];
}
