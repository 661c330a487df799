using System.Reflection;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;
using AgeDsl.Language;

namespace AgeDsl.Tests;

/// <summary>Writes docs/reference.md from the schema and from the types of the results.</summary>
internal sealed partial class KeyReference(JsonNode schema)
{
    private readonly StringBuilder page = new();

    // By the name of its definition, in the order in which they are met.
    private readonly OrderedDictionary<string, string> headings = [];

    public string Write()
    {
        page.Append("""
            # Reference

            Every key, parameter name and result. This page is generated from the schema, and a test holds it to that.
            The other pages explain them, and give their defaults.


            """);
        Keys("The scenario", schema);
        for (int index = 0; index < headings.Count; index++)
        {
            Keys(headings.GetAt(index).Value, schema["definitions"][headings.GetAt(index).Key]);
        }

        Parameters();
        Results();
        return page.ToString().ReplaceLineEndings("\n");
    }

    [GeneratedRegex(@"_\d+$")]
    private static partial Regex Numbered();

    [GeneratedRegex(@",? with keys such as .*")]
    private static partial Regex SomeKeys();

    private static string Codes(IEnumerable<string> names) => string.Join(", ", names.Select(name => $"`{name}`"));

    private static IEnumerable<Type> Within(Type type) => type.IsGenericType ? type.GetGenericArguments().SelectMany(Within) : [type];

    private static bool IsBlock(Type type) => type.Assembly == typeof(Study).Assembly && !type.IsEnum;

    private IEnumerable<string> BlocksIn(JsonNode node)
    {
        if (node is JsonObject own && own["$ref"] is JsonValue reference)
        {
            string name = reference.ToString().Split('/')[^1];
            JsonNode definition = schema["definitions"][name];
            return definition["properties"] is null ? BlocksIn(definition) : [name];
        }

        return node switch
        {
            JsonObject parts => parts.SelectMany(part => BlocksIn(part.Value)),
            JsonArray items => items.SelectMany(BlocksIn),
            _ => [],
        };
    }

    private string LinkTo(string block, string key)
    {
        string name = Numbered().Replace(block, "");
        string heading = name.EndsWith("_study", StringComparison.Ordinal) ? $"Analysis {name[..^6]}" : char.ToUpperInvariant(name[0]) + name[1..].Replace('_', ' ');
        headings.TryAdd(block, headings.ContainsValue(heading) ? $"{heading} of {key}" : heading);
        return $"[{headings[block]}](#{headings[block].ToLowerInvariant().Replace(' ', '-')})";
    }

    private void Keys(string heading, JsonNode block)
    {
        page.Append($"## {heading}\n\n| Key | Meaning | Value |\n| --- | --- | --- |\n");
        foreach ((string key, JsonNode value) in block["properties"].AsObject().Where(each => each.Value["description"] is not null))
        {
            string[] sentences = value["description"].ToString().Split(" Give ");
            string form = SomeKeys().Replace(sentences[^1].TrimEnd('.'), "");
            string[] links = [.. BlocksIn(value).Distinct().Select(each => LinkTo(each, key))];
            string shown = form.StartsWith("a number, a formula, a list by age", StringComparison.Ordinal) ? "a quantity" : form;
            string required = block["required"]?.AsArray().Any(each => (string)each == key) == true ? " (required)" : "";
            page.Append($"| `{key}`{required} | {string.Join(" Give ", sentences[..^1])} | {shown}{(links.Length > 0 ? ": " : "")}{string.Join(", ", links)} |\n");
        }

        page.Append('\n');
    }

    private void Parameters() => page.Append($"""
        ## Names of parameters

        A case's `parameters`, `start_at` and `profiles` name a quantity of a population model as its results do.

        | Of | Names |
        | --- | --- |
        | The model | {Codes(QuantityNames.ModelKeys)} |
        | A fleet, after its name and `_` | {Codes(QuantityNames.FleetKeys)} |
        | A survey, after its name and `_` | {Codes(QuantityNames.SurveyKeys)} |
        | A gear with numbers or F at age, likewise | {Codes([.. QuantityNames.AtAgeKeys, .. QuantityNames.WalkKeys])} |
        | A gear's curve | Its name, `_selectivity_` and the key, as in `trawl_selectivity_midpoint` |
        | An error model, under `error_parameters` | `error_` and its own name |
        | A part of any of these | Its name, and then `_from_1992`, `_in_1990`, `_age_3`, `_trend_1`, `_deviation`, `_step`, or a sex, stock or area |


        """);

    private void Results()
    {
        page.Append("""
            ## Names of results

            These are the keys of `results.json`, and the paths under `expect`. An analysis gives the block that is named after its kind.
            A key that holds further blocks has their name in brackets.

            | Block | Keys |
            | --- | --- |

            """);
        List<Type> blocks = [.. typeof(Study).Assembly.GetExportedTypes()
            .Where(type => type.BaseType?.IsGenericType == true && type.IsAssignableTo(typeof(Study)))
            .Select(type => type.BaseType.GetGenericArguments()[0])
            .OrderBy(type => type.Name, StringComparer.Ordinal)];
        for (int index = 0; index < blocks.Count; index++)
        {
            PropertyInfo[] keys = [.. blocks[index].GetProperties(BindingFlags.Public | BindingFlags.Instance)
                .Where(key => key.GetCustomAttribute<JsonIgnoreAttribute>()?.Condition != JsonIgnoreCondition.Always)
                .OrderBy(key => key.Name, StringComparer.Ordinal)];
            blocks.AddRange([.. keys.SelectMany(key => Within(key.PropertyType)).Where(IsBlock).Except(blocks)]);
            static string Described(PropertyInfo key) =>
                $"`{key.GetCustomAttribute<JsonPropertyNameAttribute>()?.Name ?? JsonNamingPolicy.SnakeCaseLower.ConvertName(key.Name)}`"
                + string.Concat(Within(key.PropertyType).Where(IsBlock).Select(type => $" ({type.Name})"));

            page.Append($"| {blocks[index].Name} | {string.Join(", ", keys.Select(Described))} |\n");
        }
    }
}
