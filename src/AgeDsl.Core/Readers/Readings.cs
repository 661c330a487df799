using System.Globalization;
using System.Text;

namespace AgeDsl.Core;

/// <summary>Fish and the ages that readers gave them.</summary>
public sealed class Readings
{
    internal Readings(string name, IReadOnlyList<string> readers, IReadOnlyList<ReadingSet> sets) => (Name, Readers, Sets) = (name, readers, sets);

    public string Name { get; }

    public IReadOnlyList<string> Readers { get; }

    internal IReadOnlyList<ReadingSet> Sets { get; }

    /// <summary>The columns by which readings can be grouped.</summary>
    internal IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Those of the groups that tell species or structures apart.</summary>
    internal IReadOnlyList<string> MixedGroups { get; init; } = [];

    /// <summary>The true ages, where the file states them.</summary>
    internal AgeRange? Ages { get; init; }

    /// <summary>The readers whose ages are not whole.</summary>
    internal IReadOnlyList<string> Continuous { get; init; } = [];

    /// <summary>Those whose ages are known, each with an SD.</summary>
    internal IReadOnlyList<string> WithOwnSd { get; init; } = [];

    internal string? Note { get; init; }

    internal IEnumerable<ReadFish> Fish => Sets.SelectMany(set => set.Fish);

    /// <summary>Several files as one. Readers of the same name are the same reader.</summary>
    internal static Readings Join(IReadOnlyList<Readings> parts)
    {
        if (parts is [var only])
        {
            return only;
        }

        List<string> readers = [.. parts.SelectMany(part => part.Readers).Distinct(StringComparer.OrdinalIgnoreCase)];
        AgeRange[] stated = [.. parts.Select(part => part.Ages).OfType<AgeRange>()];
        string name = string.Join(", ", parts.Select(part => part.Name));
        return new Readings(name, readers, [.. parts.SelectMany(part => part.SetsAmong(readers))])
        {
            Ages = stated.Length == parts.Count ? new AgeRange(stated.Min(ages => ages.First), stated.Max(ages => ages.Last)) : null,
            Continuous = [.. parts.SelectMany(part => part.Continuous)],
            WithOwnSd = [.. parts.SelectMany(part => part.WithOwnSd)],
        };
    }

    private Readings With(IReadOnlyList<ReadingSet> sets) =>
        new(Name, Readers, sets) { Ages = Ages, Continuous = Continuous, WithOwnSd = WithOwnSd, Note = Note };

    // Its sets as part of a larger whole: with its own name on each, and the readers numbered as in the whole.
    private IEnumerable<ReadingSet> SetsAmong(List<string> readers)
    {
        int[] numbers = [.. Readers.Select(name => readers.FindIndex(reader => reader.Equals(name, StringComparison.OrdinalIgnoreCase)))];
        AgeReading Renumbered(AgeReading reading) => reading with { Reader = numbers[reading.Reader] };
        ReadFish Renamed(ReadFish fish) => fish with { Label = $"{Name} {fish.Label}", Readings = [.. fish.Readings.Select(Renumbered)] };

        return Sets.Select(set => set with { Name = set.Name == Name ? Name : $"{Name} {set.Name}", Fish = [.. set.Fish.Select(Renamed)] });
    }

    /// <summary>The same with each set's equal rows as one, under the label of the first.</summary>
    internal Readings Collapsed()
    {
        static IEnumerable<ReadFish> AsOne(IGrouping<string, ReadFish> alike) =>
            alike.Sum(fish => (long)fish.Count) is var count and <= int.MaxValue ? [alike.First() with { Count = (int)count }] : alike;

        static ReadingSet Of(ReadingSet set) => set with { Fish = [.. set.Fish.GroupBy(fish => fish.Count > 0 ? fish.Key() : "").SelectMany(AsOne)] };

        return With([.. Sets.Select(Of)]);
    }

    /// <summary>The same readers with other fish.</summary>
    internal Readings With(IEnumerable<ReadFish> fish) => With([new ReadingSet(Name, [.. fish])]);

    internal bool IsContinuous(string reader) => Continuous.Contains(reader, StringComparer.OrdinalIgnoreCase);

    internal int IndexOf(string reader)
    {
        int index = Readers.ToList().FindIndex(name => name.Equals(reader, StringComparison.OrdinalIgnoreCase));
        return index >= 0 ? index : throw new UnusableInputException($"'{Name}' has no reader '{reader}'.") { Subject = reader, Choices = Readers };
    }

    /// <summary>Refuses data in which no fish is read twice.</summary>
    internal void RequireRepeats()
    {
        if (!Fish.Any(fish => fish.Readings.Length > 1 && fish.Count > 0))
        {
            throw new UnusableInputException(
                $"No fish in '{Name}' has more than one reading. Error shows only as disagreement between readings of the same fish, or with a known age, so nothing can be estimated.");
        }
    }
}

/// <summary>Fish that come from one sample, and so share a distribution of true ages.</summary>
internal sealed record ReadingSet(string Name, IReadOnlyList<ReadFish> Fish, AgeStructure? Structure = null);

/// <summary>AgeingError's true-age distribution: free from the minus to the plus age, and log-linear beyond them.</summary>
internal sealed record AgeStructure(int MinusAge, int PlusAge, int ReferenceAge);

/// <param name="Label">Its name, or its line in the file.</param>
/// <param name="Count">How many fish were read just so.</param>
internal sealed record ReadFish(string Label, int Count, AgeReading[] Readings)
{
    /// <summary>NaN unless it was measured.</summary>
    public double Length { get; init; } = double.NaN;

    /// <summary>Its value in each grouping column.</summary>
    public string[] Groups { get; init; } = [];

    public bool IsAgedAndMeasured => this is { Count: > 0, Length: > 0, Readings.Length: > 0 };

    /// <summary>By some of the readers. Null if none of them read it.</summary>
    public double? MeanAge(Func<int, bool> isReader)
    {
        double sum = 0;
        int count = 0;
        foreach (AgeReading reading in Readings)
        {
            (sum, count) = isReader(reading.Reader) ? (sum + reading.Value, count + 1) : (sum, count);
        }

        return count > 0 ? sum / count : null;
    }

    /// <summary>Equal for fish with the same readings. Whole ages take two characters each, so that it is compact and sorts.</summary>
    public string Key()
    {
        var key = new StringBuilder(2 * Readings.Length);
        foreach (AgeReading reading in Readings.OrderBy(ReaderTurn.Of))
        {
            key.Append((char)reading.Reader).Append((char)reading.Age);
            if (reading.Value != reading.Age || reading.Sd > 0)
            {
                key.Append(CultureInfo.InvariantCulture, $"{char.MaxValue}{reading.Value} {reading.Sd}{char.MaxValue}");
            }
        }

        return key.ToString();
    }
}
