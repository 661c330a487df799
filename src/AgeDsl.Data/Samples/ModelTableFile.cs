namespace AgeDsl.Data;

/// <summary>A table for a population model. A column is checked only when a formula or a composition uses it.</summary>
public sealed class ModelTableFile : TableFile<ModelTable>
{
    /// <summary>The name by which formulas know a column, and its heading in the file.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Columns { get; init; } = [];

    private protected override ModelTable Read(SourceFile source)
    {
        Table table = ReadTable(source, [.. Columns.Select(column => column.Value).DefaultIfEmpty("year")]);
        string[] names = [.. table.Header.Select(cell => cell.Text.ToLowerInvariant() is var name && name is "true_age" or "true age" ? "age" : name)];
        foreach ((string name, string heading) in Columns)
        {
            names[table.Column(heading)] = name.ToLowerInvariant();
        }

        (double? Value, int Column)[] headings =
            [.. table.Columns.Select(column => (table.Header[column] with { Text = names[column] } is var cell ? cell.Number ?? cell.AgeLabel : null, column))];
        foreach (var twice in headings.GroupBy(heading => (object?)heading.Value ?? names[heading.Column]).Where(alike => alike.Count() > 1))
        {
            source.Report(Catalogue.MalformedTable, table.Header[twice.Last().Column].Position, $"Two columns are named {Quote(names[twice.Last().Column])}.");
        }

        DataCell CellOf(Cell cell) => new(cell.Text, cell.IsMissing ? double.NaN : cell.IsAmbiguous ? null : cell.Number ?? cell.Age, cell.Position.Column);
        return new ModelTable(Name, source.Path, table.Header[0].Position.Line, names,
            [.. table.Rows.Select(row => new DataRow(row[0].Source.Path, row[0].Position.Line, [.. row.Select(CellOf)]))])
        {
            Bins = [.. headings.Where(heading => heading.Value is not null).Select(heading => (heading.Value!.Value, heading.Column)).Order()],
            HoldsEstimates = source.HoldsEstimates,
            Note = Note,
        };
    }
}
