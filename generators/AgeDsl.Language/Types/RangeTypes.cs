using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Language;

/// <summary>Whole numbers such as <c>1..16</c>. One number is a range of one.</summary>
internal sealed class RangeType(string expected, NumberType ends) : KeyType
{
    public static readonly RangeType Ages = new("a range of whole ages such as 1..16", NumberType.WholeAge);

    public static readonly RangeType Years = new("a range of years such as 1990..2024", NumberType.Year);

    public override string Expected => expected;

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType("string", "integer");

    public override Value Read(YamlNode node, Scope scope)
    {
        double?[] given = node is YamlScalar scalar ? [.. scalar.Text.Split([".."], StringSplitOptions.None).Select(NumberType.Parse)] : [];
        if (given.Length is not (1 or 2) || given.Any(end => end is null || !ends.Allows(end.Value)))
        {
            return WrongType(node, scope);
        }

        if (given[0] > given[^1])
        {
            return scope.Refuse(Catalogue.OutOfRange, node.Position, $"The range {node.Description} runs backwards.");
        }

        Value last = ends.Check(given[^1]!.Value, node.Position, scope);
        return last is NumberValue end ? new RangeValue(node.Position, (int)given[0]!.Value, (int)end.Number) : last;
    }
}

/// <summary>Numbers as a list, as <c>1..5</c>, or as <c>0.2..1.5 by 0.1</c>.</summary>
internal sealed class SequenceType(NumberType item) : KeyType
{
    private static readonly Regex Stepped = new(@"^(?<first>\S+?)\s*\.\.\s*(?<last>\S+)(\s+by\s+(?<step>\S+))?$", RegexOptions.ExplicitCapture);

    public override string Expected => "a list of numbers, or a range such as 0.2..1.5 by 0.1";

    public override JsonSchema Describe(SchemaDefinitions definitions) =>
        JsonSchema.OfType("array", "string", "number").With("items", item.Describe(definitions));

    public override Value Read(YamlNode node, Scope scope)
    {
        if (node is not YamlScalar scalar || NumberType.Parse(scalar.Text) is not null)
        {
            return new ListType(item).Read(node, scope);
        }

        // Decimal steps, so that 0.2 + 0.1 is the 0.3 that the author means.
        Match match = Stepped.Match(scalar.Text);
        if (Parse(match, "first") is not { } first || Parse(match, "last") is not { } last
            || (match.Groups["step"].Success ? Parse(match, "step") : 1) is not { } step)
        {
            return WrongType(node, scope);
        }

        if (step <= 0 || last < first)
        {
            return scope.Refuse(Catalogue.OutOfRange, node.Position, $"The range {node.Description} must run upwards, by a step above 0.");
        }

        if (!match.Groups["step"].Success && (last - first) % 1 != 0)
        {
            return scope.Refuse(Catalogue.WrongType, node.Position, $"The range {node.Description} needs a step, as in 0.2..1.5 by 0.1.");
        }

        if (last - first >= step * Limits.VaryCombinations)
        {
            return scope.Refuse(Catalogue.LimitExceeded, node.Position, $"A range is limited to {Limits.VaryCombinations} values.");
        }

        List<Value> values = [];
        for (decimal value = first; value <= last && values.LastOrDefault() is not InvalidValue; value = first + (values.Count * step))
        {
            values.Add(item.Check((double)value, node.Position, scope));
        }

        return values[^1] as InvalidValue ?? (Value)new ListValue(node.Position, values);
    }

    private static decimal? Parse(Match match, string part) =>
        decimal.TryParse(match.Groups[part].Value, NumberStyles.Float, CultureInfo.InvariantCulture, out decimal number) && Math.Abs(number) < 1e15m
            ? number
            : null;
}
