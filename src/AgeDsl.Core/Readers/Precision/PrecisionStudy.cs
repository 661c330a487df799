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

    internal override void Check()
    {
        Data.RequireRepeats();
        _ = ReferenceReader();
    }

    internal override PrecisionResult Run(StudyContext context)
    {
        FishAgreement[] fish = [.. Repeated(Data.Fish)];
        ReaderTurn? reference = ReferenceReader();
        return new PrecisionResult(fish)
        {
            FishReadOnce = Data.Fish.Where(each => each.Readings.Length == 1).Sum(each => (long)each.Count),
            FishNotRead = Data.Fish.Where(each => each.Readings.Length == 0).Sum(each => (long)each.Count),
            ByAge = (from each in fish
                     let age = reference is { } reader ? reader.AgeOf(each.Fish) : each.ModalAge
                     where age is not null
                     group each by age.Value into alike
                     orderby alike.Key
                     select alike).ToDictionary(alike => Invariant($"{alike.Key}"), alike => new Agreement([.. alike])),
            ByReader = (from each in fish
                        from reading in each.Fish.Readings
                        group (each, reading.Age) by reading.Reader into own
                        orderby own.Key
                        select own).ToDictionary(own => Data.Readers[own.Key], own => ReaderAgreement.Of([.. own])),
            ByGroup = Data.Groups.Index().ToDictionary(column => column.Item, IReadOnlyDictionary<string, Agreement> (column) => ByValue(column.Index)),
            Pairs = ReaderPairs.Of(Data, reference),
        };
    }

    private ReaderTurn? ReferenceReader() => Reference is null ? null : new ReaderTurn(Data.IndexOf(Reference), 0);

    private IEnumerable<FishAgreement> Repeated(IEnumerable<ReadFish> fish) =>
        fish.Where(each => each.Readings.Length > 1 && each.Count > 0).Select(each => new FishAgreement(each, About));

    // A column that describes the reader rather than the fish divides a fish's readings among its values.
    private Dictionary<string, Agreement> ByValue(int column) => (
        from fish in Data.Fish
        from part in fish.Readings.GroupBy(reading => reading.Groups![column])
        where part.Count() > 1 && fish.Count > 0
        group fish with { Readings = [.. part] } by part.Key)
            .OrderBy(value => value.Key.PadLeft(value.Key.All(char.IsAsciiDigit) ? 12 : 0), StringComparer.Ordinal)
        .ToDictionary(value => value.Key, value => new Agreement([.. Repeated(value)]));
}
