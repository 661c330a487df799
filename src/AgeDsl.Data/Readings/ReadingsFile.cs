namespace AgeDsl.Data;

/// <summary>Repeated age readings: a column for each reader, a row for each reading or pair, or an AgeingError data file.</summary>
public sealed class ReadingsFile : TableFile<Readings>
{
    /// <summary>Each reader's columns; where a column names the reader, the names under which each appears. By default all.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Readers { get; init; } = [];

    /// <summary>The column that says how many fish a row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>The column that names the fish.</summary>
    public string? Fish { get; init; }

    /// <summary>The column that names the reader; two for a row that holds a pair of readings.</summary>
    public IReadOnlyList<string> Reader { get; init; } = [];

    /// <summary>The column of ages that goes with each of <see cref="Reader"/>.</summary>
    public IReadOnlyList<string> Age { get; init; } = [];

    /// <summary>Columns by which precision is broken down.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    internal IEnumerable<string> NamedColumns =>
        [.. new[] { Count, Fish }.OfType<string>(), .. Reader, .. Age, .. Groups, .. Where.Select(condition => condition.Key)];

    private protected override Readings Read(SourceFile source)
    {
        if (AgeingErrorData.Recognises(source))
        {
            return Readers.Count + MoreFiles.Count == 0 && !NamedColumns.Any()
                ? AgeingErrorData.Read(source, Name, Note)
                : throw source.Refuse(Catalogue.MalformedTable, Position.Start,
                    "This is an AgeingError data file, which has no named columns. Give the data only its one 'file'.");
        }

        Table table = ReadTable(source, [.. NamedColumns, .. Reader.Count == 0 ? Readers.SelectMany(reader => reader.Value) : []]);
        var rows = new ReadingRows(this, table);
        (string[] readers, ReadFish[] fish) = Reader.Count > 0 ? NamedReadings.Read(SmartDots.Remark(rows), Fish, Reader, Age)
            : SmartDots.Recognises(table) ? SmartDots.Read(rows)
            : WideReadings.Read(rows);
        source.Remark(Invariant($"{fish.Sum(each => (long)each.Count)} fish, read by {readers.Length} reader(s)."));
        if (table.Rows.Sum(row => row.Count(cell => cell.Text.EndsWith('+') && cell.Age is not null)) is > 0 and var open)
        {
            source.Remark(Invariant($"{open} age(s) such as 10+ are taken as that age; 'read_ages' in a fit makes the last one a plus group."));
        }

        return readers.Length <= Limits.Readers && fish.All(each => each.Readings.Length <= Limits.Readers)
            ? new Readings(Name, readers, [new ReadingSet(Name, fish)]) { Groups = Groups, Note = Note }
            : throw table.Header[0]
                .Refuse(Catalogue.LimitExceeded, Invariant($"The number of readers, and of readings of one fish, is limited to {Limits.Readers}."));
    }
}

/// <summary>What every layout of readings takes from a row.</summary>
internal sealed record ReadingRows(ReadingsFile File, Table Table)
{
    private readonly int[] groups = [.. File.Groups.Select(Table.Column)];
    private readonly int? counts = File.Count is null ? null : Table.Column(File.Count);

    public static string LineOf(Cell[] row) => Invariant($"line {row[0].Position.Line}{row[0].Source.Suffix}");

    public string[] GroupsOf(Cell[] row) => [.. groups.Select(column => row[column].IsMissing ? "(missing)" : row[column].Text)];

    public int CountOf(Cell[] row)
    {
        if (counts is { } column && row[column].IsMissing)
        {
            Table.ReportMissing(row, column);
        }

        return counts is null ? 1 : Table.Count(row, counts.Value) ?? 0;
    }
}
