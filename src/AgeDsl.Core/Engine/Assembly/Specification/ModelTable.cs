namespace AgeDsl.Core;

/// <summary>Numbers by year, age, length, sex, stock, area or fleet, for the formulas of a population model.</summary>
public sealed class ModelTable
{
    /// <summary>The columns that hold labels, each of which picks the rows for that part of the model.</summary>
    internal static readonly string[] LabelColumns = ["stock", "area", "fleet", "sex"];

    internal ModelTable(string name, string file, int headerLine, IReadOnlyList<string> columns, IReadOnlyList<DataRow> rows)
    {
        Name = name;
        File = file;
        HeaderLine = headerLine;
        Columns = columns;
        Rows = rows;
    }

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

    /// <summary>-1 unless it has a row for each length class, and for nothing else.</summary>
    internal int LengthClassColumn => Find("year") < 0 && Find("age") < 0 ? Find("length_class") : -1;

    /// <summary>-1 if there is no such column.</summary>
    internal int Find(string column)
    {
        string name = column.ToLowerInvariant();
        for (int index = 0; index < Columns.Count; index++)
        {
            if (Columns[index] == name)
            {
                return index;
            }
        }

        return -1;
    }

    internal ModelTable WithRows(IReadOnlyList<DataRow> rows) => new(Name, File, HeaderLine, Columns, rows)
    {
        Bins = Bins,
        Headings = Headings,
        FilteredColumns = FilteredColumns,
        Timing = Timing,
        HoldsEstimates = HoldsEstimates,
        Note = Note,
    };

    internal UnusableInputException Fault(string message, DataRow? row = null, int column = 0) =>
        new(message) { At = (row?.File ?? File, row?.Line ?? HeaderLine, row?.Cells[column].Column ?? 1) };

    /// <summary>NaN if the cell is missing.</summary>
    internal double Number(DataRow row, int column) =>
        row.Cells[column].Fault is { } fault ? throw Fault(fault, row, column) : row.Cells[column].Number;

    /// <summary>The rows for one part of the model.</summary>
    internal Dictionary<RowKey, DataRow> RowsAt(ModelPoint at)
    {
        Dictionary<int, string> labels = LabelsAt(at);
        bool IsWanted(DataRow row) => labels.All(label => row.Cells[label.Key].Text.Equals(label.Value, StringComparison.OrdinalIgnoreCase));

        (int years, int lengths, int ages) = (Find("year"), Bins.Length > 0 ? Find("length") : LengthClassColumn, Find("age"));
        Dictionary<RowKey, DataRow> found = [];
        foreach (DataRow row in Rows.Where(IsWanted))
        {
            var key = new RowKey(KeyIn(row, years), KeyIn(row, lengths), KeyIn(row, ages));
            if (!found.TryAdd(key, row))
            {
                string message = Invariant($"This row has the same year, age and labels as line {found[key].Line}. ")
                    + "Pick rows with 'where', or give a gear that has data for each sex 'by_sex: true'.";
                throw Fault(message, row);
            }
        }

        string wanted = string.Join(", ", labels.Select(label => $"{Columns[label.Key]} '{label.Value}'"));
        return found.Count > 0 ? found : throw Fault($"'{Name}' has no row for {wanted}.");
    }

    // By column, the labels that the table has and that the point asks for.
    private Dictionary<int, string> LabelsAt(ModelPoint at)
    {
        Dictionary<int, string> labels = [];
        foreach ((string heading, string? label) in LabelColumns.Zip([at.Stock, at.Area, at.Gear, at.Sex]))
        {
            if (label is not null && Find(heading) is var column and >= 0)
            {
                labels[column] = label;
            }
        }

        return labels;
    }

    private double KeyIn(DataRow row, int column)
    {
        if (column < 0)
        {
            return double.NaN;
        }

        double key = Number(row, column);
        return double.IsNaN(key) ? throw Fault($"'{Columns[column]}' is missing in this row.", row, column) : key;
    }
}

/// <summary>NaN stands for a key that the table lacks.</summary>
internal readonly record struct RowKey(double Year, double Length, double Age);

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
