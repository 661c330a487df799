using System.Text.RegularExpressions;

namespace AgeDsl.Generator;

/// <summary>Private members for the values that a scenario uses more than once, so that its code says each thing once.</summary>
internal sealed class SharedCode(MemberNames members, TypeNames types)
{
    private static readonly Regex UsesRun = new(@"\brun\b");
    private static readonly Regex UsesVaried = new(@"\bvaried\b");

    private readonly Dictionary<string, string> calls = [];
    private readonly List<string> declarations = [];

    public IReadOnlyList<string> Members => declarations;

    /// <summary>The expression that gives a value. Its member is written the first time.</summary>
    /// <param name="key">The same for equal values.</param>
    /// <param name="needsNothing">Whether it stands outside a study, where there is no run.</param>
    public string Call(string key, string type, string suggestedName, Func<string> write, bool needsNothing = false)
    {
        if (!calls.TryGetValue(key, out string? call))
        {
            string name = members.Claim(suggestedName);
            string value = write();
            call = Declare(type, name, value, needsNothing ? [] : ParametersOf(value));
            calls[key] = call;
        }

        return call;
    }

    private List<(string Type, string Name)> ParametersOf(string value)
    {
        List<(string Type, string Name)> parameters = [];
        if (UsesRun.IsMatch(value))
        {
            parameters.Add((types.Runner("ScenarioRun"), "run"));
        }

        if (UsesVaried.IsMatch(value))
        {
            parameters.Add(($"{types.Collections("IReadOnlyDictionary")}<string, double>", "varied"));
        }

        return parameters;
    }

    private string Declare(string type, string name, string value, List<(string Type, string Name)> parameters)
    {
        string signature = string.Join(", ", parameters.Select(parameter => $"{parameter.Type} {parameter.Name}"));
        string space = value.StartsWith("\n", StringComparison.Ordinal) ? "" : " ";
        declarations.Add($"private static {type} {name}({signature}) =>{space}{value};");
        return $"{name}({string.Join(", ", parameters.Select(parameter => parameter.Name))})";
    }
}
