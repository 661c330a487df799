namespace AgeDsl.Data;

/// <summary>A row for each fish, and a column for each reader.</summary>
internal static class WideReadings
{
    public static ReadersAndFish Read(ReadingRows rows)
    {
        Table table = rows.Table;
        int[] idColumns = [.. rows.File.IdColumns.Select(table.Column)];
        ReaderColumns[] readers = rows.File.Readers.Count > 0 ? Listed(rows) : Unlisted(table, rows.File);

        List<Turn> turns = [];
        foreach ((int reader, ReaderColumns own) in readers.Index())
        {
            turns.AddRange(own.Columns.Select((column, repeat) => new Turn(reader, own.Name, repeat, column)));
        }

        RefuseTwins(table, turns);
        ReadFish[] fish = [.. table.Rows.Select(row => FishOf(row, rows, turns, idColumns))];

        table.Source.ThrowIfRefused();
        int[] ageColumns = [.. turns.Where(turn => !rows.File.MayHaveFractions(turn.Name)).Select(turn => turn.Column)];
        WideDoubts.Warn(rows, ageColumns, idColumns);
        return new ReadersAndFish([.. readers.Select(reader => reader.Name)], fish);
    }

    private static ReaderColumns[] Listed(ReadingRows rows) =>
        [.. rows.File.Readers.Select(reader => new ReaderColumns(reader.Key, [.. reader.Value.Select(rows.Table.Column)]))];

    // Taking an id or a length for a reader would give numbers that look like results.
    private static ReaderColumns[] Unlisted(Table table, ReadingsFile file)
    {
        int[] columns = [.. table.Columns.Except(table.Used)];
        foreach (int column in columns)
        {
            Heading heading = table.Header[column];
            if (heading.Repeat == 2)
            {
                heading.Cell.Report(Catalogue.MalformedTable, $"Two columns are named {Quote(heading.Aliases[0])}. List the 'readers'.");
            }
            else if (!file.MayHaveFractions(table.NameOf(column)) && UnlikelyReaders.Reason(table, column) is { } reason)
            {
                heading.Cell.Report(
                    Catalogue.MalformedTable,
                    $"{Quote(heading.Name)} {reason}, so it is not taken for a reader. "
                    + "List the 'readers', or name it as 'count', 'fish' or one of the 'groups'.");
            }
        }

        table.Source.ThrowIfRefused();
        table.Used.UnionWith(columns);
        return [.. columns.Select(column => new ReaderColumns(table.NameOf(column), [column]))];
    }

    private static void RefuseTwins(Table table, List<Turn> turns)
    {
        foreach ((int column, _) in turns.CountBy(turn => turn.Column).Where(uses => uses.Value > 1))
        {
            Cell heading = table.Header[column].Cell;
            heading.Report(Catalogue.MalformedTable, $"The column {Quote(heading.Text)} is listed twice under 'readers'.");
        }
    }

    private static ReadFish FishOf(Cell[] row, ReadingRows rows, List<Turn> turns, int[] idColumns)
    {
        string[] groups = rows.Groups.Of(row);
        List<AgeReading> readings = [];
        foreach (Turn turn in turns)
        {
            if (rows.ReadingOf(row, turn.Column, turn.Reader, turn.Name) is { } reading)
            {
                readings.Add(reading with { Repeat = turn.Repeat, Groups = groups });
            }
        }

        string label = FishIds.Of(row, idColumns) is { } id ? FishIds.Label(id) : ReadingRows.LineOf(row);
        return rows.FishOf(label, [row], [.. readings]);
    }

    private sealed record ReaderColumns(string Name, int[] Columns);

    private readonly record struct Turn(int Reader, string Name, int Repeat, int Column);
}
