namespace AgeDsl.Core.Assembly;

/// <summary>What a model took from one table.</summary>
internal sealed class TableUse
{
    public HashSet<DataRow> Rows { get; } = new(ReferenceEqualityComparer.Instance);

    public HashSet<int> Columns { get; } = [];

    public bool IsComposition { get; set; }

    /// <summary>The sample size of each row, where the scenario states none.</summary>
    public List<(DataRow Row, double Size)> SampleSizes { get; } = [];
}

/// <summary>Keeps account, while a model is built, of the cells that it uses and of the inputs that look wrong.</summary>
internal sealed class InputAudit
{
    public Dictionary<ModelTable, TableUse> Tables { get; } = [];

    public List<string> Doubts { get; } = [];

    /// <param name="row">Null if the table has none where the model looked.</param>
    /// <param name="column">Negative if it has no such column.</param>
    public void Use(ModelTable table, DataRow? row, int column)
    {
        TableUse use = UseOf(table);
        use.Columns.Add(column);
        if (row is not null)
        {
            use.Rows.Add(row);
        }
    }

    public void UseComposition(ModelTable table, DataRow row, double? sampleSize)
    {
        TableUse use = UseOf(table);
        use.IsComposition = true;
        use.Rows.Add(row);
        use.Columns.UnionWith([table.Find("n"), .. table.Bins.Select(bin => bin.Column)]);
        if (sampleSize is { } size)
        {
            use.SampleSizes.Add((row, size));
        }
    }

    /// <summary>Doubts a rate or a spread above <paramref name="highest"/>.</summary>
    public void AtMost(string subject, LabelledArray values, double highest)
    {
        double[] all = values.Values;
        int worst = Array.IndexOf(all, all.Where(double.IsFinite).DefaultIfEmpty().Max());
        if (worst >= 0 && all[worst] > highest)
        {
            bool isEverywhere = all.All(value => value == all[worst]);
            Doubts.Add(Implausible.TooHigh(isEverywhere ? subject : $"{subject} {Spikes.Place(values.Axes, worst)}", all[worst]));
        }
    }

    public void Series(string subject, LabelledArray values, SeriesKind kind) =>
        Doubts.AddRange(Spikes.In(subject, values.Axes, values.Values, kind));

    private TableUse UseOf(ModelTable table)
    {
        Tables.TryAdd(table, new TableUse());
        return Tables[table];
    }
}
