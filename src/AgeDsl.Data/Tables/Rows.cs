namespace AgeDsl.Data;

/// <summary>What is often asked of a row of cells.</summary>
internal static class Rows
{
    public static int Line(this Cell[] row) => row[0].Line;

    public static IEnumerable<Cell> Filled(this Cell[] row) => row.Where(cell => !cell.IsEmpty);

    public static bool IsBlank(this Cell[] row) => Array.TrueForAll(row, cell => cell.IsEmpty);

    /// <summary>The number of cells up to the last that holds anything.</summary>
    public static int FilledWidth(this Cell[] row) => Array.FindLastIndex(row, cell => !cell.IsEmpty) + 1;

    /// <summary>The cell in a column, or an empty one past the row's end.</summary>
    public static Cell At(this Cell[] row, int column) => column < row.Length ? row[column] : row[^1] with { Text = "" };

    /// <summary>Such as "line 7", or "lines 7..9, 12".</summary>
    public static string Lines(IEnumerable<Cell[]> rows) => Phrases.Numbered("line", rows.Select(Line));
}
