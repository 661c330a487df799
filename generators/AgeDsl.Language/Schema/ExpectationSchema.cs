namespace AgeDsl.Language;

/// <summary>One entry of <c>expect</c>. The value and tolerance stay as written, since the report quotes them.</summary>
internal static class ExpectationSchema
{
    private static readonly WrittenType Bound = new("a number, or a path in the results", _ => true, allowsNull: false);

    public static readonly Shape Type = new(
        "expectation",
        "an expectation",
        new("value", new WrittenType("a number, a word or null", _ => true), "It is the figure to match."),
        new("tolerance", new WrittenType("a number or a percentage, not negative", IsTolerance), "It is how far off the result may be."),
        new("above", Bound, "It is what the result must exceed."),
        new("below", Bound, "It is what the result must stay under."),
        new("claim", TextType.Any, "It is the conclusion, in words, that this tests."),
        new("label", TextType.Any, "It is what the report calls the result."),
        new("source", TextType.Any, "It says where the figure is published."),
        new("known_difference", TextType.Any, "It says why the figure is not expected to match."))
    {
        Refine = Check,
    };

    private static Block Check(Block expected, Scope scope)
    {
        bool hasBound = expected.Has("above") || expected.Has("below");
        if (!hasBound)
        {
            expected.Require(scope, "(or 'above' or 'below') to say what is expected", "value");
        }

        expected.Exclude(scope, expected.Has("above") ? "above" : "below", "value", "tolerance");
        if (NumberOf(expected["above"]) >= NumberOf(expected["below"]))
        {
            scope.Problems.Add(Catalogue.OutOfRange, expected["below"]!.Position, "'below' must be greater than 'above', or nothing can meet both.");
        }

        return expected;
    }

    private static double? NumberOf(Value? bound) => bound is TextValue written ? NumberType.Parse(written.Text) : null;

    private static bool IsTolerance(string text) => NumberType.Parse(text.EndsWith("%", StringComparison.Ordinal) ? text[..^1] : text) >= 0;

    private sealed class WrittenType(string expected, Func<string, bool> allows, bool allowsNull = true) : KeyType
    {
        public override string Expected => expected;

        public override JsonSchema Describe(SchemaDefinitions definitions) => TextType.Mark.Describe(definitions);

        public override Value Read(YamlNode node, Scope scope)
        {
            if (node is not YamlScalar { Text.Length: > 0 } scalar || !allows(scalar.Text) || (scalar.IsEmpty && !allowsNull))
            {
                return WrongType(node, scope);
            }

            return new TextValue(node.Position, scalar.IsEmpty ? "null" : scalar.Text);
        }
    }
}
