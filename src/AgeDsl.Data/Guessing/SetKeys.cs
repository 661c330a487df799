namespace AgeDsl.Data;

/// <summary>Writes the keys by which a scenario reads one set of readings from a table.</summary>
internal sealed class SetKeys(Table table, ColumnRoles roles)
{
    /// <summary>For a column for each reader.</summary>
    public OrderedDictionary<string, string> Wide(RowPart part, IReadOnlyList<ColumnFacts> readings, RowLayout layout)
    {
        OrderedDictionary<string, string> keys = Where(part);
        keys["readers"] = YamlText.Of(readings.Select(reading => reading.Name));
        AddRowKeys(keys, layout);
        AddMissing(keys, part, readings);
        return keys;
    }

    /// <summary>For a table that names its readers.</summary>
    public OrderedDictionary<string, string> ByRow(RowPart part, IReadOnlyList<ColumnFacts> readings, RowLayout layout)
    {
        OrderedDictionary<string, string> keys = Where(part);
        AddRowKeys(keys, layout);
        if (layout.Names.Count > 0)
        {
            keys["reader"] = YamlText.Of(layout.Names.Select(name => name.Name));
        }

        keys["age"] = YamlText.Of(readings.Select(reading => reading.Name));
        AddSpellings(keys, part, layout.Names);
        AddMissing(keys, part, readings);
        return keys;
    }

    /// <summary>For structures that the headings name, each as one reader.</summary>
    public OrderedDictionary<string, string> Structures(RowPart part, IReadOnlyList<ColumnSet> sets, RowLayout layout)
    {
        static KeyValuePair<string, string> Entry(ColumnSet set) =>
            new(set.Name.Length > 0 ? set.Name : set.Columns[0].Name, YamlText.Of(set.Columns.Select(column => column.Name)));

        OrderedDictionary<string, string> keys = Wide(part, [.. sets.SelectMany(set => set.Columns)], layout);
        keys["readers"] = YamlText.Map(sets.Select(Entry));
        keys["repeats"] = "modal";
        return keys;
    }

    /// <summary>For a SmartDots export, whose columns need no naming.</summary>
    public OrderedDictionary<string, string> Plain(RowPart part, ColumnFacts ages)
    {
        OrderedDictionary<string, string> keys = Where(part);
        AddSpellings(keys, part, [new ColumnFacts(table, table.Column(SmartDots.Columns.Readers[0]))]);
        AddMissing(keys, part, [ages]);
        return keys;
    }

    /// <summary>The cells of these columns that give no age: words, fractions, and codes such as 99.</summary>
    public string[] MissingMarks(IEnumerable<Cell[]> rows, IReadOnlyList<ColumnFacts> readings)
    {
        IEnumerable<Cell> Spellings(IEnumerable<Cell[]> some) =>
            some.SelectMany(row => readings.Select(reading => row[reading.Index])).DistinctBy(cell => cell.Text).Where(cell => !cell.IsMissing);

        int[] codes = AgeCodes.Among(Spellings(table.Rows).Select(cell => cell.Age).OfType<int>());
        IEnumerable<Cell> marks = Spellings(rows).Where(cell => cell.Age is not { } age || codes.Contains(age));
        return [.. marks.Select(cell => cell.Text).Where(text => text != Cell.UnstoredFormula).Distinct(StringComparer.OrdinalIgnoreCase)];
    }

    private static OrderedDictionary<string, string> Where(RowPart part)
    {
        OrderedDictionary<string, string> keys = [];
        if (part.Labels.Count > 0)
        {
            keys["where"] = YamlText.Map(part.Labels.Select(label => KeyValuePair.Create(label.Key, YamlText.Of(label.Value))));
        }

        return keys;
    }

    private void AddRowKeys(OrderedDictionary<string, string> keys, RowLayout layout)
    {
        if (layout.Id.Count > 0)
        {
            keys["fish"] = YamlText.Of(layout.Id.Select(table.NameOf));
        }

        if (layout.Count is { } count)
        {
            keys["count"] = YamlText.Of(count.Name);
        }
    }

    private void AddMissing(OrderedDictionary<string, string> keys, RowPart part, IReadOnlyList<ColumnFacts> readings)
    {
        string[] marks = MissingMarks(part.Rows, readings);
        if (marks.Length > 0)
        {
            keys["missing"] = YamlText.Of(marks);
            roles.Doubt("missing", $"Among the ages, {List(MissingMarks(table.Rows, readings))} is taken as no reading.");
        }
    }

    // Names that differ only in punctuation are refused unless the scenario says that they are one reader.
    private void AddSpellings(OrderedDictionary<string, string> keys, RowPart part, IReadOnlyList<ColumnFacts> names)
    {
        IEnumerable<Cell> cells = part.Rows.SelectMany(row => names.Select(name => row[name.Index])).Where(cell => !cell.IsUnnamed);
        IEnumerable<string> spellings = cells.Select(cell => cell.Text).Distinct(StringComparer.OrdinalIgnoreCase);
        IGrouping<string, string>[] readers = [.. spellings.Order(StringComparer.Ordinal).GroupBy(ReaderNames.Outline)];
        if (readers.FirstOrDefault(reader => reader.Count() > 1) is { } example)
        {
            keys["readers"] = YamlText.Map(readers.Select(reader => KeyValuePair.Create(reader.First(), YamlText.Of(reader))));
            roles.Doubt("readers", $"Names such as {Phrases.Quoted(example)} are taken as one reader's.");
        }
    }
}
