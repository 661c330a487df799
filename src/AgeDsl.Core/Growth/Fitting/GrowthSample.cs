namespace AgeDsl.Core;

/// <summary>Measured fish, each with any number of readings. Both kinds of data become one by themselves.</summary>
public sealed class GrowthSample
{
    private const int FewestAges = 3;

    private GrowthSample(Readings readings, int? plusGroup)
    {
        Readings = readings;
        PlusGroup = plusGroup;
    }

    internal Readings Readings { get; }

    /// <summary>The read age that holds all older ones too, if one does.</summary>
    internal int? PlusGroup { get; }

    internal bool HasRepeats => Readings.Fish.Any(fish => fish.Readings.Length > 1);

    public static implicit operator GrowthSample(Readings readings) => new(readings, plusGroup: null);

    public static implicit operator GrowthSample(AgeLengthSample sample)
    {
        var readings = new Readings(sample.Name, ["age"], [new ReadingSet(sample.Name, sample.Measured)]) { Groups = sample.Groups, Note = sample.Note };
        return new GrowthSample(readings, sample.PlusGroup);
    }

    internal static bool CanBeFitted(IEnumerable<ReadFish> fish) =>
        fish.Where(each => each.IsAgedAndMeasured).DistinctBy(each => each.Readings[0].Age).Count() >= FewestAges;

    internal void Check()
    {
        if (!CanBeFitted(Readings.Fish))
        {
            throw new UnusableInputException(
                Invariant($"Growth needs measured fish of at least {FewestAges} ages, and '{Readings.Name}' has fewer. Readings name their column of lengths by 'length'."));
        }
    }
}
