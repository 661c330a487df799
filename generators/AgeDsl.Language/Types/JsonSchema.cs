namespace AgeDsl.Language;

/// <summary>An object of a JSON Schema (draft 7, which editors support best). It holds text, flags, arrays and other objects.</summary>
internal sealed class JsonSchema : Dictionary<string, object>
{
    public static JsonSchema OfType(params string[] types) => new() { ["type"] = types.Length == 1 ? types[0] : types };

    public static JsonSchema Words(IEnumerable<string> words) => new() { ["enum"] = words.ToArray() };

    public static JsonSchema AnyOf(params JsonSchema[] forms) => new() { ["anyOf"] = forms };

    public static JsonSchema Properties(IEnumerable<(string Name, JsonSchema Schema)> properties) =>
        OfType("object").With("properties", properties.ToDictionary(property => property.Name, property => property.Schema));

    public JsonSchema With(string keyword, object value)
    {
        this[keyword] = value;
        return this;
    }
}

/// <summary>Describes a type once and refers to it from then on, which also ends the types that hold themselves.</summary>
internal sealed class SchemaDefinitions
{
    private readonly Dictionary<KeyType, string> names = [];

    public JsonSchema All { get; } = [];

    public JsonSchema Refer(KeyType type, string name, Func<JsonSchema> describe)
    {
        if (!names.TryGetValue(type, out string? own))
        {
            own = names[type] = All.ContainsKey(name) ? $"{name}_{names.Count}" : name;
            All[own] = new JsonSchema();
            All[own] = describe();
        }

        return new JsonSchema { ["$ref"] = $"#/definitions/{own}" };
    }
}
