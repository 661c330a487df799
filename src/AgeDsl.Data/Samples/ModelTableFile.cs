namespace AgeDsl.Data;

/// <summary>A table for a population model. A column is checked only when a formula or a composition uses it.</summary>
public sealed class ModelTableFile : TableFile<ModelTable>
{
    /// <summary>The name by which formulas know a column, and its heading in the file.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; init; } = [];

    private protected override ModelTable Read(IReadOnlyList<SourceFile> sources)
    {
        string[] known = [.. Columns.Select(column => column.Value).DefaultIfEmpty("year")];
        Table table = ReadTable(sources, known, hasAgeHeadings: true);
        int[] filtered = [.. table.Used];
        string[] names = NamesOf(table);
        double?[] classes = ClassesOf(names, table.Source.Notation);
        RefuseTwins(table, names, classes);

        // Which columns a model will use is not known here.
        table.Used.UnionWith(table.Columns);
        ColumnAccount.CheckShortfalls(table);

        IEnumerable<int> binColumns = table.AllColumns.Where(column => classes[column] is not null);
        return new ModelTable(Name, table.Source.Path, table.Start.Line, names, [.. table.Rows.Select(row => RowOf(row, table))])
        {
            Headings = [.. table.AllColumns.Select(table.NameOf)],
            Bins = [.. binColumns.Select(column => (classes[column]!.Value, column)).Order()],
            FilteredColumns = filtered,
            HoldsEstimates = table.Lowestoft is not null,
            Timing = table.Lowestoft?.Timing,
            YearsWithoutTotal = table.Lowestoft?.YearsWithoutTotal ?? [],
            Note = Note,
        };
    }

    /// <summary>The age or length that heads each column, where one does.</summary>
    private static double?[] ClassesOf(string[] names, Notation notation)
    {
        AgeHeading?[] ages = AgeHeading.Of(names);
        return [.. names.Select((name, column) => notation.Parse(name) ?? ages[column]?.Age)];
    }

    private static void RefuseTwins(Table table, string[] names, double?[] classes)
    {
        HashSet<string> seen = [];
        foreach (int column in table.Columns)
        {
            Heading heading = table.Header[column];
            string name = heading.Repeat > 0 && names[column].EndsWith(')') ? heading.Aliases[0] : names[column];
            if (!seen.Add(classes[column] is { } value ? Invariant($"{value}") : name))
            {
                heading.Cell.Report(Catalogue.MalformedTable, $"Two columns are named {Quote(name)}.");
            }
        }
    }

    private static DataRow RowOf(Cell[] row, Table table) =>
        new(row[0].Source.Path, row.Line(), [.. row.Select((cell, column) => CellOf(cell, table.NameOf(column)))]);

    private static DataCell CellOf(Cell cell, string heading)
    {
        if (cell.IsMissing)
        {
            return new DataCell(cell.Text, double.NaN, cell.Column);
        }

        return cell.IsNumeric && !cell.IsAmbiguous
            ? new DataCell(cell.Text, cell.Number ?? cell.Age!.Value, cell.Column)
            : new DataCell(cell.Text, double.NaN, cell.Column) { Fault = cell.Fault(heading, "a number") };
    }

    private string[] NamesOf(Table table)
    {
        string[] names = [.. table.Header.Select(heading => heading.Name.ToLowerInvariant())];
        for (int column = 0; column < names.Length; column++)
        {
            names[column] = names[column] is "true_age" or "true age" ? "age" : names[column];
        }

        foreach ((string name, string heading) in Columns)
        {
            names[table.Column(heading)] = name.ToLowerInvariant();
        }

        return names;
    }
}
