namespace AgeDsl.Data;

/// <summary>A header and the rows under it. Every kind of data is read through this.</summary>
internal sealed class Table
{
    private readonly SourceFile source;

    private Table(SourceFile source, Cell[] header, List<Cell[]> rows) => (this.source, Header, Rows) = (source, header, rows);

    public Cell[] Header { get; }

    /// <summary>Each as long as the header.</summary>
    public IReadOnlyList<Cell[]> Rows { get; }

    /// <summary>The columns that have a name.</summary>
    public IEnumerable<int> Columns => Enumerable.Range(0, Header.Length).Where(column => !Header[column].IsEmpty);

    /// <summary>The rows of a file that hold anything.</summary>
    public static List<Cell[]> Grid(SourceFile source, string? sheet = null)
    {
        List<Cell[]> rows = source.IsWorkbook ? WorkbookGrid.Read(source, sheet) : TextGrid.Read(source);
        rows.RemoveAll(row => row.All(cell => cell.IsEmpty));
        return rows.Count > 0 ? rows : throw source.Refuse(Catalogue.NoData, Position.Start, "The file is empty.");
    }

    /// <param name="named">Columns that the header is known to hold, by which it is told from titles above it.</param>
    public static Table Read(SourceFile source, string? sheet, IReadOnlyList<string> named)
    {
        List<Cell[]> grid = Grid(source, sheet);
        int headerRow = FindHeader(grid, named);
        if (headerRow > 0)
        {
            source.Remark(Invariant($"The header is on line {grid[headerRow][0].Position.Line}; the lines above it are titles."));
        }

        Cell[] header = grid[headerRow];
        List<Cell[]> rows = grid[(headerRow + 1)..];
        if (rows.Count > 0 && rows.All(row => row.Length == header.Length + 1 && !row[^1].IsEmpty) && rows.DistinctBy(row => row[0].Text).Count() == rows.Count)
        {
            source.Remark("The first column has no heading and is taken as row names.");
            header = [header[0] with { Text = "" }, .. header];
        }

        int width = Array.FindLastIndex(header, cell => !cell.IsEmpty) + 1;
        for (int index = 0; index < rows.Count; index++)
        {
            Cell[] row = rows[index];
            if (row.Length < width || row.Skip(header.Length).Any(cell => !cell.IsEmpty))
            {
                source.Report(Catalogue.MalformedTable, row[^1].Position, Invariant($"This row has {row.Length} fields, but the header has {width}."));
            }

            rows[index] = row.Length == width ? row : [.. row.Take(width)];
        }

        source.ThrowIfRefused();
        return new Table(source, header[..width], rows);
    }

    public int? Find(string name)
    {
        int[] matches = [.. Columns.Where(column => Same(Header[column].Text, name))];
        int[] exact = [.. matches.Where(column => Header[column].Text == name)];
        return (exact.Length > 0 ? exact : matches) switch
        {
            [] => null,
            [var only] => only,
            [_, var second, ..] => throw source.Refuse(Catalogue.MalformedTable, Header[second].Position, $"Two columns are named {Quote(name)}."),
        };
    }

    public int Column(string name) => Find(name)
        ?? throw source.Refuse(Catalogue.MissingColumn, Header[0].Position, $"There is no column {Quote(name)}. {Suggest(name, Columns.Select(column => Header[column].Text))}");

    /// <summary>Keeps the rows in which each named column holds one of its values.</summary>
    public Table Where(IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> conditions)
    {
        List<Cell[]> kept = [.. Rows];
        foreach ((string name, IReadOnlyList<string> values) in conditions)
        {
            int column = Column(name);
            Cell[] wanted = [.. values.Select(value => new Cell(value, Position.Start))];
            int dropped = kept.RemoveAll(row => !wanted.Any(value => Same(value.Text, row[column].Text) || (value.Number is { } number && number == row[column].Number)));
            source.Remark(Invariant($"{dropped} rows are left out because '{name}' is not {string.Join(" or ", values)}."));
            if (kept.Count == 0 && Rows.Count > 0)
            {
                throw source.Refuse(
                    Catalogue.NoData, Header[column].Position, $"No row is left in which {Quote(name)} is {Quote(values[0])}. {Suggest(values[0], Rows.Select(row => row[column].Text).Distinct())}");
            }
        }

        source.Remark(Invariant($"{kept.Count} rows are read."));
        return kept.Count > 0 ? new Table(source, Header, kept) : throw source.Refuse(Catalogue.NoData, Header[0].Position, "There are no rows under the header.");
    }

    /// <summary>The number in a cell, or null if it is missing. Anything else is reported.</summary>
    public double? Number(Cell[] row, int column, string expected, Func<double, bool> allows) =>
        Checked(row, column, expected, row[column].Number is { } number && allows(number) ? number : null);

    public int? Age(Cell[] row, int column) => (int?)Checked(row, column, $"a whole age from 0 to {Limits.OldestAge}", row[column].Age);

    public int? Count(Cell[] row, int column) => (int?)Number(row, column, "a whole number of fish", count => count is >= 0 and <= 1e8 && double.IsInteger(count));

    public bool IsMissing(Cell cell) => cell.IsMissing || source.Path.Length < 0;

    public void ReportMissing(Cell[] row, int column) =>
        source.Report(Catalogue.InvalidCell, row[column].Position, $"{Quote(Header[column].Text)} is missing in this row.");

    private static bool Same(string left, string right) => Plain(left).Equals(Plain(right), StringComparison.OrdinalIgnoreCase);

    private static string Plain(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private static int FindHeader(List<Cell[]> grid, IReadOnlyList<string> named)
    {
        const int MostTitles = 20;
        List<Cell[]> top = [.. grid.Take(MostTitles)];
        int byName = top.FindIndex(row => named.Count > 0 && named.All(name => row.Any(cell => Same(cell.Text, name))));
        return byName >= 0 ? byName : Math.Max(0, top.FindIndex(row => row.Count(cell => !cell.IsEmpty) > 1));
    }

    private double? Checked(Cell[] row, int column, string expected, double? value)
    {
        Cell cell = row[column];
        if (cell.IsMissing)
        {
            return null;
        }

        if (cell.IsAmbiguous || value is null)
        {
            source.Report(
                Catalogue.InvalidCell,
                cell.Position,
                cell.IsAmbiguous
                    ? $"The comma in {Quote(cell.Text)} could mark decimals or thousands. Save the number without a thousands mark, or with a decimal point."
                    : $"{Quote(cell.Text)} in column {Quote(Header[column].Text)} is not {expected}. Mark a missing value with NA or leave it blank.");
        }

        return value;
    }
}
