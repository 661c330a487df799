namespace AgeDsl.Language;

/// <summary>A quantity for each of some ranges of ages. A plain list of ranges has each of them estimated.</summary>
internal sealed class AgeGroupsType(KeyType quantity) : KeyType
{
    public override string Expected => "a list of ages and ranges such as [1, 2, 3..6], or a value under each of them";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.AnyOf(new ListType(RangeType.Ages).Describe(definitions), new MapType(quantity).Describe(definitions));

    public override Value Read(YamlNode node, Scope scope)
    {
        IReadOnlyList<YamlNode> ranges = node switch
        {
            YamlMap map => [.. map.Entries.Select(entry => entry.Key)],
            YamlList list => list.Items,
            _ => [node],
        };

        Value read = new ListType(RangeType.Ages).Read(new YamlList(node.Position, ranges), scope);
        if (read is not ListValue groups || !StateSpaceCheck.AreApart(groups, scope.Problems))
        {
            return new InvalidValue(node.Position);
        }

        Entry Of(Value ages, int index)
        {
            YamlNode stated = node is YamlMap map ? map.Entries[index].Value : new YamlScalar(ages.Position, "estimate");
            return new Entry(ages.ToString(), ages.Position, quantity.Read(stated, scope));
        }

        return new MapValue(node.Position, [.. groups.Items.Select(Of)]);
    }
}
