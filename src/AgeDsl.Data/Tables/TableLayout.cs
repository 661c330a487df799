namespace AgeDsl.Data;

/// <summary>Finds the table among the rows of a file: its header under any titles, and its rows above any totals.</summary>
internal static class TableLayout
{
    private const int MostTitles = 20;

    private static readonly HashSet<string> Summaries = new(
        StringComparer.OrdinalIgnoreCase) { "total", "totals", "total:", "grand total", "sum", "mean", "average" };

    /// <summary>The rows of a file that hold anything.</summary>
    public static List<Cell[]> Grid(SourceFile source, string? sheet = null)
    {
        List<Cell[]> rows = source.IsWorkbook ? WorkbookGrid.Read(source, sheet) : LowestoftGrid.TryRead(source, sheet) ?? TextGrid.Read(source);
        rows.RemoveAll(row => row.All(cell => cell.IsEmpty));
        source.ShowsDecimalCommas = rows.Any(row => row.Any(cell => cell.HasDecimalComma));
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
        while (rows is [_, .., var last] && Summaries.Contains(last.First(cell => !cell.IsEmpty).Text))
        {
            source.Remark(Invariant($"Line {last[0].Position.Line} is left out because it is a row of totals."));
            rows.RemoveAt(rows.Count - 1);
        }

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
                row[^1].Report(Catalogue.MalformedTable, Invariant($"This row has {row.Length} fields, but the header has {width}."));
            }

            rows[index] = row.Length == width ? row : [.. row.Take(width)];
        }

        source.ThrowIfRefused();
        return new Table(header[..width], rows);
    }

    // Without names to go by, the header is the first row that is about as wide as the table: a title is narrower.
    private static int FindHeader(List<Cell[]> grid, IReadOnlyList<string> named)
    {
        List<Cell[]> top = [.. grid.Take(MostTitles)];
        int byName = top.FindIndex(row => named.Count > 0 && named.All(name => row.Any(cell => Table.Same(cell.Text, name))));
        int widest = top.Max(row => row.Count(cell => !cell.IsEmpty));
        return byName >= 0 ? byName : Math.Max(0, top.FindIndex(row => row.Count(cell => !cell.IsEmpty) > Math.Max(1, widest / 2)));
    }
}
