namespace AgeDsl.Language;

/// <summary>A formula in the given variables and the parameters in scope. With no variables it is one number.</summary>
internal sealed class FormulaType(params string[] variables) : KeyType
{
    public static readonly FormulaType Quantity = new();

    public override string Expected => "a number or a formula";

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("number", "string");

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlScalar { IsEmpty: false } text)
        {
            return WrongType(node, scope);
        }

        if (FormulaParser.Parse(text, [.. variables, .. scope.Parameters], scope.Problems) is not { } formula)
        {
            return new InvalidValue(node.Position);
        }

        var value = new FormulaValue(node.Position, text.OneLine, formula, IsCurve: variables.Length > 0);
        return value.Parameters.Count <= Limits.FormulaParameters
            ? value
            : scope.Refuse(Catalogue.LimitExceeded, node.Position, $"A formula is limited to {Limits.FormulaParameters} parameters.");
    }
}
