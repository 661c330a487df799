namespace AgeDsl.Core;

/// <summary>Says where a sample may not be what a fit of growth takes it for.</summary>
internal sealed class GrowthSampleDoubts(Readings data, AgeRange ages)
{
    private const double MostReadYounger = 0.02;
    private const double MostMeasuredPerAged = 1000;

    private double Aged => Count(fish => fish.Readings.Length > 0);

    public IEnumerable<string> All() => [.. OfYoungFish(), .. OfRaisedFrequencies(), .. data.Groups.Index().SelectMany(group => OfGroup(group.Index, group.Item))];

    private static bool IsOnlyMeasured(ReadFish fish) => fish is { Count: > 0, Length: > 0, Readings: [] };

    private double Count(Func<ReadFish, bool> isCounted) => data.Fish.Where(isCounted).Sum(fish => (double)fish.Count);

    private IEnumerable<string> OfYoungFish()
    {
        double share = Count(fish => fish.MeanAge(_ => true) < ages.First - 0.5) / Aged;
        if (share > MostReadYounger)
        {
            yield return Invariant($"{100 * share:F0}% of the aged fish are read as younger than {ages.First}, the first of 'ages'. ")
                + "If some truly are, the curve is biased: lower 'ages'.";
        }
    }

    private IEnumerable<string> OfRaisedFrequencies()
    {
        double measured = Count(IsOnlyMeasured);
        if (measured > MostMeasuredPerAged * Aged)
        {
            yield return Invariant($"The fit takes it that {measured + Aged:N0} fish were measured. ")
                + "If the frequencies were raised to a catch or a stock, its intervals are far too narrow: scale them to the fish that were measured.";
        }
    }

    private IEnumerable<string> OfGroup(int column, string name)
    {
        bool HasOnlyMeasured(IGrouping<string, ReadFish> group) => group.Any(IsOnlyMeasured);

        ILookup<string, ReadFish> groups = data.Fish.ToLookup(fish => fish.Groups[column]);
        if (groups.Any(HasOnlyMeasured) && !groups.Where(GrowthSample.CanBeFitted).Any(HasOnlyMeasured))
        {
            yield return $"The groups of '{name}' hold none of the fish that were only measured. "
                + "If the aged fish were picked by length, the fits by group are biased.";
        }
    }
}
