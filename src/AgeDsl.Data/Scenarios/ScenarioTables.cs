namespace AgeDsl.Data;

/// <summary>The tables that are written beside an imported scenario.</summary>
/// <param name="folder">Their folder, from the scenario.</param>
internal sealed class ScenarioTables(string folder)
{
    private readonly OrderedDictionary<string, TableText> tables = [];

    /// <summary>The scenario's <c>data</c>.</summary>
    public YamlBlock Declarations
    {
        get
        {
            YamlBlock data = [];
            foreach (string name in tables.Keys)
            {
                data.Add(name, new YamlBlock { { "kind", "table" }, { "file", PathOf($"{name}.csv") } });
            }

            return data;
        }
    }

    public IEnumerable<KeyValuePair<string, string>> Files =>
        tables.Select(table => KeyValuePair.Create(PathOf($"{table.Key}.csv"), table.Value.ToCsv()));

    /// <summary>It is made when it is first asked for.</summary>
    public TableText this[string name]
    {
        get
        {
            tables.TryAdd(name, new TableText());
            return tables[name];
        }
    }

    public string PathOf(string fileName) => $"{folder}/{fileName}";

    /// <summary>The name itself, or with a number if a table has it already in any case.</summary>
    public string FreeName(string name) => PlainNames.Free(name, tables.Keys);
}

/// <summary>A table that grows a cell at a time. A cell that is never given stays blank.</summary>
internal sealed class TableText
{
    private readonly List<string> columns = [];
    private readonly List<Dictionary<string, object>> rows = [];

    public void Add(params IEnumerable<(string Column, object? Value)> cells)
    {
        rows.Add([]);
        Fill(rows[^1], cells);
    }

    /// <summary>Sets a cell of the row for a year, and for a fleet if one is named.</summary>
    public void Set(string? fleet, int year, string column, double value)
    {
        int index = rows.FindIndex(row => Equals(row.GetValueOrDefault("fleet"), fleet) && (int)row["year"] >= year);
        if (index < 0 || (int)rows[index]["year"] > year)
        {
            index = index < 0 ? rows.Count : index;
            rows.Insert(index, []);
        }

        Fill(rows[index], [("fleet", fleet), ("year", year), (column, value)]);
    }

    public string ToCsv()
    {
        static string Text(object? cell) => cell is double number ? YamlBlock.Number(number) : Invariant($"{cell}");

        IEnumerable<string> lines = rows.Select(row => string.Join(',', columns.Select(column => Text(row.GetValueOrDefault(column)))));
        return string.Concat(lines.Prepend(string.Join(',', columns)).Select(line => line + "\n"));
    }

    private void Fill(Dictionary<string, object> row, IEnumerable<(string Column, object? Value)> cells)
    {
        foreach ((string column, object? value) in cells.Where(cell => cell.Value is not null))
        {
            row[column] = value!;
            if (!columns.Contains(column))
            {
                columns.Add(column);
            }
        }
    }
}
