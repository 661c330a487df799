using System.Globalization;
using System.Text;

namespace AgeDsl.Reports;

/// <summary>Text for people, and the number behind it for CSV.</summary>
internal readonly record struct Cell(string Text, double? Value = null, string CsvFormat = "G8")
{
    /// <summary>The name behind a label.</summary>
    public string? CsvText { get; init; }

    public static implicit operator Cell(string text) => new(text);

    public static implicit operator Cell(long count) => new(count.ToString("#,0", CultureInfo.InvariantCulture), count);

    public override string ToString() => Text;
}

internal sealed record Table(IReadOnlyList<string> Columns, IReadOnlyList<IReadOnlyList<Cell>> Rows)
{
    private const int MostRowsShown = 70;
    private const int MostColumnsShown = 22;

    public bool IsSmall => !IsTooLong(Rows.Count) && Columns.Count <= MostColumnsShown;

    public static TableOf<TRow> Of<TRow>(IEnumerable<TRow> rows) => new([.. rows]);

    public static bool IsTooLong(int rows) => rows > MostRowsShown;

    public string ToCsv() => Csv(Columns, Rows);

    /// <summary>For rows that are too many to hold as cells.</summary>
    public static string Csv(IEnumerable<string> columns, IEnumerable<IEnumerable<Cell>> rows)
    {
        var text = new StringBuilder();
        foreach (IEnumerable<Cell> row in rows.Prepend(columns.Select(name => new Cell(name))))
        {
            text.AppendJoin(',', row.Select(Field)).Append('\n');
        }

        return text.ToString();
    }

    private static string Field(Cell cell)
    {
        if (cell.Value is { } number)
        {
            return double.IsFinite(number) ? (number + 0.0).ToString(cell.CsvFormat, CultureInfo.InvariantCulture) : "NA";
        }

        string text = Defused(cell.CsvText ?? cell.Text);
        bool needsQuotes = text.Any(letter => letter is ',' or ';' or '"' || char.IsControl(letter));
        return needsQuotes ? '"' + text.Replace("\"", "\"\"", StringComparison.Ordinal) + '"' : text;
    }

    // A spreadsheet would run text that starts like a formula.
    private static string Defused(string text)
    {
        bool startsLikeFormula = text.AsSpan().TrimStart() is ['=' or '+' or '-' or '@', ..];
        return startsLikeFormula && !double.TryParse(text, CultureInfo.InvariantCulture, out _) ? "'" + text : text;
    }
}

/// <summary>Builds a table a column at a time. A column that is blank in every row is left out.</summary>
internal sealed class TableOf<TRow>(TRow[] rows)
{
    private readonly List<string> headings = [];
    private readonly List<Cell[]> columns = [];

    public static implicit operator Table(TableOf<TRow> built) => built.ToTable();

    public TableOf<TRow> With(string heading, Func<TRow, Cell> cellOf)
    {
        Cell[] cells = [.. rows.Select(cellOf)];
        if (cells.Any(cell => cell.Text.Length > 0))
        {
            headings.Add(heading);
            columns.Add(cells);
        }

        return this;
    }

    public Table ToTable()
    {
        Cell[] Row(int row) => [.. columns.Select(column => column[row])];

        return new Table(headings, [.. Enumerable.Range(0, rows.Length).Select(Row)]);
    }
}
