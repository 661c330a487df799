namespace AgeDsl.Reports;

internal enum PartKind { Heading, Paragraph, Table, Chart, Attachment }

internal sealed record Part(PartKind Kind, string Text, string? File = null, Table? Table = null);

/// <summary>What the report says of one analysis. All of it is plain text.</summary>
/// <param name="prefix">Starts the name of each of its files.</param>
internal sealed class Page(string prefix)
{
    private readonly Dictionary<string, Func<string>> files = [];

    public List<string> Findings { get; } = [];

    public List<string> Warnings { get; } = [];

    /// <summary>What the scenario says of its inputs, such as that they are assumed.</summary>
    public List<(string Subject, string Text)> Remarks { get; } = [];

    /// <summary>The remarks as sentences, one for all the subjects that share a text.</summary>
    public IEnumerable<string> Notes => Sentences(Remarks);

    public OrderedDictionary<string, string> Assumptions { get; } = [];

    public List<Part> Parts { get; } = [];

    public IEnumerable<KeyValuePair<string, string>> Files => files.Select(file => KeyValuePair.Create(file.Key, file.Value()));

    public static IEnumerable<string> Sentences(IEnumerable<(string Subject, string Text)> remarks) =>
        remarks.Distinct().GroupBy(remark => remark.Text, remark => $"'{remark.Subject}'").Select(alike => $"{Join(alike)}: {alike.Key}");

    public void Assume(string what, object value, bool isDefault = false) => Assumptions[what] = $"{value}{(isDefault ? " (default)" : "")}";

    public void Note(string subject, string? note)
    {
        if (note is not null)
        {
            Remarks.Add((subject, note));
        }
    }

    public void Heading(string text) => Parts.Add(new Part(PartKind.Heading, text));

    public void Paragraph(string text) => Parts.Add(new Part(PartKind.Paragraph, text));

    /// <summary>Shows a table and writes it as CSV. One too large to read is only linked.</summary>
    public void Show(string name, string caption, Table table)
    {
        if (table.Rows.Count > 0)
        {
            Parts.Add(new Part(table.IsSmall ? PartKind.Table : PartKind.Attachment, caption, Add($"{name}.csv", table.ToCsv), table.IsSmall ? table : null));
        }
    }

    public void Show(string name, string caption, Chart chart)
    {
        if (!chart.IsEmpty)
        {
            Parts.Add(new Part(PartKind.Chart, caption, Add($"{name}.svg", () => ChartSvg.Draw(chart, caption, Notes))));
        }
    }

    public void Attach(string name, string caption, Table table) => Attach($"{name}.csv", caption, table.ToCsv());

    public void Attach(string fileName, string caption, string content) => Parts.Add(new Part(PartKind.Attachment, caption, Add(fileName, () => content)));

    /// <summary>Takes in another page's tables and charts.</summary>
    public void Include(Page other)
    {
        Parts.AddRange(other.Parts);
        foreach ((string name, Func<string> content) in other.files)
        {
            files[name] = content;
        }
    }

    private string Add(string name, Func<string> content)
    {
        files[$"{prefix}.{name}"] = content;
        return $"{prefix}.{name}";
    }
}
