namespace AgeDsl.Data;

/// <summary>The rows that have the same value in some columns of labels.</summary>
internal sealed record RowPart(IReadOnlyList<KeyValuePair<string, string>> Labels, IReadOnlyList<Cell[]> Rows)
{
    public IEnumerable<string> Names => Labels.Select(label => label.Value);
}

/// <summary>Finds the columns that label rows with a species, a structure or a method, and divides the rows by them.</summary>
internal static class RowLabels
{
    /// <summary>Species come first. A column that only repeats what the others say is left out.</summary>
    public static List<ColumnFacts> Find(Table table, ColumnFacts[] columns, List<ColumnFacts> readings, ColumnRoles roles)
    {
        ColumnFacts[] mixtures = [.. columns.Except(readings).Where(column => Mixtures.IsMixture(table, column.Index))];
        ColumnFacts[] ofOneReading = [.. mixtures.Where(column => DescribesOneReading(column, readings))];
        if (ofOneReading.Length > 1)
        {
            DoubtMethods(ofOneReading, roles);
            mixtures = [.. mixtures.Except(ofOneReading)];
        }

        List<ColumnFacts> labels = [];
        foreach (ColumnFacts column in mixtures.OrderBy(column => !IsSpecies(column)).ThenBy(column => !column.HoldsWords))
        {
            if (Divide(table, [.. labels, column]).Count == Divide(table, labels).Count)
            {
                roles.Give(column, ColumnRoles.Unused, "it says the same as another column of labels");
                continue;
            }

            labels.Add(column);
            string role = IsSpecies(column) ? "species" : "structure";
            roles.Give(column, role, $"rows are kept apart by it: {List(Mixtures.Labels(table, column.Index))}");
            DoubtGaps(table, column, roles);
        }

        return labels;
    }

    public static bool IsSpecies(ColumnFacts column) => column.Meaning == Meaning.Species;

    public static List<RowPart> Divide(Table table, IReadOnlyList<ColumnFacts> labels)
    {
        static string LabelOf(Cell cell) => cell.IsUnnamed ? RowFilter.NoValue : cell.Text;

        List<RowPart> parts = [];
        foreach (IGrouping<string, Cell[]> rows in table.Rows.GroupBy(row => string.Join('\t', labels.Select(label => Table.Key(LabelOf(row[label.Index]))))))
        {
            Cell[] first = rows.First();
            parts.Add(new RowPart([.. labels.Select(label => KeyValuePair.Create(label.Name, LabelOf(first[label.Index])))], [.. rows]));
        }

        return parts;
    }

    // As "test_method" does beside "read_age" and "test_age".
    private static bool DescribesOneReading(ColumnFacts column, List<ColumnFacts> readings) =>
        !IsSpecies(column) && readings.Count > 1 && readings.Count(reading => reading.Words.Intersect(column.Words).Any()) == 1;

    private static void DoubtMethods(ColumnFacts[] methods, ColumnRoles roles)
    {
        foreach (ColumnFacts method in methods)
        {
            roles.Give(method, ColumnRoles.Unused, "it gives the method of one reading, not of the row");
        }

        string names = Phrases.Quoted(methods.Select(method => method.Name));
        roles.Doubt("where", $"{names} give each reading's method. The methods are pooled: to pick one, use 'where'.");
    }

    private static void DoubtGaps(Table table, ColumnFacts column, ColumnRoles roles)
    {
        int unlabelled = table.CellsOf(column.Index).Count(cell => cell.IsUnnamed);
        if (unlabelled > 0)
        {
            roles.Doubt("where", Invariant($"{unlabelled} row(s) have no {Quote(column.Name)}, and are kept together as {RowFilter.NoValue}. ")
                + "If a label stands for the rows under it too, fill it down.");
        }
    }
}
