namespace AgeDsl.Data;

/// <summary>A header and the rows under it. Every kind of data is read through this.</summary>
/// <param name="Rows">Each as long as the header.</param>
internal sealed record Table(Cell[] Header, IReadOnlyList<Cell[]> Rows)
{
    /// <summary>The columns that have a name.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Length).Where(column => !Header[column].IsEmpty);

    public static bool Same(string left, string right) => left == right || Plain(left).Equals(Plain(right), StringComparison.OrdinalIgnoreCase);

    /// <summary>The rows of several tables under one header, their columns matched by name. A column that a table lacks is missing in its rows.</summary>
    public static Table Join(IReadOnlyList<Table> tables)
    {
        if (tables is [var only])
        {
            return only;
        }

        Cell[] header = [.. tables.SelectMany(table => table.Columns.Select(column => table.Header[column]))
            .DistinctBy(cell => Plain(cell.Text).ToUpperInvariant())];
        IEnumerable<Cell[]> Aligned(Table table)
        {
            int?[] columns = [.. header.Select(heading => table.Find(heading.Text))];
            if (header.Where((_, index) => columns[index] is null).Select(cell => cell.Text).ToArray() is [_, ..] lacking)
            {
                table.Header[0].Source.Remark($"It lacks {List(lacking)}, which count as missing in its rows.");
            }

            return table.Rows.Select(row => columns.Select(column => column is { } own ? row[own] : row[0] with { Text = "" }).ToArray());
        }

        return new Table(header, [.. tables.SelectMany(Aligned)]);
    }

    public int? Find(string name)
    {
        int[] matches = [.. Columns.Where(column => Same(Header[column].Text, name))];
        int[] exact = [.. matches.Where(column => Header[column].Text == name)];
        return (exact.Length > 0 ? exact : matches) switch
        {
            [] => null,
            [var only] => only,
            [_, var second, ..] => throw Header[second].Refuse(Catalogue.MalformedTable, $"Two columns are named {Quote(name)}."),
        };
    }

    public int Column(string name) => Find(name)
        ?? throw Header[0].Refuse(Catalogue.MissingColumn, $"There is no column {Quote(name)}. "
            + (name.Contains(',') ? "In the scenario, write a list as [a, b]." : Suggest(name, Columns.Select(column => Header[column].Text))));

    /// <summary>Keeps the rows in which each named column holds one of its values, or lies in one such as 2005..2020.</summary>
    public Table Where(IEnumerable<KeyValuePair<string, IReadOnlyList<string>>> conditions)
    {
        Table kept = Rows.Count > 0 ? this : throw Header[0].Refuse(Catalogue.NoData, "There are no rows under the header.");
        foreach ((string name, IReadOnlyList<string> values) in conditions)
        {
            int column = Column(name);
            (string Text, double?[] Ends)[] wanted =
                [.. values.Select(value => (value, value.Split("..", 2).Select(end => (Header[0] with { Text = end.Trim() }).Number).ToArray()))];
            bool IsWanted(Cell cell) => wanted.Any(value => Same(value.Text, cell.Text) || (cell.Number >= value.Ends[0] && cell.Number <= value.Ends[^1]));
            kept = kept.Without(row => !IsWanted(row[column]), $"'{name}' is not {string.Join(" or ", values)}");
            if (kept.Rows.Count == 0)
            {
                throw Header[column].Refuse(
                    Catalogue.NoData,
                    $"No row is left in which {Quote(name)} is {Quote(values[0])}. {Suggest(values[0], Rows.Select(row => row[column].Text).Distinct())}");
            }
        }

        return kept;
    }

    /// <summary>Leaves rows out, and has the report say how many and why.</summary>
    public Table Without(Func<Cell[], bool> isLeftOut, string reason)
    {
        Table kept = this with { Rows = [.. Rows.Where(row => !isLeftOut(row))] };
        if (kept.Rows.Count < Rows.Count)
        {
            Header[0].Source.Remark(Invariant($"{Rows.Count - kept.Rows.Count} row(s) are left out because {reason}."));
        }

        return kept;
    }

    /// <summary>The number in a cell, or null if it is missing. Anything else is reported.</summary>
    public double? Number(Cell[] row, int column, string expected, Func<double, bool> allows) =>
        Checked(row[column], column, expected, row[column].Number is { } number && allows(number) ? number : null);

    public int? Age(Cell[] row, int column) => (int?)Checked(row[column], column, AgeExpected, row[column].Age);

    public int? Count(Cell[] row, int column) =>
        (int?)Number(row, column, "a whole number of fish", count => count is >= 0 and <= Limits.FishInCell && double.IsInteger(count));

    public void ReportMissing(Cell[] row, int column) => row[column].Report(Catalogue.InvalidCell, $"{Quote(Header[column].Text)} is missing in this row.");

    private static string AgeExpected { get; } = Invariant($"a whole age from 0 to {Limits.OldestAge}");

    private static string Plain(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private double? Checked(Cell cell, int column, string expected, double? value)
    {
        if (cell.IsMissing)
        {
            return null;
        }

        if (cell.IsAmbiguous || value is null)
        {
            cell.Report(Catalogue.InvalidCell, cell.Fault(Header[column].Text, expected));
        }

        return value;
    }
}
