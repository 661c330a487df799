using System.Text.Json;
using System.Text.Json.Nodes;

namespace AgeDsl.Reports;

/// <summary>Lists the values of an analysis's results by their paths, with what is known of their precision.</summary>
internal sealed class FigureReader(OrderedDictionary<string, Figure> figures)
{
    private const string Runs = ".runs";

    public void Add(string path, JsonNode? node, bool isSimulated)
    {
        switch (node)
        {
            case JsonObject members:
                AddMembers(path, members, isSimulated || members.ContainsKey("failed") || members.ContainsKey("failed_growth_fits"));
                break;
            case JsonArray items:
                AddItems(path, items, isSimulated);
                break;
            default:
                figures[path] = new Figure(path, node?.ToString() ?? "none", Number(node)) { IsDetail = IsDetail(path), IsSimulated = isSimulated };
                break;
        }
    }

    private static double? Number(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number ? (double)node : null;

    // A figure without a standard error of its own may be a rescaling of one that has.
    private static double? MonteCarloError(JsonObject owner, string key)
    {
        double Of(string member) => Number(owner[member]) ?? double.NaN;

        double error = key switch
        {
            "mean" when owner.ContainsKey("se") => Of("se"),
            "mean" => Of(key) * Of("bias_percent_se") / (100 + Of("bias_percent")),
            "bias_percent" when owner.ContainsKey("at_mean") => Of("at_mean_se") * (100 + Of(key)) / Of("at_mean"),
            "coverage_percent" => Math.Sqrt(Of(key) * (100 - Of(key)) / Of("intervals")),
            _ => Of(key + "_se"),
        };
        return double.IsFinite(error) && error != 0 ? Math.Abs(error) : null;
    }

    private static double StandardError(JsonObject owner, string key)
    {
        bool isFreeEstimate = key == "estimate" && (bool?)owner["on_bound"] == false;
        return isFreeEstimate ? Number(owner["se"]) ?? double.PositiveInfinity : 0;
    }

    private static string PathOfItem(string path, int index, JsonNode? item)
    {
        if (!path.EndsWith(Runs, StringComparison.Ordinal) || item?["parameters"] is not JsonObject varied)
        {
            return $"{path}.{index}";
        }

        string values = string.Join(", ", varied.Select(each => $"{each.Key} = {each.Value}"));
        return $"{path[..^Runs.Length]}[{values}]";
    }

    private void AddMembers(string path, JsonObject members, bool isSimulated)
    {
        foreach ((string key, JsonNode? value) in members)
        {
            string own = $"{path}.{key}";
            Add(own, value, isSimulated);
            if (value is JsonValue)
            {
                double? noise = isSimulated ? MonteCarloError(members, key) : null;
                figures[own] = figures[own] with { MonteCarloError = noise, StandardError = StandardError(members, key) };
            }
        }
    }

    private void AddItems(string path, JsonArray items, bool isSimulated)
    {
        foreach ((int index, JsonNode? item) in items.Index())
        {
            Add(PathOfItem(path, index, item), item, isSimulated);
        }

        // The state of the stock now is a result in its own right.
        string last = $"{path}.{items.Count - 1}";
        if (path.EndsWith(".series.ssb", StringComparison.Ordinal) && figures.TryGetValue(last, out Figure? now))
        {
            figures[last] = now with { IsDetail = false };
        }
    }

    // 'selected' comes before 'models' in the file, so it is known by now.
    private bool IsDetail(string path)
    {
        static bool IsWhole(string text) => text.Length > 0 && text.All(char.IsAsciiDigit);

        string[] keys = path.Split('.');
        bool isOfList = keys.Skip(1).Any(IsWhole);
        bool isYearlyParameter = keys is [.., "parameters", var name, _] && name.Split('_') is [_, .., var label] && IsWhole(label);
        bool isOfOtherModel = path.Split(".models.", 2) is [var fit, var within]
            && figures.GetValueOrDefault($"{fit}.selected")?.Text != within.Split('.')[0];
        return isOfList || isYearlyParameter || isOfOtherModel;
    }
}
