namespace AgeDsl.Language;

/// <param name="Help">One sentence for people, shown in editors and when the key is missing.</param>
internal sealed record Key(string Name, KeyType Type, string Help, bool IsRequired = false);

/// <summary>A fixed set of keys. The shapes together define the language.</summary>
/// <param name="name">Names the type that the block becomes.</param>
/// <param name="noun">What a message calls such a block.</param>
internal sealed class Shape(string name, string noun, params Key[] keys) : KeyType
{
    public string Name => name;

    public IReadOnlyList<Key> Keys => keys;

    /// <summary>Rules that span the block's keys. It may also rewrite them into a plainer form.</summary>
    public Func<Block, Scope, Block>? Refine { get; init; }

    public override string Expected => $"{noun}, with keys such as {List([.. keys.Take(3).Select(key => key.Name)])}";

    public override JsonSchema Describe(SchemaDefinitions definitions) => definitions.Refer(this, name, () => DescribeKeys(definitions));

    public JsonSchema DescribeKeys(SchemaDefinitions definitions)
    {
        // A number may be given under 'vary' instead.
        bool canVary = keys.Any(key => key.Name == "vary");
        JsonSchema Described(Key key) => key.Type.Describe(definitions).With("description", $"{key.Help} Give {key.Type.Expected}.");

        IEnumerable<Key> required = keys.Where(key => key.IsRequired && !(canVary && key.Type is NumberType));
        return JsonSchema.Properties(keys.Select(key => (key.Name, Described(key))))
            .With("additionalProperties", false)
            .With("required", required.Select(key => key.Name).ToArray());
    }

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlMap map)
        {
            return WrongType(node, scope);
        }

        if (map["parameters"] is YamlMap parameters)
        {
            scope = scope with { Parameters = [.. scope.Parameters, .. parameters.Entries.Select(entry => entry.Key.Text)] };
        }

        List<Entry> entries = [];
        foreach (YamlEntry entry in map.Entries)
        {
            if (keys.FirstOrDefault(key => key.Name == entry.Key.Text) is { } known)
            {
                entries.Add(new Entry(known.Name, entry.Key.Position, known.Type.Read(entry.Value, scope.At(entry.Key))));
            }
            else if (ReportUnknown(entry.Key, scope) is { } meant && map[meant] is null)
            {
                // A misspelt key is one mistake, not a missing key as well.
                entries.Add(new Entry(meant, entry.Key.Position, new InvalidValue(entry.Key.Position)));
            }
        }

        var block = new Block(scope.Owner, this, entries);
        foreach (Key key in keys.Where(key => key.IsRequired && !block.Has(key.Name) && (map["vary"] as YamlMap)?[key.Name] is null))
        {
            scope.Problems.Add(Catalogue.MissingKey, scope.Owner, $"{Quote(scope.Key)} needs the key '{key.Name}'. {key.Help}");
        }

        return Refine?.Invoke(block, scope) ?? block;
    }

    private string? ReportUnknown(YamlScalar key, Scope scope)
    {
        List<string> known = [.. keys.Select(each => each.Name)];
        string hint = key.Text switch
        {
            _ when key.Text.Contains(':') => "Put a space after the colon.",
            _ when key.Text.Length > 0 && char.IsDigit(key.Text[0]) => "Inside { }, a comma starts a new key: write decimals with a point, and quote formulas.",
            _ => Suggest(key.Text, known),
        };
        scope.Problems.Add(Catalogue.UnknownKey, key.Position, $"{Quote(key.Text)} is not a key of {noun}. {hint}");
        return Nearest(key.Text.Split(':')[0], known);
    }
}
