namespace AgeDsl.Core;

/// <summary>Sorts the fish into groups and collapses equal rows, in an order that does not depend on the file's.</summary>
internal sealed class PatternTable
{
    private readonly ReaderDesign design;
    private readonly BoundModel model;
    private readonly bool usesMeanReading;

    public PatternTable(ReaderDesign design, BoundModel model, TrueAge trueAge)
    {
        (this.design, this.model, usesMeanReading) = (design, model, trueAge == TrueAge.MeanReading);
        List<(ReadingSet Set, ReadFish Fish, double? Age)> used =
        [
            .. from set in design.Data.Sets
               from fish in set.Fish
               where fish.Count > 0
                   && fish.Readings.Count(reading => model.Readers[reading.Reader] is not null) > (usesMeanReading && KnownAge(fish) is null ? 1 : 0)
               select (set, fish, KnownAge(fish) ?? (usesMeanReading ? fish.Readings.Average(reading => reading.Age) : null)),
        ];
        Ages = [.. design.TrueAges.ToArray().Select(age => (double)age).Union(used.Select(each => each.Age).OfType<double>()).Order()];
        Dictionary<BoundReader, ReaderMatrix> matrices = model.Readers.OfType<BoundReader>().Distinct()
            .ToDictionary(
                reader => reader, reader => new ReaderMatrix(reader, model.Outliers, Ages, design.ReadAges, design.Convention == ReaderConvention.Ageingerror));
        MatrixOfReader = [.. model.Readers.Select(reader => reader is null ? null : matrices[reader])];

        int nextParameter = model.Unknowns.Count;
        foreach (var members in used.GroupBy(each => each.Age is null ? GroupName(each.Set, each.Fish) : null)
            .OrderBy(members => members.Key, StringComparer.Ordinal))
        {
            AgeMixture? group = members.Key is null ? null : new(
                members.Key, design.TrueAges, members.First().Set.Structure, nextParameter)
            { Fish = members.Sum(each => (double)each.Fish.Count) };
            Groups.AddRange(group is null ? [] : [group]);
            nextParameter += group?.Tails.Length ?? 0;
            Patterns.AddRange(members
                .GroupBy(each => KeyOf(each.Fish), each => (each.Fish, each.Age))
                .OrderBy(alike => alike.Key, StringComparer.Ordinal)
                .Select(alike => Pattern(alike.First().Fish, alike.Sum(each => (double)each.Fish.Count), group, alike.First().Age)));
        }

        CurveParameterCount = nextParameter;
        foreach (AgeMixture group in Groups)
        {
            (group.FirstShare, nextParameter) = (nextParameter, nextParameter + group.ShareCount);
        }

        ParameterCount = nextParameter;
    }

    /// <summary>The true ages, and any between them that stand for a mean of readings.</summary>
    public double[] Ages { get; }

    public ReaderMatrix?[] MatrixOfReader { get; }

    public List<AgeMixture> Groups { get; } = [];

    public List<FishPattern> Patterns { get; } = [];

    /// <summary>The model's parameters and the slopes of the tails, which come before the shares.</summary>
    public int CurveParameterCount { get; }

    public int ParameterCount { get; }

    // Two characters for each reading: a compact key that sorts.
    private static string KeyOf(ReadFish fish) =>
        new([.. fish.Readings.OrderBy(reading => (reading.Reader, reading.Repeat)).SelectMany(reading => new[] { (char)reading.Reader, (char)reading.Age })]);

    private double? KnownAge(ReadFish fish) =>
        fish.Readings.Where(reading => model.Readers[reading.Reader] is null).Select(reading => reading.Age).Distinct().ToArray() switch
        {
            [] => null,
            [var age] when design.TrueAges.Contains(age) => age,
            [var age] => throw new UnusableInputException(
                Invariant($"The fish at {fish.Label} has the known age {age}, outside the ages {design.TrueAges}. Widen 'ages'.")),
            _ => throw new UnusableInputException($"The fish at {fish.Label} has two different known ages."),
        };

    private string GroupName(ReadingSet set, ReadFish fish) => design.Grouping switch
    {
        AgeGrouping.Pooled => "pooled",
        AgeGrouping.ByDataSet => set.Name,
        _ => $"{set.Name}: {string.Join(" + ", fish.Readings.Select(reading => reading.Reader).Distinct().Order().Select(reader => design.Data.Readers[reader]))}",
    };

    private FishPattern Pattern(ReadFish fish, double count, AgeMixture? group, double? knownAge)
    {
        int? age = knownAge is { } known ? Array.IndexOf(Ages, known) : null;
        (ReaderMatrix Matrix, int Read)[] readings =
        [
            .. from reading in fish.Readings
               where MatrixOfReader[reading.Reader] is not null
               orderby reading.Reader, reading.Repeat
               select (MatrixOfReader[reading.Reader], design.ReadAges.PooledIndex(reading.Age)),
        ];
        Array.ForEach(readings, reading => reading.Matrix.Need(reading.Read, age));
        int[] parameters = [.. readings.SelectMany(reading => reading.Matrix.Parameters).Union(group?.Tails.Select(tail => tail.Slope) ?? []).Order()];
        return new FishPattern(fish, count, group, age ?? -1, readings, parameters);
    }
}
