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
    private StoredResults(JsonObject root)
    {
        ScenarioHash = (string)root["scenario"]!["sha256"]!;
        Seed = (long)root["scenario"]!["seed"]!;
        Inputs = root["inputs"]!.AsObject().ToDictionary(input => input.Key, input => ((string)input.Value!["file"]!, (string)input.Value["sha256"]!));
        Notes = [.. root["notes"]!.AsArray().Select(note => (string)note!)];
        Files = root["files"]!.AsObject().ToDictionary(file => file.Key, file => (string)file.Value!);
        foreach ((string name, JsonNode? results) in root["analyses"]!.AsObject())
        {
            JsonNode words = root["words"]![name]!;
            Analyses.Add(name);
            Findings.AddRange(words["findings"]!.AsArray().Select(finding => $"{name}: {finding}"));
            Warnings.AddRange(words["warnings"]!.AsArray().Select(warning => $"{name}: {warning}"));
            words["assumptions"]!.AsObject().ToList().ForEach(stated => Assumptions[(name, stated.Key)] = (string)stated.Value!);
            Add(name, results, isSimulated: false);
        }
    }

    public string ScenarioHash { get; }

    public long Seed { get; }

    public Dictionary<string, (string File, string Hash)> Inputs { get; }

    public string[] Notes { get; }

    /// <summary>The fingerprint of each file that was written with it.</summary>
    public Dictionary<string, string> Files { get; }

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
            return (int)root["format"]! is var format && format == ResultsJson.FormatVersion
                ? new StoredResults(root)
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

    private static double? Number(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    // A figure without a standard error of its own may be a rescaling of one that has.
    private static double? MonteCarloError(JsonObject owner, string key) => key switch
    {
        "mean" => Math.Abs(Number(owner["mean"]) * Number(owner["bias_percent_se"]) / (100 + Number(owner["bias_percent"])) ?? double.NaN),
        "bias_percent" when owner.ContainsKey("at_mean") =>
            Math.Abs(Number(owner["at_mean_se"]) * (100 + Number(owner[key])) / Number(owner["at_mean"]) ?? double.NaN),
        "coverage_percent" => Math.Sqrt(Number(owner[key]) * (100 - Number(owner[key])) / Number(owner["intervals"]) ?? double.NaN),
        _ => Number(owner[key + "_se"]),
    } is > 0 and < double.PositiveInfinity and var error ? error : null;

    // 'selected' comes before 'models' in the file, so it is known by now.
    private bool IsDetail(string path)
    {
        string[] keys = path.Split('.');
        bool isOfList = keys.Skip(1).Any(key => key.All(char.IsAsciiDigit));
        bool isYearlyParameter = keys is [.., "parameters", var name, _] && name.Split('_') is [_, .., var label] && label.All(char.IsAsciiDigit) && label.Length > 0;
        bool isOfOtherModel = path.Split(".models.", 2) is [var fit, var within]
            && Figures.GetValueOrDefault($"{fit}.selected")?.Text != within.Split('.')[0];
        return isOfList || isYearlyParameter || isOfOtherModel;
    }

    private void Add(string path, JsonNode? node, bool isSimulated, double? error = null, double standardError = 0)
    {
        switch (node)
        {
            case JsonObject members:
                isSimulated |= members.ContainsKey("failed") || members.ContainsKey("failed_growth_fits");
                foreach ((string key, JsonNode? value) in members)
                {
                    Add($"{path}.{key}", value, isSimulated, isSimulated && value is JsonValue ? MonteCarloError(members, key) : null,
                        key == "estimate" && (bool?)members["on_bound"] == false ? Number(members["se"]) ?? double.PositiveInfinity : 0);
                }

                break;
            case JsonArray items:
                foreach ((int index, JsonNode? item) in items.Index())
                {
                    Add(path.EndsWith(".runs", StringComparison.Ordinal) && item?["parameters"] is JsonObject varied
                        ? $"{path[..^".runs".Length]}[{string.Join(", ", varied.Select(each => $"{each.Key} = {each.Value}"))}]"
                        : $"{path}.{index}", item, isSimulated);
                }

                // The state of the stock now is a result in its own right.
                string last = $"{path}.{items.Count - 1}";
                if (path.EndsWith(".series.ssb", StringComparison.Ordinal) && Figures.TryGetValue(last, out Figure? now))
                {
                    Figures[last] = now with { IsDetail = false };
                }

                break;
            default:
                Figures[path] = new Figure(path, node?.ToString() ?? "none", Number(node))
                {
                    IsDetail = IsDetail(path),
                    IsSimulated = isSimulated,
                    MonteCarloError = error,
                    StandardError = standardError,
                };
                break;
        }
    }
}
