namespace AgeDsl.Data;

/// <summary>Applies a data set's <c>where</c>.</summary>
internal static class RowFilter
{
    /// <summary>As a value under <c>where</c>, it picks the rows that have none.</summary>
    public const string NoValue = "NA";

    /// <summary>Keeps the rows in which each named column holds one of its values.</summary>
    public static Table Where(this Table table, IEnumerable<KeyValuePair<string, IReadOnlyList<string>>> conditions)
    {
        if (table.Rows.Count == 0)
        {
            throw table.Start.Refuse(Catalogue.NoData, "There are no rows under the header.");
        }

        Table kept = table;
        foreach ((string name, IReadOnlyList<string> values) in conditions)
        {
            int column = table.Column(name);
            Wanted[] wanted = [.. values.Select(value => Wanted.Of(value, table.Source.Notation))];
            WarnOfAbsentValues(table, column, wanted);

            string reason = $"'{name}' is not {string.Join(" or ", values)}";
            kept = kept.Without(row => !wanted.Any(value => value.Takes(row[column])), reason);
            if (kept.Rows.Count == 0)
            {
                string message = $"No row is left in which {Quote(name)} is {Quote(values[0])}.";
                throw table.Header[column].Cell.Refuse(Catalogue.NoData, $"{message} {Hint(table, column, values[0])}");
            }
        }

        return kept;
    }

    private static void WarnOfAbsentValues(Table table, int column, Wanted[] wanted)
    {
        foreach (Wanted value in wanted.Where(value => !table.CellsOf(column).Any(value.Takes)))
        {
            string name = Quote(table.NameOf(column));
            table.Source.Warn($"'where' asks for {Quote(value.Text)} in {name}, which no row has. "
                + Hint(table, column, value.Text));
        }
    }

    private static string Hint(Table table, int column, string value) =>
        Suggest(value, table.CellsOf(column).Select(cell => cell.Text).Distinct());

    /// <summary>A word, a number, or a range such as 2005..2020.</summary>
    private sealed record Wanted(string Text, string Key, double? Least, double? Most)
    {
        public static Wanted Of(string text, Notation notation)
        {
            string[] ends = text.Split("..", 2, StringSplitOptions.TrimEntries);
            return new Wanted(text, Table.Key(text), notation.Parse(ends[0]), notation.Parse(ends[^1]));
        }

        public bool Takes(Cell cell)
        {
            if (Text == cell.Text || (Key == NoValue && cell.IsUnnamed))
            {
                return true;
            }

            return (cell.Number is { } number && number >= Least && number <= Most) || Table.Key(cell.Text) == Key;
        }
    }
}
