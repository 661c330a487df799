namespace AgeDsl.Language;

/// <summary>A parameter of a fit: a number fixes it, and keys have it estimated.</summary>
internal sealed class ParameterSchema(params Key[] more) : KeyType
{
    public static readonly ParameterSchema Plain = new();

    private readonly Shape shape = new(
        "parameter",
        "a parameter",
        [
            new("start", NumberType.Any, "It is where the search starts."),
            new("min", NumberType.Any, "It is the lower bound."),
            new("max", NumberType.Any, "It is the upper bound."),
            .. more,
        ])
    {
        Refine = CheckBounds,
    };

    public override string Expected => "a number to fix it, 'estimate', or keys such as { start: 0.1, min: 0 }";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.AnyOf(shape.Describe(definitions), JsonSchema.Words(["estimate"]), JsonSchema.OfType("number"));

    public override Value Read(YamlNode node, Scope scope) => node switch
    {
        YamlMap => shape.Read(node, scope),
        YamlScalar { Text: "estimate" } => new Block(node.Position, shape, []),
        YamlScalar scalar when NumberType.Parse(scalar.Text) is { } number =>
            new Block(node.Position, shape, []).With("value", new NumberValue(node.Position, number)),
        _ => WrongType(node, scope),
    };

    private static Block CheckBounds(Block parameter, Scope scope)
    {
        if (parameter.Number("min") >= parameter.Number("max"))
        {
            scope.Problems.Add(Catalogue.OutOfRange, parameter["max"]!.Position, "'max' must be above 'min'. To fix a parameter, give just its value.");
        }
        else if (parameter.Number("start") < parameter.Number("min") || parameter.Number("start") > parameter.Number("max"))
        {
            scope.Problems.Add(Catalogue.OutOfRange, parameter["start"]!.Position, "'start' must lie between 'min' and 'max'.");
        }

        return parameter;
    }
}
