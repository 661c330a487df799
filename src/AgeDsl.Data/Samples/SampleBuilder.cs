namespace AgeDsl.Data;

/// <summary>Ties aged fish to the length frequency of their length class.</summary>
internal sealed class SampleBuilder
{
    private readonly SortedDictionary<(double Class, double Length, int Age), long> aged = [];
    private readonly SortedDictionary<double, double> measured = [];

    public void AddMeasured(double lengthClass, double count) => measured[lengthClass] = measured.GetValueOrDefault(lengthClass) + count;

    public void AddAged(double lengthClass, double length, int age, int count)
    {
        if (count > 0)
        {
            aged[(lengthClass, length, age)] = aged.GetValueOrDefault((lengthClass, length, age)) + count;
        }
    }

    public AgeLengthSample Build(DataFile file, SourceFile source, Position header)
    {
        source.ThrowIfRefused();
        Dictionary<double, double> agedInClass = aged.GroupBy(cell => cell.Key.Class)
            .ToDictionary(cells => cells.Key, cells => cells.Sum(cell => (double)cell.Value));
        if (!agedInClass.Keys.Any(lengthClass => measured[lengthClass] > 0))
        {
            throw source.Refuse(Catalogue.NoData, header, "No length class holds both aged and measured fish.");
        }

        if (aged.Values.Max() > Limits.FishInCell)
        {
            throw source.Refuse(Catalogue.LimitExceeded, header, Invariant($"The fish of one length and age are limited to {Limits.FishInCell}."));
        }

        source.Remark(Invariant($"{agedInClass.Values.Sum()} fish are aged, and the length frequency holds {measured.Values.Sum():G10}."));
        return new AgeLengthSample
        {
            Name = file.Name,
            Note = file.Note,
            Fish = [.. aged.Select(
                cell => new AgedFish(cell.Key.Length, cell.Key.Age, (int)cell.Value, measured[cell.Key.Class] / agedInClass[cell.Key.Class]))],
            Unassigned = measured.Where(lengthClass => !agedInClass.ContainsKey(lengthClass.Key)).Sum(lengthClass => lengthClass.Value),
        };
    }
}
