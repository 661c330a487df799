using System.Globalization;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization.Metadata;

namespace AgeDsl.Runner;

/// <summary>Follows the path of an expectation into an analysis's results.</summary>
internal static class ResultPath
{
    /// <summary>Checks the path against the type of the results, so that a misspelling does not cost a whole run.</summary>
    public static void Check(Scenario scenario, Analysis analysis, Expectation expected)
    {
        string[] keys = expected.Path.Split('.');
        if (analysis.Vary.Count > 0)
        {
            int runs = analysis.Combinations().Count();
            if (keys is not ["runs", var run, _, ..] || !(Index(run) < runs))
            {
                throw Unknown(scenario, expected, $"With 'vary', a path starts with a run from 'runs.0.' to 'runs.{runs - 1}.'.");
            }

            if (keys[2] == "parameters")
            {
                return;
            }

            keys = keys[2..];
        }

        JsonTypeInfo type = TypeOf(analysis.ResultType);
        foreach (string key in keys)
        {
            type = type.Kind switch
            {
                JsonTypeInfoKind.Object => TypeOf(type.Properties.FirstOrDefault(property => property.Name == key)?.PropertyType
                    ?? throw NoKey(scenario, expected, key, type.Properties.Select(property => property.Name))),
                JsonTypeInfoKind.Dictionary => TypeOf(type.ElementType!),
                JsonTypeInfoKind.Enumerable when Index(key) is not null => TypeOf(type.ElementType!),
                JsonTypeInfoKind.Enumerable => throw Unknown(scenario, expected, $"{Quote(key)} stands where a list needs an index, counted from 0."),
                _ => throw Unknown(scenario, expected, $"It already names one value before {Quote(key)}."),
            };
        }

        if (type.Kind != JsonTypeInfoKind.None)
        {
            throw Unknown(scenario, expected,
                $"It names several values. Add {(type.Properties.Count > 0 ? $"one of {List([.. type.Properties.Select(property => property.Name)])}" : "an index or a name")}.");
        }
    }

    /// <summary>The value at the path; null if it, or what holds it, is undefined.</summary>
    public static JsonNode? Find(Scenario scenario, JsonNode results, Expectation expected) =>
        expected.Path.Split('.').Aggregate((JsonNode?)results, (node, key) => node switch
    {
        JsonObject members => members.TryGetPropertyValue(key, out JsonNode? member)
            ? member
            : throw NoKey(scenario, expected, key, members.Select(each => each.Key)),
        JsonArray items => Index(key) is { } index && index < items.Count
            ? items[index]
            : throw Unknown(scenario, expected, $"The list has {items.Count} items, counted from 0."),
        _ => null,
    });

    private static int? Index(string key) => int.TryParse(key, NumberStyles.None, CultureInfo.InvariantCulture, out int index) ? index : null;

    private static JsonTypeInfo TypeOf(Type type) => ResultTypes.Default.GetTypeInfo(type)!;

    private static InputRefusedException NoKey(Scenario scenario, Expectation expected, string key, IEnumerable<string> known) =>
        Unknown(scenario, expected, $"There is no {Quote(key)} there. {Suggest(key, known)}");

    private static InputRefusedException Unknown(Scenario scenario, Expectation expected, string reason) =>
        scenario.Refusal(Catalogue.UnknownResult, expected.Place, $"{Quote(expected.Path)} is not a result of this analysis. {reason}");
}
