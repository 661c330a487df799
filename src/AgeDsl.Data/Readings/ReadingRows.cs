namespace AgeDsl.Data;

/// <summary>What any layout of readings comes to.</summary>
internal sealed record ReadersAndFish(string[] Readers, ReadFish[] Fish);

/// <summary>What every layout of readings takes from a row: its readings, its groups, its length and its number of fish.</summary>
/// <param name="SdColumns">By the name of each reader whose known ages have their SDs in a column.</param>
internal sealed record ReadingRows(
    ReadingsFile File, Table Table, GroupLabels Groups, int? CountColumn, int? LengthColumn, Dictionary<string, int> SdColumns)
{
    // A prediction from a spectrum can fall a little below 0.
    private const double YoungestContinuous = -5;

    public int[] GroupColumns => Groups.Columns;

    public static ReadingRows Of(ReadingsFile file, Table table)
    {
        int? Column(string? name) => name is null ? null : table.Column(name);

        var sdColumns = file.KnownSd.Where(each => ReadingsFile.AsNumber(each.Value) is null)
            .ToDictionary(each => each.Key, each => table.Column(each.Value), StringComparer.OrdinalIgnoreCase);
        return new ReadingRows(file, table, GroupLabels.Of(table, file.Groups), Column(file.Count), Column(file.Length), sdColumns);
    }

    public static string LineOf(Cell[] row)
    {
        SourceFile source = row[0].Source;
        return Invariant($"line {row.Line()}") + (source.IsFollower ? $" of {source.Name}" : "");
    }

    /// <summary>Null if the cell holds no reading.</summary>
    /// <param name="name">The reader's.</param>
    public AgeReading? ReadingOf(Cell[] row, int column, int reader, string name)
    {
        string? sd = File.KnownSd.Count == 0 ? null : File.KnownSd.FirstOrDefault(each => Table.Same(each.Key, name)).Value;
        double? age = sd is not null || File.IsContinuous(name)
            ? Table.Number(row, column, "an age", number => number is >= YoungestContinuous and <= Limits.OldestAge)
            : Table.Age(row, column);
        return age is { } value ? new AgeReading(reader, value) { Sd = sd is null ? 0 : SdOf(row, name, sd) } : null;
    }

    /// <summary>The fish of some rows, which has the first length among them.</summary>
    public ReadFish FishOf(string label, IReadOnlyList<Cell[]> rows, AgeReading[] readings)
    {
        double? length = LengthColumn is { } column
            ? rows.Select(row => Table.Number(row, column, "a length above 0", number => number > 0)).FirstOrDefault(found => found is not null)
            : null;
        return new ReadFish(label, CountOf(rows[0]), readings) { Length = length ?? double.NaN, Groups = Groups.Of(rows[0]) };
    }

    private int CountOf(Cell[] row)
    {
        if (CountColumn is not { } column)
        {
            return 1;
        }

        if (row[column].IsMissing && row[column].IsUnnamed)
        {
            Table.ReportMissing(row, column);
        }

        return Table.Count(row, column) ?? 0;
    }

    private double SdOf(Cell[] row, string reader, string stated)
    {
        if (!SdColumns.TryGetValue(reader, out int column))
        {
            return ReadingsFile.AsNumber(stated)!.Value;
        }

        if (row[column].IsMissing)
        {
            Table.ReportMissing(row, column);
        }

        return Table.Number(row, column, "an SD above 0", number => number > 0) ?? 0;
    }
}
