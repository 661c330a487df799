namespace AgeDsl.Data;

/// <summary>Ties aged fish to the length frequency of their length class.</summary>
internal sealed class SampleBuilder
{
    private readonly SortedDictionary<(double Class, double Length, int Age), long> aged = [];
    private readonly SortedDictionary<double, double> measured = [];
    private readonly Dictionary<double, double> agedInClass = [];

    private readonly OrderedDictionary<(double Length, int? Age, string Groups), ReadFish> individuals = [];

    /// <summary>For a table that has each fish's own length and groups.</summary>
    public void AddIndividual(double length, int? age, string[] groups, string label)
    {
        (double, int?, string) key = (length, age, string.Join('\n', groups));
        ReadFish alike = individuals.GetValueOrDefault(key) ?? Measured(length, age, count: 0) with { Label = label, Groups = groups };
        individuals[key] = alike with { Count = alike.Count + 1 };
    }

    public void AddMeasured(double lengthClass, double count) =>
        measured[lengthClass] = measured.GetValueOrDefault(lengthClass) + count;

    public void AddAged(double lengthClass, double length, int age, int count)
    {
        if (count > 0)
        {
            aged[(lengthClass, length, age)] = aged.GetValueOrDefault((lengthClass, length, age)) + count;
            agedInClass[lengthClass] = agedInClass.GetValueOrDefault(lengthClass) + count;
        }
    }

    public AgeLengthSample Build(DataFile file, Table table, int? plusGroup)
    {
        table.Source.ThrowIfRefused();
        if (!agedInClass.Keys.Any(lengthClass => measured[lengthClass] > 0))
        {
            throw table.Start.Refuse(Catalogue.NoData, "No length class holds both aged and measured fish.");
        }

        if (aged.Values.Max() > Limits.FishInCell)
        {
            throw table.Start.Refuse(Catalogue.LimitExceeded, Invariant($"The fish of one length and age are limited to {Limits.FishInCell}."));
        }

        double allAged = agedInClass.Values.Sum();
        double allMeasured = measured.Values.Sum();
        table.Source.Remark(Invariant($"{allAged} fish are aged, and the length frequency holds {allMeasured:G10}."));

        // Counts are whole, and the aged fish are among them.
        bool areCounts = allMeasured >= allAged && measured.Values.All(double.IsInteger);
        return new AgeLengthSample
        {
            Name = file.Name,
            Note = file.Note,
            Fish = [.. aged.Select(cell => FishOf(cell.Key.Class, cell.Key.Length, cell.Key.Age, cell.Value))],
            Measured = individuals.Count > 0 ? [.. individuals.Values] : [.. FishOfKey(areCounts)],
            Unassigned = measured.Where(each => !agedInClass.ContainsKey(each.Key)).Sum(each => each.Value),
            PlusGroup = plusGroup,
            IsFrequencyRelative = !areCounts,
        };
    }

    private AgedFish FishOf(double lengthClass, double length, int age, long count) =>
        new(length, age, (int)count, Expansion: measured[lengthClass] / agedInClass[lengthClass]);

    private static ReadFish Measured(double length, int? age, double count) =>
        new(Invariant($"length {length}"), (int)Math.Min(int.MaxValue, Math.Round(count)), age is { } read ? [new(reader: 0, read)] : []) { Length = length };

    private IEnumerable<ReadFish> FishOfKey(bool areCounts)
    {
        double scale = areCounts ? 1 : agedInClass.Where(each => measured[each.Key] > 0).Max(each => each.Value / measured[each.Key]);
        IEnumerable<ReadFish> unaged = measured.Select(
            each => Measured(each.Key, age: null, Math.Max(0, (scale * each.Value) - agedInClass.GetValueOrDefault(each.Key))));
        return aged.Select(cell => Measured(cell.Key.Length, cell.Key.Age, cell.Value)).Concat(unaged);
    }
}
