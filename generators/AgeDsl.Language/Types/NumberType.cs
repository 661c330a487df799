using System.Globalization;

namespace AgeDsl.Language;

/// <summary>A finite number within bounds.</summary>
/// <param name="limit">The most that AgeDsl will handle, as opposed to the most that makes sense.</param>
internal sealed class NumberType(string expected, Func<double, bool> allows, double limit = double.MaxValue, bool isWhole = false) : KeyType
{
    public static readonly NumberType Any = new("a number", _ => true);
    public static readonly NumberType Positive = new("a number above 0", number => number > 0);
    public static readonly NumberType NotNegative = new("a number of 0 or more", number => number >= 0);
    public static readonly NumberType Proportion = new("a number from 0 to 1", number => number is >= 0 and <= 1);
    public static readonly NumberType Age = new("an age of 0 or more", number => number >= 0, Limits.OldestAge);
    public static readonly NumberType WholeAge = Whole(0, Limits.OldestAge);
    public static readonly NumberType Year = Whole(0, 9999);
    public static readonly NumberType Replicates = Whole(1, Limits.Replicates);

    public override string Expected => expected;

    public bool IsWhole => isWhole;

    public static NumberType Whole(long least, long limit) => new($"a whole number of {least} or more", number => number >= least, limit, isWhole: true);

    public static double? Parse(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && Any.Allows(number) ? number : null;

    public override JsonSchema Describe(SchemaDefinitions definitions) => JsonSchema.OfType(isWhole ? "integer" : "number");

    public bool Allows(double number) =>
        !double.IsNaN(number) && !double.IsInfinity(number) && allows(number) && (!isWhole || number == Math.Floor(number));

    public override Value Read(YamlNode node, Scope scope) =>
        node is YamlScalar scalar && Parse(scalar.Text) is { } number ? Check(number, node.Position, scope) : WrongType(node, scope);

    public Value Check(double number, Position position, Scope scope)
    {
        if (!Allows(number))
        {
            return scope.Refuse(Catalogue.OutOfRange, position, $"{Quote(scope.Key)} must be {Expected}, but is {Number(number)}.");
        }

        if (number > limit)
        {
            string most = limit.ToString("0", CultureInfo.InvariantCulture);
            return scope.Refuse(Catalogue.LimitExceeded, position, $"{Quote(scope.Key)} is limited to {most}.");
        }

        return new NumberValue(position, number);
    }
}
