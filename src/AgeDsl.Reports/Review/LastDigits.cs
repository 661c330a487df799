using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Reports;

/// <summary>Tells a real change from the last digits, which differ between machines with their vector instructions.</summary>
internal static partial class LastDigits
{
    // A fit stops wherever its gradient is small enough, which magnifies last bits to about this.
    private const double Relative = 1e-5;
    private const double Absolute = 1e-7;
    private const double ShareOfStandardError = 1e-3;

    public static bool Agree(Figure left, Figure right) => (left.Value, right.Value) is ({ } one, { } other)
        ? Agree(one, other, unit: Math.Min(Leeway(left), Leeway(right)))
        : Agree(left.Text, right.Text);

    /// <summary>Whether two texts differ at most in how their numbers were rounded.</summary>
    public static bool Agree(string left, string right)
    {
        if (left == right)
        {
            return true;
        }

        // Splitting on a captured pattern leaves the numbers at the odd places.
        (string[] one, string[] other) = (Numeral().Split(left), Numeral().Split(right));
        return one.Length == other.Length && one.Zip(other).Index()
            .All(part => part.Item.First == part.Item.Second || (part.Index % 2 == 1 && NumeralsAgree(part.Item.First, part.Item.Second)));
    }

    // A standard error comes from finite differences, and is itself good to about this share.
    private static double Leeway(Figure figure) =>
        ShareOfStandardError * (StandardErrorPath().IsMatch(figure.Path) ? figure.Value.GetValueOrDefault() : figure.StandardError);

    private static bool Agree(double left, double right, double unit) =>
        Math.Abs(left - right) <= (1.01 * unit) + Absolute + (Relative * Math.Max(Math.Abs(left), Math.Abs(right)));

    private static bool NumeralsAgree(string left, string right)
    {
        static double Value(string numeral) => double.Parse(numeral, NumberStyles.Float, CultureInfo.InvariantCulture);
        static double Unit(string numeral) => Value(Digit().Replace(numeral.TrimStart('-', '+').Split('e', 'E')[0], "0")[..^1] + "1") * Value(
            "1e" + (numeral.Split('e', 'E') is [_, var power] ? power : "0"));

        return Agree(Value(left), Value(right), Math.Min(Unit(left), Unit(right)));
    }

    [GeneratedRegex(@"([-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?)")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"[._]se(\.[0-9]+)?$")]
    private static partial Regex StandardErrorPath();

    [GeneratedRegex("[0-9]")]
    private static partial Regex Digit();
}
