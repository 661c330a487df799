using Scriban;
using Scriban.Runtime;

namespace AgeDsl.Reports;

/// <summary>Feeds the Scriban template. It sees only escaped text, in <see cref="ScriptObject"/>s.</summary>
internal static class ReportTemplate
{
    private const int HashDigits = 12;

    private static readonly Template Template = Load();

    public static string Render(ScenarioOutcome scenario, IReadOnlyList<Section> sections)
    {
        var context = new TemplateContext { LoopLimit = 0, LimitToString = 0, StrictVariables = true, NewLine = "\n" };
        context.PushGlobal(new ScriptObject
        {
            ["title"] = Text(scenario.Title),
            ["description"] = Text(scenario.Description),
            ["seed"] = scenario.Seed,
            ["notes"] = Texts(Section.NotesOf(sections)),
            ["analyses"] = new ScriptArray(sections.Select(Model)),
            ["inputs"] = new ScriptArray(scenario.Inputs
                .Prepend(new InputRecord("", scenario.FileName, scenario.Hash, ["The scenario."], null))
                .Select(input => new ScriptObject
                {
                    ["file"] = Text(input.File),
                    ["hash"] = input.Hash[..HashDigits],
                    ["remarks"] = Text(string.Join(" ", input.Remarks.Append(input.Note))),
                })),
        });
        return Template.Render(context);
    }

    private static Template Load()
    {
        using var reader = new StreamReader(typeof(ReportTemplate).Assembly.GetManifestResourceStream("report.sbn")!);
        return Template.Parse(reader.ReadToEnd().ReplaceLineEndings("\n"));
    }

    private static string? Text(string? text) => text is null ? null : MarkdownText.Escape(text);

    private static ScriptArray Texts(IEnumerable<string> texts) => new(texts.Select(Text));

    private static ScriptObject Model(Section section) => new()
    {
        ["title"] = Text(section.Title),
        ["findings"] = Texts(section.Page.Findings),
        ["warnings"] = Texts(section.Page.Warnings),
        ["notes"] = Texts(section.Page.Notes),
        ["parts"] = new ScriptArray(section.Page.Parts.Select(Model)),
        ["assumptions"] = new ScriptArray(section.Page.Assumptions.Select(
            assumption => new ScriptObject { ["name"] = Text(assumption.Key), ["value"] = Text(assumption.Value) })),
    };

    private static ScriptObject Model(Part part) => new()
    {
        ["kind"] = part.Kind.ToString().ToLowerInvariant(),
        ["text"] = Text(part.Text),
        ["file"] = part.File is null ? null : Uri.EscapeDataString(part.File),
        ["columns"] = new ScriptArray(part.Table?.Columns.Select((name, column) => new ScriptObject
        {
            ["name"] = Text(name),
            ["is_numeric"] = part.Table.Rows.Any(row => row[column].Value is not null),
        }) ?? []),
        ["rows"] = new ScriptArray(part.Table?.Rows.Select(row => Texts(row.Select(cell => cell.Text))) ?? []),
    };
}
