using System.Text.Json;
using System.Text.Json.Nodes;
using Scriban.Runtime;

namespace AgeDsl.Reports;

/// <summary>What a report's template sees: only escaped text and numbers. Users' templates rely on these names.</summary>
internal static class ReportTemplate
{
    private const int HashDigits = 12;

    public static MarkdownTemplate Standard => field ??= MarkdownTemplate.Embedded("report.sbn");

    public static string Render(ScenarioOutcome scenario, IReadOnlyList<Section> sections) => (scenario.Template ?? Standard).Render(new ScriptObject
    {
        ["title"] = Text(scenario.Title),
        ["description"] = Text(scenario.Description),
        ["seed"] = scenario.Seed,
        ["notes"] = Texts(Section.NotesOf(sections)),
        ["analyses"] = new ScriptArray(scenario.Analyses.Zip(sections, Model)),
        ["results"] = scenario.Template is null
            ? null
            : Members(scenario.Analyses.Select(analysis => KeyValuePair.Create(analysis.Name, (JsonNode?)analysis.Results))),
        ["inputs"] = new ScriptArray(scenario.Inputs
            .Prepend(new InputRecord("", scenario.FileName, scenario.Hash, ["The scenario."], null))
            .Select(input => new ScriptObject
            {
                ["file"] = Text(input.File),
                ["hash"] = input.Hash[..HashDigits],
                ["remarks"] = Text(string.Join(" ", input.Remarks.Append(input.Note))),
            })),
    });

    private static string? Text(string? text) => text is null ? null : MarkdownText.Escape(text);

    private static ScriptArray Texts(IEnumerable<string> texts) => new(texts.Select(Text));

    private static ScriptObject Model(AnalysisOutcome analysis, Section section) => new()
    {
        ["name"] = analysis.Name,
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

    private static ScriptObject Members(IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        var model = new ScriptObject();
        members.ToList().ForEach(member => model[member.Key] = Result(member.Value));
        return model;
    }

    private static object? Result(JsonNode? node) => node?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Object => Members(node.AsObject()),
        JsonValueKind.Array => new ScriptArray(node.AsArray().Select(Result)),
        JsonValueKind.Number => (double)node,
        JsonValueKind.String => Text((string?)node),
        _ => (bool)node,
    };
}
