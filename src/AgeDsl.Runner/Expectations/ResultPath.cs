using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace AgeDsl.Runner;

/// <summary>Follows the path of an expectation into an analysis's results.</summary>
internal sealed class ResultPath(Scenario scenario, Expectation expected)
{
    /// <summary>Checks the path against the type of the results, so that a misspelling does not cost a whole run.</summary>
    public static void Check(Scenario scenario, Analysis analysis, Expectation expected) => new ResultPath(scenario, expected).Check(analysis);

    /// <summary>The value at the path; null if it, or what holds it, is undefined.</summary>
    public static JsonNode? Find(Scenario scenario, JsonNode results, Expectation expected) =>
        expected.Path.Split('.').Aggregate((JsonNode?)results, new ResultPath(scenario, expected).Step);

    private static int? Index(string key) => int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;

    private static JsonTypeInfo TypeOf(Type type) => ResultTypes.Default.GetTypeInfo(type)!;

    private static string[] KeysOf(JsonTypeInfo type) => [.. type.Properties.Select(property => property.Name)];

    private void Check(Analysis analysis)
    {
        string[] keys = expected.Path.Split('.');
        if (analysis.Vary.Count > 0)
        {
            keys = WithinRun(keys, analysis.Combinations().Count());
            if (keys[0] == "parameters")
            {
                return;
            }
        }

        JsonTypeInfo type = keys.Aggregate(TypeOf(analysis.ResultType), Step);
        if (type.Kind != JsonTypeInfoKind.None)
        {
            string choices = type.Properties.Count > 0 ? $"one of {List(KeysOf(type))}" : "an index or a name";
            throw Unknown($"It names several values. Add {choices}.");
        }
    }

    private string[] WithinRun(string[] keys, int runs) => keys is ["runs", var run, _, ..] && Index(run) < runs
        ? keys[2..]
        : throw Unknown($"With 'vary', a path starts with a run from 'runs.0.' to 'runs.{runs - 1}.'.");

    private JsonTypeInfo Step(JsonTypeInfo type, string key) => type.Kind switch
    {
        JsonTypeInfoKind.Object when KeysOf(type).Contains(key) => TypeOf(type.Properties.First(property => property.Name == key).PropertyType),
        JsonTypeInfoKind.Object => throw NoKey(key, KeysOf(type)),
        JsonTypeInfoKind.Dictionary => TypeOf(type.ElementType!),
        JsonTypeInfoKind.Enumerable when Index(key) is not null => TypeOf(type.ElementType!),
        JsonTypeInfoKind.Enumerable => throw Unknown($"{Quote(key)} stands where a list needs an index, counted from 0."),
        _ => throw Unknown($"It already names one value before {Quote(key)}."),
    };

    private JsonNode? Step(JsonNode? node, string key) => node switch
    {
        JsonObject members when members.ContainsKey(key) => members[key],
        JsonObject members => throw NoKey(key, members.Select(member => member.Key)),
        JsonArray items when Index(key) is { } index && index < items.Count => items[index],
        JsonArray items => throw Unknown($"The list has {items.Count} items, counted from 0."),
        _ => null,
    };

    private InputRefusedException NoKey(string key, IEnumerable<string> known) => Unknown($"There is no {Quote(key)} there. {Suggest(key, known)}");

    private InputRefusedException Unknown(string reason) =>
        scenario.Refusal(Catalogue.UnknownResult, expected.Place, $"{Quote(expected.Path)} is not a result of this analysis. {reason}");
}
