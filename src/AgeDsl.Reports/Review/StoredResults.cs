using System.Text.Json;
using System.Text.Json.Nodes;
using AgeDsl.Diagnostics;

namespace AgeDsl.Reports;

/// <summary>One value of a results.json.</summary>
/// <param name="Path">Its keys and indexes, joined by dots. A run goes by its varied values, which stay put when others are added.</param>
/// <param name="Value">Null for what is undefined or is no number.</param>
internal sealed record Figure(string Path, string Text, double? Value)
{
    /// <summary>Whether it is one of a list of numbers, such as a curve, or is of a model that was not selected.</summary>
    public bool IsDetail { get; init; }

    /// <summary>Whether it comes from replicates, and so changes with the seed.</summary>
    public bool IsSimulated { get; init; }

    public double? MonteCarloError { get; init; }

    /// <summary>Of a fitted parameter. Infinite if the data do not determine it.</summary>
    public double StandardError { get; init; }
}

/// <summary>A results.json as written by this or any earlier release.</summary>
internal sealed class StoredResults
{
    public required string ScenarioHash { get; init; }

    public required long Seed { get; init; }

    public Dictionary<string, (string File, string Hash)> Inputs { get; } = [];

    public List<string> Notes { get; } = [];

    /// <summary>The fingerprint of each file that was written with it.</summary>
    public Dictionary<string, string> Files { get; } = [];

    public Dictionary<(string Analysis, string What), string> Assumptions { get; } = [];

    public List<string> Findings { get; } = [];

    public List<string> Analyses { get; } = [];

    public List<string> Warnings { get; } = [];

    public OrderedDictionary<string, Figure> Figures { get; } = [];

    public static StoredResults Parse(string path, string json)
    {
        InputRefusedException Refusal(string message, long line = 0) =>
            new(new Problem(Catalogue.UnreadableResults, path, new Position((int)line + 1, 1), message));

        try
        {
            JsonObject root = JsonNode.Parse(json)!.AsObject();
            int format = (int)root["format"]!;
            return format == ResultsJson.FormatVersion
                ? Read(root)
                : throw Refusal($"It is in version {format} of the format, but this AgeDsl reads version {ResultsJson.FormatVersion}. Install a newer one.");
        }
        catch (Exception error) when (error is JsonException or InvalidOperationException or NullReferenceException or ArgumentException or FormatException)
        {
            throw Refusal("It is damaged, or was not written by AgeDsl. Run its scenario again.", (error as JsonException)?.LineNumber ?? 0);
        }
    }

    /// <summary>The figures of one analysis, by their paths within it.</summary>
    public Dictionary<string, Figure> FiguresOf(string analysis)
    {
        bool IsWithin(string path) => path.StartsWith(analysis, StringComparison.Ordinal) && path.AsSpan(analysis.Length) is ['.' or '[', ..];

        return Figures.Values.Where(figure => IsWithin(figure.Path)).ToDictionary(figure => figure.Path[analysis.Length..]);
    }

    private static StoredResults Read(JsonObject root)
    {
        JsonNode scenario = root["scenario"]!;
        var results = new StoredResults { ScenarioHash = (string)scenario["sha256"]!, Seed = (long)scenario["seed"]! };
        results.Notes.AddRange(root["notes"]!.AsArray().Select(note => (string)note!));
        foreach ((string name, JsonNode? input) in root["inputs"]!.AsObject())
        {
            results.Inputs[name] = ((string)input!["file"]!, (string)input["sha256"]!);
        }

        foreach ((string name, JsonNode? fingerprint) in root["files"]!.AsObject())
        {
            results.Files[name] = (string)fingerprint!;
        }

        foreach ((string name, JsonNode? figures) in root["analyses"]!.AsObject())
        {
            results.AddWords(name, root["words"]![name]!);
            new FigureReader(results.Figures).Add(name, figures, isSimulated: false);
        }

        return results;
    }

    private void AddWords(string analysis, JsonNode words)
    {
        Analyses.Add(analysis);
        Findings.AddRange(words["findings"]!.AsArray().Select(finding => $"{analysis}: {finding}"));
        Warnings.AddRange(words["warnings"]!.AsArray().Select(warning => $"{analysis}: {warning}"));
        foreach ((string what, JsonNode? value) in words["assumptions"]!.AsObject())
        {
            Assumptions[(analysis, what)] = (string)value!;
        }
    }
}
