namespace AgeDsl.Language;

/// <summary>One entry of <c>expect</c>. The value and tolerance stay as written, since the report quotes them.</summary>
internal static class ExpectationSchema
{
    public static readonly Shape Type = new(
        "expectation",
        "an expectation",
        new("value", new WrittenType("a number, a word or null", _ => true), "It is the figure to match.", IsRequired: true),
        new("tolerance", new WrittenType("a number or a percentage, not negative", IsTolerance), "It is how far off the result may be."),
        new("source", TextType.Any, "It says where the figure is published."),
        new("known_difference", TextType.Any, "It says why the figure is not expected to match."));

    private static bool IsTolerance(string text) => NumberType.Parse(text.EndsWith("%", StringComparison.Ordinal) ? text[..^1] : text) >= 0;

    private sealed class WrittenType(string expected, Func<string, bool> allows) : KeyType
    {
        public override string Expected => expected;

        public override JsonSchema Describe(SchemaDefinitions definitions) => TextType.Mark.Describe(definitions);

        public override Value Read(YamlNode node, Scope scope)
        {
            if (node is not YamlScalar { Text.Length: > 0 } scalar || !allows(scalar.Text))
            {
                return WrongType(node, scope);
            }

            return new TextValue(node.Position, scalar.IsEmpty ? "null" : scalar.Text);
        }
    }
}
