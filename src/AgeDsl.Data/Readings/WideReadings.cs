namespace AgeDsl.Data;

/// <summary>A row for each fish, and a column for each reader.</summary>
internal static class WideReadings
{
    private const int RowsToJudge = 20;

    private static readonly HashSet<string> Tallies = new(StringComparer.OrdinalIgnoreCase) { "count", "n", "frequency", "freq", "number" };

    private static readonly HashSet<string> OtherColumns = new(StringComparer.OrdinalIgnoreCase)
    {
        "id", "fish", "fishid", "sample", "sampleid", "specimen", "length", "len", "tl", "weight", "sex", "year",
            "month", "qtr", "quarter", "area", "haul", "station", "maturity", "cv", "modalage",
    };

    public static (string[] Readers, ReadFish[] Fish) Read(ReadingRows rows)
    {
        (ReadingsFile file, Table table) = rows;
        (string Name, int[] Columns)[] readers = file.Readers.Count > 0
            ? [.. file.Readers.Select(reader => (reader.Key, reader.Value.Select(table.Column).ToArray()))]
            : Unlisted(rows);
        foreach (int twice in readers.SelectMany(reader => reader.Columns).CountBy(column => column)
            .Where(column => column.Value > 1).Select(column => column.Key))
        {
            table.Header[twice].Report(Catalogue.MalformedTable, $"The column {Quote(table.Header[twice].Text)} is listed twice under 'readers'.");
        }

        (int Reader, int Repeat, int Column)[] turns =
            [.. readers.SelectMany((reader, index) => reader.Columns.Select((column, repeat) => (index, repeat, column)))];
        int? names = file.Fish is null ? null : table.Column(file.Fish);
        List<AgeReading> readings = [];
        ReadFish FishOf(Cell[] row)
        {
            string[] groups = rows.GroupsOf(row);
            readings.Clear();
            foreach ((int reader, int repeat, int column) in turns)
            {
                if (table.Age(row, column) is { } age)
                {
                    readings.Add(new AgeReading(reader, age, repeat, groups));
                }
            }

            return new ReadFish(names is { } name ? row[name].Text : ReadingRows.LineOf(row), rows.CountOf(row), [.. readings]);
        }

        return ([.. readers.Select(reader => reader.Name)], [.. table.Rows.Select(FishOf)]);
    }

    public static bool IsTally(Table table, int column) => Tallies.Contains(table.Header[column].Text);

    /// <summary>Why a column is unlikely to hold ages; null if it may.</summary>
    public static string? Doubt(Table table, int column)
    {
        Cell[] filled = [.. table.Rows.Select(row => row[column]).Where(cell => !cell.IsMissing).Take(50 * RowsToJudge)];
        return IsTally(table, column) ? "looks like a tally"
            : OtherColumns.Contains(string.Concat(table.Header[column].Text.Where(char.IsLetter))) ? "has the name of another kind of column"
            : filled.Length > 2 && 2 * filled.Count(cell => cell.Age is null) > filled.Length ? "mostly holds other things than ages"
            : filled.Length >= RowsToJudge && filled.DistinctBy(cell => cell.Text).Count() == filled.Length ? "never repeats a value, like an id"
            : null;
    }

    // Taking an id or a length for a reader would give numbers that look like results.
    private static (string, int[])[] Unlisted(ReadingRows rows)
    {
        Table table = rows.Table;
        int[] columns = [.. table.Columns.Except(rows.File.NamedColumns.Select(table.Column))];
        foreach ((int column, string? doubt) in columns.Select(column => (column, Doubt(table, column))).Where(each => each.Item2 is not null))
        {
            table.Header[column].Report(
                Catalogue.MalformedTable,
                $"{Quote(table.Header[column].Text)} {doubt}, so it is not taken for a reader. List the 'readers', or name it as 'count', 'fish' or one of the 'groups'.");
        }

        table.Header[0].Source.ThrowIfRefused();
        return [.. columns.Select(column => (table.Header[column].Text, new[] { table.Column(table.Header[column].Text) }))];
    }
}
