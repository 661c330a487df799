namespace AgeDsl.Core;

/// <summary>Turns a table's column, or its columns by age, into a term over the model's years and ages.</summary>
internal static class TableLookup
{
    public static Term Of(string name, ModelPoint at)
    {
        (ModelTable table, int? column) = Find(name, at) ?? throw new UnusableInputException($"'{name}' has no value in this part of the model.");
        (bool byYear, bool byAge) = (table.Find("year") >= 0, table.Find("age") >= 0);
        var rows = table.RowsAt(at);
        double Cell(double year, double age)
        {
            string where = (byYear ? Invariant($" year {year}") : "") + (byAge || column is null ? Invariant($" age {age}") : "");
            int index = column ?? table.Bins.FirstOrDefault(bin => bin.Value == age, (0, -1)).Column;
            DataRow? row = rows.GetValueOrDefault((year, double.NaN, byAge ? age : double.NaN));
            double value = row is null || index < 0 ? double.NaN : table.Number(row, index);
            at.Model.Audit.Use(table, row, index);
            return at.AllowsGaps || !double.IsNaN(value)
                ? value
                : throw table.Fault(
                    $"'{name}' has no value for{where}, which the model needs. Its years are {at.Model.Specification.Years} and its ages {at.Model.AgeRange}.",
                        index < 0 ? null : row, Math.Max(0, index));
        }

        Axis? years = byYear ? at.Years : null, ages = byAge || column is null ? at.Ages : null;
        return new Term([.. new[] { years, ages }.OfType<Axis>()],
            [.. from year in years?.Values ?? [double.NaN] from age in ages?.Values ?? [double.NaN] select Cell(year, age)]);
    }

    /// <summary>An error at the cell that a value came from, if its formula is just a table's column.</summary>
    public static UnusableInputException Blame(string? formula, ModelPoint at, (Axis Axis, double Value)[] where, string message)
    {
        double Key(Dimension dimension) => where.Where(each => each.Axis.Dimension == dimension).Select(each => each.Value).FirstOrDefault(double.NaN);
        return formula is not null && formula.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.')
            && Find(formula, at) is ({ } table, var column)
            && table.RowsAt(at).GetValueOrDefault((Key(Dimension.Year), double.NaN, column is null ? double.NaN : Key(Dimension.Age))) is { } row
            ? table.Fault(message, row, column ?? table.Bins.FirstOrDefault(bin => bin.Value == Key(Dimension.Age)).Column)
            : new UnusableInputException(message);
    }

    private static (ModelTable Table, int? Column)? Find(string name, ModelPoint at)
    {
        string[] parts = name.Split('.', 2);
        if (at.Model.Specification.Tables.FirstOrDefault(table => table.Name == parts[0]) is not { } table)
        {
            return null;
        }

        if (parts is [_, var column])
        {
            return table.Find(column) is var index and >= 0
                ? (table, index)
                : throw new UnusableInputException(
                    $"'{table.Name}' has no column '{column}'.")
                { Subject = column, Choices = table.Columns, At = (table.File, table.HeaderLine, 1) };
        }

        return table.Bins.Length > 0
            ? (table, null)
            : throw table.Fault($"'{name}' has no column for each age, so name one of its columns, as in {name}.{table.Columns[^1]}.");
    }
}
