namespace AgeDsl.Language;

/// <summary>What is in view while a value is read.</summary>
/// <param name="Key">The key whose value is being read, for messages.</param>
/// <param name="Owner">Where that key stands; a missing key is reported there.</param>
internal sealed record Scope(ProblemList Problems, YamlMap Root, string Key, Position Owner, IReadOnlyList<string> Parameters)
{
    public Scope At(YamlScalar key) => this with { Key = key.Text, Owner = key.Position };

    public InvalidValue Refuse(Rule rule, Position position, string message)
    {
        Problems.Add(rule, position, message);
        return new InvalidValue(position);
    }
}

/// <summary>The form that a key's value must have.</summary>
internal abstract class KeyType
{
    /// <summary>Completes "'key' must be ...".</summary>
    public abstract string Expected { get; }

    /// <summary>The checked value, or an <see cref="InvalidValue"/> once the mistake is reported.</summary>
    public abstract Value Read(YamlNode node, Scope scope);

    /// <summary>The same form for editors. It may allow more than <see cref="Read"/> does, but no less.</summary>
    public abstract JsonSchema Describe(SchemaDefinitions definitions);

    protected InvalidValue WrongType(YamlNode node, Scope scope) =>
        scope.Refuse(Catalogue.WrongType, node.Position, $"{Quote(scope.Key)} must be {Expected}, but is {node.Description}.");
}
