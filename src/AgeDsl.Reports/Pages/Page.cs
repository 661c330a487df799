namespace AgeDsl.Reports;

internal enum PartKind { Heading, Paragraph, Table, Chart, Attachment }

/// <param name="IsDetail">Whether the report folds it away.</param>
internal sealed record Part(PartKind Kind, string Text, bool IsDetail, string? File = null, Table? Table = null);

/// <summary>What the report says of one analysis. All of it is plain text.</summary>
/// <param name="prefix">Starts the name of each of its files.</param>
/// <param name="published">The published value of the result at a path, if the scenario expects one.</param>
internal sealed class Page(string prefix, Vocabulary words, Func<string, double?> published)
{
    private readonly Dictionary<string, Func<string>> files = [];
    private readonly Dictionary<string, Func<string>> narrowCharts = [];

    public Vocabulary Words => words;

    public List<string> Findings { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What the scenario says of its inputs, such as that they are assumed.</summary>
    public List<Remark> Remarks { get; } = [];

    /// <summary>The remarks as sentences, one for all the subjects that share a text.</summary>
    public IEnumerable<string> Notes => Remark.Sentences(Remarks);

    public OrderedDictionary<string, string> Assumptions { get; } = [];

    public List<Part> Parts { get; } = [];

    /// <summary>Whether the parts that are added next are folded away.</summary>
    public bool IsInDetail { get; set; }

    /// <summary>The chart that shows the answer: the first.</summary>
    public Part? Picture => Parts.Find(part => part is { Kind: PartKind.Chart, IsDetail: false });

    public IEnumerable<KeyValuePair<string, string>> Files => Written(files);

    /// <summary>Each chart again, laid out for a phone.</summary>
    public IEnumerable<KeyValuePair<string, string>> NarrowCharts => Written(narrowCharts);

    public double? Published(string path) => published(path);

    /// <summary>A page for one run of an analysis with <c>vary</c>.</summary>
    public Page ForRun(int index) => new($"{prefix}.run{index}", words, path => published($"runs.{index}.{path}"));

    public void Assume(string what, object value, bool isDefault = false) =>
        Assumptions[what] = isDefault ? $"{value} (default)" : $"{value}";

    public void Note(string subject, string? note)
    {
        if (note is not null)
        {
            Remarks.Add(new Remark(words.Label(subject), note));
        }
    }

    public void Heading(string text) => Parts.Add(new Part(PartKind.Heading, text, IsInDetail));

    public void Paragraph(string text) => Parts.Add(new Part(PartKind.Paragraph, text, IsInDetail));

    /// <summary>Shows a table and writes it as CSV. One too large to read is only linked.</summary>
    public void Show(string name, string caption, Table table)
    {
        if (!table.IsSmall)
        {
            Attach(name, caption, table);
        }
        else if (table.Rows.Count > 0)
        {
            Parts.Add(new Part(PartKind.Table, caption, IsInDetail, Add($"{name}.csv", table.ToCsv), table));
        }
    }

    public void Show(string name, string caption, Chart chart)
    {
        if (!chart.IsEmpty)
        {
            string file = Add($"{name}.svg", () => ChartSvg.Wide(chart, caption, Notes));
            narrowCharts[file] = () => ChartSvg.Narrow(chart, caption, Notes);
            Parts.Add(new Part(PartKind.Chart, caption, IsInDetail, file));
        }
    }

    public void Attach(string name, string caption, Table table)
    {
        if (table.Rows.Count > 0)
        {
            Attach($"{name}.csv", caption, table.ToCsv());
        }
    }

    public void Attach(string fileName, string caption, string content) =>
        Parts.Add(new Part(PartKind.Attachment, caption, IsInDetail, Add(fileName, () => content)));

    /// <summary>Takes in another page's tables and charts.</summary>
    public void Include(Page other)
    {
        Parts.AddRange(other.Parts.Select(part => part with { IsDetail = IsInDetail }));
        other.files.ToList().ForEach(file => files[file.Key] = file.Value);
        other.narrowCharts.ToList().ForEach(chart => narrowCharts[chart.Key] = chart.Value);
    }

    private static IEnumerable<KeyValuePair<string, string>> Written(Dictionary<string, Func<string>> writers) =>
        writers.Select(file => KeyValuePair.Create(file.Key, file.Value()));

    private string Add(string name, Func<string> content)
    {
        string file = $"{prefix}.{name}";
        files[file] = content;
        return file;
    }
}

internal sealed record Remark(string Subject, string Text)
{
    public static IEnumerable<string> Sentences(IEnumerable<Remark> remarks)
    {
        foreach (IGrouping<string, Remark> alike in remarks.Distinct().GroupBy(remark => remark.Text))
        {
            yield return $"{Join(alike.Select(remark => $"'{remark.Subject}'"))}: {alike.Key}";
        }
    }
}
