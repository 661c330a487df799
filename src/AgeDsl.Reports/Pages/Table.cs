using System.Globalization;

namespace AgeDsl.Reports;

/// <summary>Text for people, and the number behind it for CSV.</summary>
internal readonly record struct Cell(string Text, double? Value = null, string CsvFormat = "G8")
{
    public static implicit operator Cell(string text) => new(text);

    public static implicit operator Cell(long count) => new(count.ToString("#,0", CultureInfo.InvariantCulture), count);

    public override string ToString() => Text;
}

internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    private const int MostRowsShown = 70;
    private const int MostColumnsShown = 22;

    public bool IsSmall => Rows.Count <= MostRowsShown && Columns.Count <= MostColumnsShown;

    /// <summary>Columns that are blank in every row are left out.</summary>
    public static Table Of<TRow>(IEnumerable<TRow> rows, params IEnumerable<(string Name, Func<TRow, Cell> Cell)> columns)
    {
        TRow[] all = [.. rows];
        (string Name, Cell[] Cells)[] filled =
        [
            .. columns.Select(column => (column.Name, Cells: all.Select(column.Cell).ToArray()))
            .Where(column => column.Cells.Any(cell => cell.Text.Length > 0)),
        ];
        return new Table([.. filled.Select(column => column.Name)], [.. all.Select((_, row) => filled.Select(column => column.Cells[row]).ToArray())]);
    }

    public string ToCsv() =>
        string.Concat(Rows.Select(row => row.Select(Field)).Prepend(Columns.Select(name => Field(name))).Select(row => string.Join(',', row) + "\n"));

    private static string Field(Cell cell)
    {
        if (cell.Value is { } number)
        {
            return double.IsFinite(number) ? (number + 0.0).ToString(cell.CsvFormat, CultureInfo.InvariantCulture) : "NA";
        }

        // A spreadsheet would run text that starts like a formula.
        bool looksLikeFormula = cell.Text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..]
            && !double.TryParse(cell.Text, CultureInfo.InvariantCulture, out _);
        string text = looksLikeFormula ? "'" + cell.Text : cell.Text;
        return text.Any(letter => letter is ',' or ';' or '"' || char.IsControl(letter)) ? $"\"{text.Replace("\"", "\"\"", StringComparison.Ordinal)}\"" : text;
    }
}
