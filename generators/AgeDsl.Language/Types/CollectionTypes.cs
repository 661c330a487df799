namespace AgeDsl.Language;

/// <summary>One or more items. A single item needs no brackets.</summary>
internal sealed class ListType(KeyType item, bool isDistinct = false) : KeyType
{
    public override string Expected => $"a list, each item {item.Expected}";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.AnyOf(JsonSchema.OfType("array").With("items", item.Describe(definitions)), item.Describe(definitions));

    public override Value Read(YamlNode node, Scope scope)
    {
        IReadOnlyList<YamlNode> items = node is YamlList list ? list.Items : [node];
        if (items.Count == 0)
        {
            return WrongType(node, scope);
        }

        HashSet<string> seen = [];
        foreach (YamlScalar repeat in items.OfType<YamlScalar>().Where(word => isDistinct && !seen.Add(word.Text)))
        {
            scope.Problems.Add(Catalogue.RepeatedKey, repeat.Position, $"{Quote(repeat.Text)} is listed twice.");
        }

        List<Value> values = [.. items.Select(each => item.Read(each, scope))];
        return values.OfType<InvalidValue>().FirstOrDefault() ?? (Value)new ListValue(node.Position, values);
    }
}

/// <summary>Values under names of the user's choosing.</summary>
/// <param name="nameFault">Why a name is refused, or null if it is fine.</param>
internal sealed class MapType(KeyType item, Func<string, string?>? nameFault = null, bool areDataNames = false) : KeyType
{
    public override string Expected => $"names, each with {item.Expected}";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.OfType("object", "null").With("additionalProperties", item.Describe(definitions));

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlMap map)
        {
            return node is YamlScalar { IsEmpty: true } ? new MapValue(node.Position, []) : WrongType(node, scope);
        }

        foreach (YamlScalar name in map.Entries.Select(entry => entry.Key))
        {
            if (nameFault?.Invoke(name.Text) is { } fault)
            {
                scope.Problems.Add(Catalogue.InvalidName, name.Position, $"{Quote(name.Text)} cannot be a name here: {fault}.");
            }
        }

        Entry ReadEntry(YamlEntry entry) => new(entry.Key.Text, entry.Key.Position, item.Read(entry.Value, scope.At(entry.Key)));
        return new MapValue(node.Position, [.. map.Entries.Select(ReadEntry)], areDataNames);
    }
}

/// <summary>A block for which the value of one key may stand alone.</summary>
internal sealed class ShorthandType(Shape shape, Func<YamlNode, Scope, string> keyOf) : KeyType
{
    public ShorthandType(Shape shape, string key)
        : this(shape, (_, _) => key)
    {
    }

    public override string Expected => shape.Expected;

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.AnyOf(shape.Describe(definitions), JsonSchema.OfType("string", "number", "array"));

    public override Value Read(YamlNode node, Scope scope) =>
        shape.Read(node as YamlMap ?? new YamlMap(node.Position, [new(new YamlScalar(node.Position, keyOf(node, scope)), node)]), scope);
}

/// <summary>A value that has several forms, told apart by how it is written.</summary>
/// <param name="forms">The first that fits is taken.</param>
internal sealed class EitherType(string expected, params (Func<YamlNode, bool> Fits, KeyType Type)[] forms) : KeyType
{
    public override string Expected => expected;

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.AnyOf([.. forms.Select(form => form.Type.Describe(definitions))]);

    public override Value Read(YamlNode node, Scope scope) => forms.FirstOrDefault(form => form.Fits(node)).Type?.Read(node, scope) ?? WrongType(node, scope);
}
