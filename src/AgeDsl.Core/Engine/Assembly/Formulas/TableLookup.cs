namespace AgeDsl.Core.Assembly;

/// <summary>Turns a table's column, or its columns by age, into a term over the model's years and ages.</summary>
/// <param name="column">Null for a table with a column for each age.</param>
internal sealed class TableLookup(string label, ModelTable table, int? column, ModelPoint at)
{
    private const double Any = double.NaN;

    private Dictionary<RowKey, DataRow> Rows => field ??= table.RowsAt(at);

    private bool HasRowsByYear => table.Find("year") >= 0;

    private bool HasRowsByAge => table.Find("age") >= 0;

    public static Term Of(ModelColumn name, ModelPoint at) => (Find(name, at) ?? throw ModelPoint.NoValue(name.Label)).ToTerm();

    /// <summary>An error at the cell that a value came from, if its formula is just a table's column.</summary>
    public static UnusableInputException Blame(string? formula, ModelPoint at, Dictionary<Dimension, double> where, string message)
    {
        bool isOneName = formula is not null && formula.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.');
        TableLookup? lookup = isOneName ? Find(ModelColumn.Parse(formula!), at) : null;
        double year = where.GetValueOrDefault(Dimension.Year, Any);
        double age = where.GetValueOrDefault(Dimension.Age, Any);
        return lookup?.FaultAt(year, age, message) ?? new UnusableInputException(message);
    }

    private static TableLookup? Find(ModelColumn name, ModelPoint at)
    {
        if (at.Model.Specification.Tables.FirstOrDefault(table => table.Name == name.Table) is not { } table)
        {
            return null;
        }

        if (name.Column is null)
        {
            return table.Bins.Length > 0 ? new TableLookup(name.Label, table, column: null, at) : throw table.Fault(
                $"'{name.Label}' has no column for each age, so name one of its columns, as in {name.Label}.{table.Columns[^1]}.");
        }

        int column = table.Find(name.Column);
        if (column < 0)
        {
            throw new UnusableInputException($"'{table.Name}' has no column '{name.Column}'.")
            {
                Subject = name.Column,
                Choices = table.Columns,
                At = (table.File, table.HeaderLine, 1),
            };
        }

        return new TableLookup(name.Label, table, column, at);
    }

    private Term ToTerm()
    {
        if (table.LengthClassColumn >= 0 && column is { } index && at.Model.Lengths is { } classes)
        {
            return Term.Constant([classes], [.. classes.Values.Select(length => ValueAtLength(length, index))]);
        }

        Axis? years = HasRowsByYear ? at.Years : null;
        Axis? ages = HasRowsByAge || column is null ? at.Ages : null;
        List<double> values = [];
        foreach (double year in years?.Values ?? [Any])
        {
            values.AddRange((ages?.Values ?? [Any]).Select(age => ValueAt(year, age)));
        }

        return Term.Constant([.. new[] { years, ages }.OfType<Axis>()], [.. values]);
    }

    private DataRow? RowAt(double year, double age) => Rows.GetValueOrDefault(new RowKey(year, Any, HasRowsByAge ? age : Any));

    private int ColumnAt(double age) => column ?? table.Bins.FirstOrDefault(bin => bin.Value == age, (0, -1)).Column;

    private UnusableInputException? FaultAt(double year, double age, string message) =>
        RowAt(year, age) is { } row ? table.Fault(message, row, Math.Max(0, ColumnAt(age))) : null;

    private double ValueAtLength(double length, int index)
    {
        DataRow? row = Rows.FirstOrDefault(each => Math.Abs(each.Key.Length - length) < 1e-9).Value;
        at.Model.Audit.Use(table, row, index);
        return row is not null && table.Number(row, index) is var value and not double.NaN
            ? value
            : throw table.Fault(Invariant($"'{label}' has no value for the length class with the midpoint {length}."), row);
    }

    private double ValueAt(double year, double age)
    {
        DataRow? row = RowAt(year, age);
        int index = ColumnAt(age);
        at.Model.Audit.Use(table, row, index);
        double value = row is null || index < 0 ? double.NaN : table.Number(row, index);
        if (at.AllowsGaps || !double.IsNaN(value))
        {
            return value;
        }

        string inYear = double.IsNaN(year) ? "" : Invariant($" year {year}");
        string atAge = double.IsNaN(age) ? "" : Invariant($" age {age}");
        string message = $"'{label}' has no value for{inYear}{atAge}, which the model needs. "
            + $"Its years are {at.Model.Specification.Years} and its ages {at.Model.AgeRange}.";
        throw table.Fault(message, index < 0 ? null : row, Math.Max(0, index));
    }
}
