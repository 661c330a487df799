namespace AgeDsl.Data;

/// <summary>Puts the rows of several tables under one header, their columns matched by name.</summary>
internal static class TableJoin
{
    /// <summary>A column that a table lacks is missing in its rows.</summary>
    public static Table Of(IReadOnlyList<Table> tables)
    {
        if (tables is [var only])
        {
            return only;
        }

        IEnumerable<Heading> headings = tables.SelectMany(table => table.Columns.Select(column => table.Header[column]));
        Heading[] header = [.. headings.DistinctBy(heading => Table.Key(heading.Name))];
        List<Cell[]> rows = [];
        List<Shortfall> shortfalls = [];
        foreach (Table table in tables)
        {
            int?[] ownColumns = [.. header.Select(heading => table.Find(heading.Name))];
            rows.AddRange(table.Rows.Select(row => Aligned(row, ownColumns)));
            shortfalls.AddRange(ShortfallsOf(table, ownColumns));
        }

        return new Table(header, rows)
        {
            Shortfalls = shortfalls,
            Lowestoft = tables[0].Lowestoft,
            IsHeadless = tables[0].IsHeadless,
        };
    }

    private static Cell[] Aligned(Cell[] row, int?[] ownColumns) =>
        [.. ownColumns.Select(own => own is { } column ? row[column] : row[0] with { Text = "" })];

    private static IEnumerable<Shortfall> ShortfallsOf(Table table, int?[] ownColumns)
    {
        int[] Joined(Func<int?, bool> isLacking) =>
            [.. Enumerable.Range(0, ownColumns.Length).Where(column => isLacking(ownColumns[column]))];

        foreach (Shortfall row in table.Shortfalls)
        {
            yield return row with { Columns = Joined(own => own is not null && row.Columns.Contains(own.Value)) };
        }

        int[] absent = Joined(own => own is null);
        if (absent.Length > 0)
        {
            yield return new Shortfall(table.Start, absent, IsWholeFile: true);
        }
    }
}
