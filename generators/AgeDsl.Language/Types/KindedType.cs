namespace AgeDsl.Language;

/// <summary>A block whose <c>kind</c> says which keys it has.</summary>
internal sealed class KindedType(string noun, IReadOnlyDictionary<string, Shape> kinds) : KeyType
{
    public static readonly Key Kind = new("kind", TextType.Any, "It says which kind this is.");

    public override string Expected => $"{noun}, with a 'kind'";

    public override JsonSchema Describe(SchemaDefinitions definitions)
    {
        static JsonSchema Having(IEnumerable<string> words) =>
            JsonSchema.Properties([(Kind.Name, JsonSchema.Words(words))]).With("required", new[] { Kind.Name });

        return Having(kinds.Keys)
            .With("allOf", kinds.Select(kind => new JsonSchema { ["if"] = Having([kind.Key]), ["then"] = kind.Value.Describe(definitions) }).ToArray());
    }

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlMap map)
        {
            return WrongType(node, scope);
        }

        YamlNode? given = map[Kind.Name] ?? map.Entries.FirstOrDefault(entry => Nearest(entry.Key.Text, [Kind.Name]) is not null)?.Value;
        if (given is null)
        {
            return scope.Refuse(Catalogue.MissingKey, scope.Owner, $"{Quote(scope.Key)} needs the key 'kind'. Choose from {List([.. kinds.Keys])}.");
        }

        Value kind = new ChoiceType(Kind.Name, [.. kinds.Keys]).Read(given, scope with { Key = Kind.Name });

        // After a near miss the rest is checked as the kind that was meant, to find its mistakes in the same pass.
        string? meant = (kind as ChoiceValue)?.Word ?? Nearest((given as YamlScalar)?.Text ?? "", kinds.Keys);
        return meant is null ? kind : kinds[meant].Read(map, scope);
    }
}
