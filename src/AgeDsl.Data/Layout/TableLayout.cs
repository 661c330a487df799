namespace AgeDsl.Data;

/// <summary>What is known of a table before it is read.</summary>
internal sealed record TableRequest
{
    public string? Sheet { get; init; }

    /// <summary>Columns that the header is known to hold, by which it is told from titles above it.</summary>
    public IReadOnlyList<string> Named { get; init; } = [];

    public bool HasHeader { get; init; } = true;

    /// <summary>Whether its headings may be ages or lengths, so that a row of numbers can be the header.</summary>
    public bool HasAgeHeadings { get; init; }

    public int? FirstLine { get; init; }

    public int? LastLine { get; init; }
}

/// <summary>Finds the table among the rows of a file: its header under any titles, and its rows above any totals.</summary>
internal static class TableLayout
{
    public static Table Read(SourceFile source, TableRequest request)
    {
        if (LowestoftFile.TryRead(source, request.Sheet) is { } lowestoft)
        {
            return lowestoft;
        }

        List<Cell[]> grid = WithinLines(Grid(source, request.Sheet), request);
        var profile = GridProfile.Of(grid);
        HeaderPlace place = new HeaderSearch(grid, profile, request).Find();
        List<Cell[]> body = Footers.Remove(place, profile);

        Table table = TableFrame.Of(place, body);
        ThousandsPoints.Mark(table);
        source.ThrowIfRefused();
        return table;
    }

    /// <summary>The rows of a file that hold anything.</summary>
    public static List<Cell[]> Grid(SourceFile source, string? sheet = null)
    {
        List<Cell[]> rows = source.IsWorkbook ? WorkbookGrid.Read(source, sheet) : TextGrid.Read(source);
        rows.RemoveAll(Rows.IsBlank);
        if (rows.Count == 0)
        {
            throw source.Refuse(Catalogue.NoData, Position.Start, "The file is empty.");
        }

        source.Notation.ShowsDecimalCommas = rows.Any(row => row.Any(cell => Notation.HasDecimalComma(cell.Text)));
        return rows;
    }

    private static List<Cell[]> WithinLines(List<Cell[]> grid, TableRequest request)
    {
        bool IsOutside(Cell[] row) => row.Line() < request.FirstLine || row.Line() > request.LastLine;

        List<Cell[]> outside = grid.FindAll(IsOutside);
        if (outside.Count == grid.Count)
        {
            throw grid[0][0].Refuse(Catalogue.NoData, "There is nothing from 'first_line' to 'last_line'.");
        }

        if (outside.Count > 0)
        {
            grid[0][0].Source.Remark($"Not used, by 'first_line' and 'last_line': {Rows.Lines(outside)}.");
            grid.RemoveAll(IsOutside);
        }

        return grid;
    }
}
