using System.Text.Json;
using System.Text.Json.Nodes;
using Scriban.Runtime;

namespace AgeDsl.Reports;

/// <summary>What a report's template sees: only escaped text and numbers. Users' templates rely on these names.</summary>
internal static class ReportTemplate
{
    private const int HashDigits = 12;

    public static MarkdownTemplate Standard => field ??= MarkdownTemplate.Embedded("report.sbn");

    public static string Render(ScenarioOutcome scenario, IReadOnlyList<Section> sections)
    {
        var scenarioFile = new InputRecord("", scenario.FileName, scenario.Hash, ["The scenario."], null);
        var model = new ScriptObject
        {
            ["title"] = Text(scenario.Title),
            ["description"] = Text(scenario.Description),
            ["seed"] = scenario.Seed,
            ["notes"] = Texts(Section.NotesOf(sections)),
            ["claims"] = Items(Claim.AllOf(sections), Model),
            ["analyses"] = Items(sections, Model),
            ["inputs"] = Items(scenario.Inputs.Prepend(scenarioFile), Model),
        };
        if (scenario.Template is not { } own)
        {
            return Standard.Render(model);
        }

        model["results"] = Members(scenario.Analyses.Select(analysis => KeyValuePair.Create(analysis.Name, (JsonNode?)analysis.Results)));
        return own.Render(model);
    }

    private static string? Text(string? text) => text is null ? null : MarkdownText.Escape(text);

    private static ScriptArray Texts(IEnumerable<string> texts) => new(texts.Select(Text));

    private static ScriptArray Items<T>(IEnumerable<T> items, Func<T, object?> modelOf) => new(items.Select(modelOf));

    private static ScriptObject Model(InputRecord input) => new()
    {
        ["file"] = Text(input.File),
        ["hash"] = input.Hash[..HashDigits],
        ["remarks"] = Text(string.Join(" ", input.Remarks.Append(input.Note))),
    };

    private static ScriptObject Model(Claim claim) => new()
    {
        ["text"] = Text(claim.Text.TrimEnd('.')),
        ["holds"] = claim.Holds,
        ["verdict"] = claim.Verdict,
        ["evidence"] = Text(claim.Evidence),
    };

    private static ScriptObject Model(Section section)
    {
        Page page = section.Page;
        Part? picture = page.Picture;
        ILookup<bool, Part> byDetail = page.Parts.Where(part => part != picture).ToLookup(part => part.IsDetail);
        return new ScriptObject
        {
            ["name"] = section.Name,
            ["title"] = Text(section.Title),
            ["findings"] = Texts(page.Findings),
            ["warnings"] = Texts(page.Warnings),
            ["notes"] = Texts(page.Notes),
            ["parts"] = Items(page.Parts, Model),
            ["picture"] = picture is null ? null : Model(picture),
            ["evidence"] = Items(byDetail[false], Model),
            ["details"] = Items(byDetail[true], Model),
            ["assumptions"] = Items(page.Assumptions, Model),
        };
    }

    private static ScriptObject Model(KeyValuePair<string, string> assumption) =>
        new() { ["name"] = Text(assumption.Key), ["value"] = Text(assumption.Value) };

    private static ScriptObject Model(Part part)
    {
        Table table = part.Table ?? new Table([], []);
        ScriptObject Column((int Index, string Name) column) => new()
        {
            ["name"] = Text(column.Name),
            ["is_numeric"] = table.Rows.Any(row => row[column.Index].Value is not null),
        };

        return new ScriptObject
        {
            ["kind"] = part.Kind.ToString().ToLowerInvariant(),
            ["text"] = Text(part.Text),
            ["file"] = part.File is null ? null : Uri.EscapeDataString(part.File),
            ["columns"] = Items<(int, string)>(table.Columns.Index(), Column),
            ["rows"] = Items(table.Rows, row => Texts(row.Select(cell => cell.Text))),
        };
    }

    private static ScriptObject Members(IEnumerable<KeyValuePair<string, JsonNode?>> members)
    {
        var model = new ScriptObject();
        foreach ((string name, JsonNode? value) in members)
        {
            model[name] = Result(value);
        }

        return model;
    }

    private static object? Result(JsonNode? node) => node?.GetValueKind() switch
    {
        null => null,
        JsonValueKind.Object => Members(node.AsObject()),
        JsonValueKind.Array => Items(node.AsArray(), Result),
        JsonValueKind.Number => (double)node,
        JsonValueKind.String => Text((string?)node),
        _ => (bool)node,
    };
}
