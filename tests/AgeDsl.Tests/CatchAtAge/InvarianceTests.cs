using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>No result depends on the order or the names of fleets, surveys, stocks or estimators.</summary>
public sealed class InvarianceTests
{
    // Each would join to the label of another parameter, such as recruitment_sd, first_year_f or a_extra_sd.
    private static readonly string[] AwkwardNames = ["recruitment", "growth", "first_year", "a", "a_extra", "natural", "error", "zz", "first", "b"];

    private static readonly string[] PlainNames = ["trawl", "line", "seine", "spring", "autumn", "winter", "north", "south", "plain", "corrected"];

    private static readonly Lazy<Dictionary<string, double>> AsWritten = new(() => Results(PlainNames, order: null));

    [Theory]
    [InlineData(1)]
    [InlineData(2)]
    [InlineData(3)]
    [InlineData(4)]
    public void A_study_with_its_parts_moved_and_renamed_gives_the_same_results(int seed)
    {
        var random = new Random(seed);
        string[] names = [.. AwkwardNames];
        random.Shuffle(names);

        Dictionary<string, double> moved = Results(names, random);

        Assert.InRange(AsWritten.Value.Count, 500, int.MaxValue);
        Assert.Equal(AsWritten.Value.Keys.Order(), moved.Keys.Order());
        Assert.All(AsWritten.Value, each => Assert.Equal(each.Value, moved[each.Key], 2e-4 * (Math.Abs(each.Value) + 10)));
    }

    private static string Scenario(string[] n, Random order)
    {
        string Parts(params string[] parts)
        {
            order?.Shuffle(parts);
            return string.Join(", ", parts);
        }

        const string Sd = "{ start: 0.2, min: 0.1, prior: { mean: 0.2, sd: 0.1 } }";
        string fleets = Parts(
            $"{n[0]}: {{ stock: {n[6]}, effort: year - 1995, effort_sd: 0.1, ages: {{ sample_size: 150 }} }}",
            $"{n[1]}: {{ stock: {n[6]}, fishing_mortality: {{ start: 0.05, deviations: 0.2 }}, selectivity: age >= 4, ages: {{ sample_size: 80 }} }}",
            $"{n[2]}: {{ stock: {n[7]}, catch: 40, ages: {{ sample_size: 100 }} }}");
        string surveys = Parts(
            $"{n[3]}: {{ stock: {n[6]}, sd: {Sd}, catchability: 1, selectivity: 1, ages: {{ sample_size: 100 }} }}",
            $"{n[4]}: {{ stock: {n[6]}, sd: 0.1, extra_sd: {Sd}, selectivity: age / 6, ages: {{ sample_size: 60, ageing_error: none }} }}",
            $"{n[5]}: {{ stock: {n[7]}, sd: {Sd}, catchability: 1, selectivity: 1, ages: {{ sample_size: 120 }} }}");
        return $$"""
            agedsl: 1
            error_models: { noisy: { sd: 0.15 * age } }
            analyses:
              study:
                kind: catch_at_age_simulation
                years: 2001..2010
                ages: 1..6
                stocks: [{{Parts(n[6], n[7])}}]
                natural_mortality: 0.3
                weight: (1 - exp(-0.4 * age))^3
                maturity: age >= 3
                recruitment: { sd: { start: 0.3, prior: { mean: 0.3, sd: 0.05 } } }
                first_year: { fishing_mortality: 0.2 }
                fleets: { {{fleets}} }
                surveys: { {{surveys}} }
                ageing_error: noisy
                estimators: { {{Parts($"{n[8]}: {{}}", $"{n[9]}: {{ correct_biology: true }}")}} }
                starts: 2
                replicates: 2
                process_error: true
            """;
    }

    // Every number by its path, under the plain names. Labels of parameters and components are not compared.
    private static Dictionary<string, double> Results(string[] names, Random order)
    {
        using var files = new Workspace();
        Outcome outcome = files.With("study.yaml", Scenario(names, order)).Tool("run", files["study.yaml"], "--out", files["out"]);
        Assert.True(outcome.ExitCode == 0, outcome.Text);

        Dictionary<string, double> numbers = [];
        void Gather(JsonNode node, string path, bool hasNames)
        {
            if (node is JsonObject keys)
            {
                foreach ((string key, JsonNode value) in keys.Where(each => each.Key is not ("parameters" or "components" or "warnings")))
                {
                    string plain = hasNames ? PlainNames[Array.IndexOf(names, key)] : key;
                    Gather(value, $"{path}.{plain}", key is "cases" or "replicates" or "stocks" or "selectivity" or "abundance");
                }
            }
            else if (node is JsonArray items)
            {
                items.Index().ToList().ForEach(item => Gather(item.Item, $"{path}.{item.Index}", hasNames: false));
            }
            else if (node is JsonValue leaf && leaf.TryGetValue(out double number))
            {
                numbers[path] = number;
            }
        }

        Gather(JsonNode.Parse(files.Read("results.json"))["analyses"]["study"], "", hasNames: false);
        return numbers;
    }
}
