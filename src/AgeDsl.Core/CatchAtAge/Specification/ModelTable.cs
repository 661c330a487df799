namespace AgeDsl.Core;

/// <summary>Numbers by year, age, length, sex, stock, area or fleet, for the formulas of a population model.</summary>
public sealed class ModelTable
{
    /// <summary>The columns that hold labels, each of which picks the rows for that part of the model.</summary>
    internal static readonly string[] LabelColumns = ["stock", "area", "fleet", "sex"];

    internal ModelTable(string name, string file, int headerLine, IReadOnlyList<string> columns, IReadOnlyList<DataRow> rows) =>
        (Name, File, HeaderLine, Columns, Rows) = (name, file, headerLine, columns, rows);

    public string Name { get; }

    internal string File { get; }

    internal int HeaderLine { get; }

    /// <summary>In lower case, with the keys year, age and length under those names.</summary>
    internal IReadOnlyList<string> Columns { get; }

    /// <summary>The columns that are headed by an age or a length, in rising order.</summary>
    internal (double Value, int Column)[] Bins { get; init; } = [];

    internal IReadOnlyList<DataRow> Rows { get; }

    /// <summary>As the file writes them.</summary>
    internal IReadOnlyList<string> Headings { get; init; } = [];

    /// <summary>Those by which the scenario picked its rows.</summary>
    internal IReadOnlyList<int> FilteredColumns { get; init; } = [];

    /// <summary>Where the file says when its survey takes place.</summary>
    internal SurveyTiming? Timing { get; init; }

    /// <summary>The years in which the column <c>total</c> is missing only because some age is.</summary>
    internal IReadOnlyList<int> YearsWithoutTotal { get; init; } = [];

    /// <summary>Whether its numbers are estimates for a whole catch or survey, whose sums are no sample sizes.</summary>
    internal bool HoldsEstimates { get; init; }

    internal string? Note { get; init; }

    internal int Find(string column) => Columns.ToList().IndexOf(column.ToLowerInvariant());

    internal UnusableInputException Fault(string message, DataRow? row = null, int column = 0) =>
        new(message) { At = (row?.File ?? File, row?.Line ?? HeaderLine, row?.Cells[column].Column ?? 1) };

    /// <summary>NaN if the cell is missing.</summary>
    internal double Number(DataRow row, int column) =>
        row.Cells[column].Fault is { } fault ? throw Fault(fault, row, column) : row.Cells[column].Number;

    /// <summary>The rows for one part of the model, by their year, length and age; NaN stands for a key that the table lacks.</summary>
    internal Dictionary<(double Year, double Length, double Age), DataRow> RowsAt(ModelPoint at)
    {
        (int Column, string Label)[] wanted =
            [.. LabelColumns.Select(Find).Zip([at.Stock, at.Area, at.Gear, at.Sex]).Where(key => key is { First: >= 0, Second: not null })!];
        (int years, int lengths, int ages) = (Find("year"), Find("length"), Find("age"));
        double Key(DataRow row, int column) => column < 0 ? double.NaN : Number(row, column) is var key && !double.IsNaN(key) ? key
            : throw Fault($"'{Columns[column]}' is missing in this row.", row, column);

        Dictionary<(double, double, double), DataRow> found = [];
        foreach (DataRow row in Rows.Where(row => wanted.All(key => row.Cells[key.Column].Text.Equals(key.Label, StringComparison.OrdinalIgnoreCase))))
        {
            var key = (Key(row, years), Key(row, Bins.Length > 0 ? lengths : -1), Key(row, ages));
            if (!found.TryAdd(key, row))
            {
                throw Fault(Invariant(
                    $"This row has the same year, age and labels as line {found[key].Line}. Pick rows with 'where', or give a gear that has data for each sex 'by_sex: true'."), row);
            }
        }

        return found.Count > 0
            ? found
            : throw Fault($"'{Name}' has no row for {string.Join(", ", wanted.Select(key => $"{Columns[key.Column]} '{key.Label}'"))}.");
    }
}

internal sealed record DataRow(string File, int Line, DataCell[] Cells);

/// <param name="Number">NaN if it is missing, or is no number.</param>
internal readonly record struct DataCell(string Text, double Number, int Column)
{
    /// <summary>Why it cannot be used as a number.</summary>
    public string? Fault { get; init; }
}

/// <summary>When a survey starts and ends, as parts of the year.</summary>
internal readonly record struct SurveyTiming(double Start, double End)
{
    public double Middle => (Start + End) / 2;
}
