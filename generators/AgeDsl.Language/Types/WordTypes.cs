namespace AgeDsl.Language;

internal sealed class TextType(bool isDataName, bool allowsNull = false) : KeyType
{
    /// <summary>Text in which <c>null</c> and <c>~</c> are words like any other.</summary>
    public static readonly TextType Mark = new(isDataName: false, allowsNull: true);

    public static readonly TextType Any = new(isDataName: false);
    public static readonly TextType DataName = new(isDataName: true);

    public override string Expected => "text";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.OfType(["string", "number", "boolean", .. allowsNull ? ["null"] : Array.Empty<string>()]);

    public override Value Read(YamlNode node, Scope scope) =>
        node is YamlScalar scalar && (allowsNull || !scalar.IsEmpty) ? new TextValue(node.Position, scalar.Text.Trim(), isDataName) : WrongType(node, scope);
}

/// <summary>A path. One written in an included file is made relative to the scenario.</summary>
internal sealed class PathType : KeyType
{
    public static readonly PathType Any = new();

    public override string Expected => "a path";

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("string");

    public override Value Read(YamlNode node, Scope scope) =>
        node is YamlScalar { IsEmpty: false } path
            ? new TextValue(node.Position, Paths.Beside(node.Position.File ?? "", path.Text.Trim()))
            : WrongType(node, scope);
}

internal sealed class FlagType : KeyType
{
    public static readonly FlagType Any = new();

    public override string Expected => "true or false";

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("boolean");

    public override Value Read(YamlNode node, Scope scope) =>
        node is YamlScalar scalar && bool.TryParse(scalar.Text, out bool isSet) ? new FlagValue(node.Position, isSet) : WrongType(node, scope);
}

/// <param name="set">Names the enum that the words become.</param>
internal sealed class ChoiceType(string set, params string[] words) : KeyType
{
    public override string Expected => $"one of {List(words)}";

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.Words(words);

    public override Value Read(YamlNode node, Scope scope) => node switch
    {
        YamlScalar word when words.Contains(word.Text) => new ChoiceValue(node.Position, set, word.Text),
        YamlScalar { IsEmpty: false } word => scope.Refuse(
            Catalogue.UnknownChoice, node.Position, $"{Quote(scope.Key)} cannot be {Quote(word.Text)}. {Suggest(word.Text, words)}"),
        _ => WrongType(node, scope),
    };
}

internal sealed class ReferenceType(Section section) : KeyType
{
    public static readonly ReferenceType Species = new(Section.Species);
    public static readonly ReferenceType Data = new(Section.Data);
    public static readonly ReferenceType ErrorModel = new(Section.ErrorModels);

    public override string Expected => $"a name from '{section.Key}'";

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("string", "number");

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlScalar { IsEmpty: false } name)
        {
            return WrongType(node, scope);
        }

        List<string> declared = [.. (scope.Root[section.Key] as YamlMap)?.Entries.Select(entry => entry.Key.Text) ?? []];
        if (declared.Contains(name.Text))
        {
            return new ReferenceValue(node.Position, section, name.Text);
        }

        string message = $"No {section.Noun} named {Quote(name.Text)} is declared under '{section.Key}'. {Suggest(name.Text, declared)}";
        return scope.Refuse(Catalogue.UnknownName, node.Position, message);
    }
}
