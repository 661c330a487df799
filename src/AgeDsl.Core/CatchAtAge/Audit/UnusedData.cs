namespace AgeDsl.Core;

/// <summary>The rows and columns of one table that no case of a model uses.</summary>
internal sealed class UnusedData(ModelTable table, TableUse use, PopulationModel model, AgeRange ages)
{
    private static readonly string[] KeyColumns = ["year", "age", "length", "length_class", .. ModelTable.LabelColumns];

    // A Lowestoft table has these whether or not they are wanted.
    private static readonly string[] DerivedColumns = ["total", "effort"];

    /// <summary>All that is unused, for the list of assumptions. Null if nothing is.</summary>
    public string? Account()
    {
        List<string> parts = [];
        if (Columns() is [_, ..] columns)
        {
            parts.Add($"the column(s) {Phrases.Quoted(columns.Select(column => table.Headings[column]))}");
        }

        if (Rows() is [_, ..] rows)
        {
            parts.Add(Phrases.Numbered("line", rows.Select(row => row.Line)));
        }

        return parts.Count > 0 ? Phrases.Join(parts) : null;
    }

    /// <summary>The part of it that could bear on a result.</summary>
    public IEnumerable<string> Warnings() => [.. RowWarnings(), .. ColumnWarnings()];

    private int[] Columns()
    {
        bool IsKey(int column) => KeyColumns.Contains(table.Columns[column]) || table.FilteredColumns.Contains(column);
        bool IsDerived(int column) => table.HoldsEstimates && DerivedColumns.Contains(table.Columns[column]);
        bool IsSummed(int column) => table.HoldsEstimates && use.Columns.Contains(table.Find("total")) && IsBin(column);
        bool HoldsAnything(int column) => table.Rows.Any(row => row.Cells[column].Text.Length > 0);

        IEnumerable<int> unused = Enumerable.Range(0, table.Columns.Count).Except(use.Columns);
        return [.. unused.Where(column => !IsKey(column) && !IsDerived(column) && !IsSummed(column) && HoldsAnything(column))];
    }

    private bool IsBin(int column) => table.Bins.Any(bin => bin.Column == column);

    private DataRow[] Rows() => [.. table.Rows.Where(row => !use.Rows.Contains(row))];

    private double KeyOf(DataRow row, string key) => table.Find(key) is var column and >= 0 ? row.Cells[column].Number : double.NaN;

    // A row of zeros or gaps says nothing, and neither does one for fish that are younger than the model's.
    private bool Matters(DataRow row)
    {
        bool hasValue = use.IsComposition || use.Columns.Any(column => column >= 0 && row.Cells[column].Number is not (0 or double.NaN));
        return hasValue && !(KeyOf(row, "age") < ages.First);
    }

    private IEnumerable<string> RowWarnings()
    {
        DataRow[] rows = [.. Rows().Where(Matters)];
        bool IsOutsideYears(DataRow row) => KeyOf(row, "year") is var year && double.IsInteger(year) && !model.Years.Contains(year);
        bool IsOlder(DataRow row) => KeyOf(row, "age") > ages.Last;

        int[] years = [.. rows.Where(IsOutsideYears).Select(row => (int)KeyOf(row, "year"))];
        if (years.Length > 0)
        {
            string scope = use.Rows.Count == 0 ? $"No row of '{table.Name}' is used: its rows are" : $"'{table.Name}' has rows that are not used,";
            yield return $"{scope} for {Phrases.Numbered("year", years)}, outside the model's years {model.Years}. "
                + $"Change the years, or give the data 'where: {{ year: {model.Years} }}'.";
        }

        int[] older = [.. rows.Where(row => !IsOutsideYears(row) && IsOlder(row)).Select(row => (int)KeyOf(row, "age"))];
        if (older.Length > 0)
        {
            yield return OlderAges("rows", older);
        }

        int[] lines = [.. rows.Where(row => !IsOutsideYears(row) && !IsOlder(row)).Select(row => row.Line)];
        if (lines.Length > 0)
        {
            yield return $"'{table.Name}' has rows that are not used, on {Phrases.Numbered("line", lines)} of {Path.GetFileName(table.File)}. "
                + "No part of the model asks for their year, age or labels. If that is meant, leave them out with 'where'.";
        }
    }

    private string OlderAges(string what, IEnumerable<int> older) =>
        $"'{table.Name}' has {what} for {Phrases.Numbered("age", older)}, which are not used. "
        + Invariant($"The model's plus group takes the value of age {ages.Last} alone.");

    private IEnumerable<string> ColumnWarnings()
    {
        bool HoldsNumbers(int column) => table.Rows.Any(row => !double.IsNaN(row.Cells[column].Number));

        int[] columns = [.. Columns().Where(HoldsNumbers)];
        bool isByAge = use.Columns.Any(IsBin);
        string[] strangers = [.. columns.Where(column => isByAge && !IsBin(column)).Select(column => table.Headings[column])];
        if (use.IsComposition && strangers.Length > 0)
        {
            yield return $"{Phrases.Quoted(strangers)} in '{table.Name}' is not used: it is no age or length, and is not 'n'. "
                + $"If it is the sample size, give the data 'columns: {{ n: {strangers[0]} }}'.";
        }

        int[] older = [.. table.Bins.Where(bin => isByAge && bin.Value > ages.Last && columns.Contains(bin.Column)).Select(bin => (int)bin.Value)];
        if (older.Length > 0)
        {
            yield return OlderAges("columns", older);
        }

        int[] gaps = [.. table.YearsWithoutTotal.Where(year => model.Years.Contains(year))];
        if (gaps.Length > 0 && use.Columns.Contains(table.Find("total")))
        {
            yield return $"'{table.Name}.total' has no value for {Phrases.Numbered("year", gaps)}, in which some age is missing.";
        }
    }
}
