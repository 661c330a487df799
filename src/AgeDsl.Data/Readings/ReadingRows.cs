namespace AgeDsl.Data;

/// <summary>What any layout of readings comes to.</summary>
internal sealed record ReadersAndFish(string[] Readers, ReadFish[] Fish);

/// <summary>What every layout of readings takes from a row: its groups and its number of fish.</summary>
internal sealed record ReadingRows(ReadingsFile File, Table Table, int[] GroupColumns, int? CountColumn)
{
    private const string NoGroup = "(missing)";

    // The first spelling of each label, so that North and north are one group.
    private readonly Dictionary<(int Column, string Key), string> spellings = [];

    public static ReadingRows Of(ReadingsFile file, Table table)
    {
        int[] groups = [.. file.Groups.Select(table.Column)];
        return new ReadingRows(file, table, groups, file.Count is null ? null : table.Column(file.Count));
    }

    public static string LineOf(Cell[] row)
    {
        SourceFile source = row[0].Source;
        return Invariant($"line {row.Line()}") + (source.IsFollower ? $" of {source.Name}" : "");
    }

    public string[] GroupsOf(Cell[] row) => GroupColumns.Length == 0 ? [] : [.. GroupColumns.Select(column => LabelOf(row, column))];

    public string LabelOf(Cell[] row, int column)
    {
        Cell cell = row[column];
        if (cell.IsMissing)
        {
            return NoGroup;
        }

        (int, string) key = (column, Table.Key(cell.Text));
        return spellings.TryAdd(key, cell.Text) ? cell.Text : spellings[key];
    }

    public int CountOf(Cell[] row)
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
}
