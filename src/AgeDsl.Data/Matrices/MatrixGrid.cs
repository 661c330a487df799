namespace AgeDsl.Data;

/// <param name="Start">The row's first cell, which may be its label.</param>
internal sealed record MatrixRow(Cell Start, Cell[] Cells);

/// <summary>A matrix told apart from its titles, labels and totals. A list of labels is empty where the file has none.</summary>
internal sealed record MatrixGrid(Cell Start, Cell[] RowLabels, Cell[] ColumnLabels, IReadOnlyList<MatrixRow> Values)
{
    /// <param name="rowCount">With <paramref name="columnCount"/>, what the scenario states, if it does.</param>
    public static MatrixGrid Of(List<Cell[]> file, int? rowCount, int? columnCount)
    {
        List<Cell[]> grid = WithoutTitles([.. file.Select(row => row[..row.FilledWidth()])]);
        grid = WithoutTotals(grid);
        Cell start = grid[0][0];
        if (grid is [var line] && line.Length == rowCount * columnCount)
        {
            grid = [.. line.Chunk(columnCount!.Value)];
        }

        Cell[] heading = grid.Count > 1 && IsHeading(grid[0]) ? grid[0] : [];
        List<Cell[]> rows = heading.Length > 0 ? grid[1..] : grid;
        bool hasRowLabels = columnCount is null
            ? heading.Length > 0 && rows.Any(row => IsLabel(row[0]))
            : rows[0].Length == columnCount + 1;

        int skipped = hasRowLabels ? 1 : 0;
        int width = rows[0].Length - skipped;
        Cell[] rowLabels = hasRowLabels ? [.. rows.Select(row => row[0])] : [];
        Cell[] columnLabels = [.. heading.TakeLast(width)];
        return new MatrixGrid(start, rowLabels, columnLabels, [.. rows.Select(row => new MatrixRow(row[0], row[skipped..]))]);
    }

    // Probabilities are at most 1, so a larger number or a word marks a label.
    private static bool IsLabel(Cell cell) => cell.Number is not <= 1;

    private static bool IsHeading(Cell[] row)
    {
        Cell[] labels = row[1..];
        bool areAgesOrWords = labels.All(cell => cell.Number is null || cell.Age is not null);
        return labels.Any(IsLabel) && areAgesOrWords && row.DistinctBy(cell => cell.Text).Count() >= labels.Length;
    }

    private static List<Cell[]> WithoutTitles(List<Cell[]> grid)
    {
        static bool IsTitle(Cell[] row) => row.Filled().DistinctBy(cell => cell.Text).Count() == 1 && row[^1].Number is null;

        return grid[grid.SkipLast(1).TakeWhile(IsTitle).Count()..];
    }

    private static List<Cell[]> WithoutTotals(List<Cell[]> grid)
    {
        SourceFile source = grid[0][0].Source;
        if (grid.Count > 2 && Footers.IsSummary(grid[^1]))
        {
            source.Remark($"Not used: the totals on {Rows.Lines([grid[^1]])}.");
            grid = grid[..^1];
        }

        Cell[] top = grid[0];
        if (grid.Count > 1 && top.Length > 2 && Footers.IsSummary([top[^1]]) && grid.All(row => row.Length > 1))
        {
            source.Remark($"Not used: the column {Quote(top[^1].Text)}.");
            grid = [.. grid.Select(row => row[..^1])];
        }

        return grid;
    }
}
