namespace AgeDsl.Core;

public enum PrecisionCentre
{
    Mean,
    Median,
}

/// <summary>How well readings of the same fish agree, with no model of the error.</summary>
public sealed record PrecisionStudy : Study<PrecisionResult>
{
    public required Readings Data { get; init; }

    /// <summary>What APE and CV are relative to.</summary>
    public PrecisionCentre About { get; init; }

    /// <summary>The reader by whose age fish are classed, and who comes first in each pair. By default fish are classed by their modal age.</summary>
    public string? Reference { get; init; }

    /// <summary>How much each reader counts towards a fish's modal age. One who is not named counts 1.</summary>
    public IReadOnlyList<KeyValuePair<string, double>> Weights { get; init; } = [];

    internal override void Check()
    {
        Data.RequireRepeats();
        _ = ReferenceReader();
        _ = WeightOfEachReader();
    }

    internal override IEnumerable<string> Doubts() => TieBreakers.In(Data) is { Count: > 0 } turns
        ? [$"{TieBreakers.InWords(turns, Data)}. Their agreement is therefore too low to compare with that of other readers."]
        : [];

    internal override PrecisionResult Run(StudyContext context)
    {
        FishAgreement[] fish = [.. Repeated(Data.Fish)];
        ReaderTurn? reference = ReferenceReader();
        return new PrecisionResult(Agreement.Of(fish))
        {
            FishReadOnce = Data.Fish.Where(each => each.Readings.Length == 1).Sum(each => (long)each.Count),
            FishNotRead = Data.Fish.Where(each => each.Readings.Length == 0).Sum(each => (long)each.Count),
            ByAge = ByAge(fish, reference),
            ByReader = ByReader(fish),
            ByGroup = Data.Groups.Index().ToDictionary(column => column.Item, IReadOnlyDictionary<string, Agreement> (column) => ByValue(column.Index)),
            Pairs = ReaderPairs.Of(Data, reference),
            DoubtfulFirst = [.. fish.OrderByDescending(each => each.Doubt)],
        };
    }

    private ReaderTurn? ReferenceReader() => Reference is null ? null : new ReaderTurn(Data.IndexOf(Reference), 0);

    private double[] WeightOfEachReader()
    {
        double[] weights = [.. Data.Readers.Select(_ => 1.0)];
        foreach ((string reader, double weight) in Weights)
        {
            weights[Data.IndexOf(reader)] = weight;
        }

        return weights;
    }

    private IEnumerable<FishAgreement> Repeated(IEnumerable<ReadFish> fish)
    {
        double[] weights = WeightOfEachReader();
        return fish.Where(each => each.Readings.Length > 1 && each.Count > 0).Select(each => FishAgreement.Of(each, About, weights));
    }

    private static Dictionary<string, Agreement> ByAge(FishAgreement[] fish, ReaderTurn? reference)
    {
        ILookup<int?, FishAgreement> byAge = fish.ToLookup(each => reference is { } reader ? reader.AgeOf(each.Fish) : each.ModalAge);
        IEnumerable<int> ages = byAge.Select(alike => alike.Key).OfType<int>().Order();
        return ages.ToDictionary(age => Invariant($"{age}"), age => Agreement.Of([.. byAge[age]]));
    }

    private Dictionary<string, ReaderAgreement> ByReader(FishAgreement[] fish)
    {
        ReaderTally[] tallies = [.. Data.Readers.Select(_ => new ReaderTally())];
        foreach (FishAgreement each in fish)
        {
            Array.ForEach(each.Fish.Readings, reading => tallies[reading.Reader].Add(each, reading));
        }

        var agreements = Data.Readers.Zip(tallies, (reader, tally) => KeyValuePair.Create(reader, tally.Agreement));
        return agreements.Where(reader => reader.Value.Readings > 0).ToDictionary();
    }

    // A column that describes the reader rather than the fish divides a fish's readings among its values.
    private Dictionary<string, Agreement> ByValue(int column)
    {
        static string NumbersBySize(string label) => label.All(char.IsAsciiDigit) ? label.PadLeft(12) : label;

        Dictionary<string, List<ReadFish>> byLabel = [];
        foreach (ReadFish fish in Data.Fish.Where(fish => fish.Count > 0))
        {
            foreach (IGrouping<string, AgeReading> part in fish.Readings.GroupBy(reading => reading.Groups![column]).Where(part => part.Count() > 1))
            {
                byLabel.TryAdd(part.Key, []);
                byLabel[part.Key].Add(fish with { Readings = [.. part] });
            }
        }

        IEnumerable<string> labels = byLabel.Keys.OrderBy(NumbersBySize, StringComparer.Ordinal);
        return labels.ToDictionary(label => label, label => Agreement.Of([.. Repeated(byLabel[label])]));
    }
}
