namespace AgeDsl.Core;

/// <summary>Finds readers who are called in only where the two main readers disagree, as many labs arrange.</summary>
internal static class TieBreakers
{
    // Such a reader sees less than this share of the agreed fish that a random choice would give.
    private const double MostShare = 0.2;

    // With fewer expected, chance could do that.
    private const double FewestExpected = 8;

    public static HashSet<ReaderTurn> In(Readings data)
    {
        Dictionary<ReaderTurn, double> all = FishOfEach(data.Fish);
        if (all.Keys.Order().OrderByDescending(turn => all[turn]).ToArray() is not [var first, var second, _, ..] turns)
        {
            return [];
        }

        IEnumerable<ReadFish> shared = data.Fish.Where(fish => first.AgeOf(fish) is not null && second.AgeOf(fish) is not null);
        ILookup<bool, ReadFish> byAgreement = shared.ToLookup(fish => first.AgeOf(fish) == second.AgeOf(fish));
        Dictionary<ReaderTurn, double> agreed = FishOfEach(byAgreement[true]);
        Dictionary<ReaderTurn, double> disputed = FishOfEach(byAgreement[false]);

        bool BreaksTies(ReaderTurn turn)
        {
            double shareOfDisputed = disputed.GetValueOrDefault(turn) / disputed.GetValueOrDefault(first, 1);
            double expected = shareOfDisputed * agreed.GetValueOrDefault(first);
            bool hasEnough = Math.Min(expected, disputed.GetValueOrDefault(turn)) >= FewestExpected;
            return hasEnough && agreed.GetValueOrDefault(turn) < MostShare * expected;
        }

        return [.. turns.Skip(2).Where(BreaksTies)];
    }

    /// <summary>The first half of a sentence about them.</summary>
    public static string InWords(IEnumerable<ReaderTurn> turns, Readings data) =>
        $"The readings of {FitDoubts.Some([.. turns.Order().Select(turn => $"'{turn.NameIn(data)}'")])} are mostly of fish on which the two main readers disagree";

    private static Dictionary<ReaderTurn, double> FishOfEach(IEnumerable<ReadFish> all)
    {
        Dictionary<ReaderTurn, double> counts = [];
        foreach (ReadFish fish in all.Where(fish => fish.Count > 0))
        {
            foreach (AgeReading reading in fish.Readings)
            {
                counts[ReaderTurn.Of(reading)] = counts.GetValueOrDefault(ReaderTurn.Of(reading)) + fish.Count;
            }
        }

        return counts;
    }
}
