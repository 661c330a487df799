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
        string[] one = Numeral().Split(left);
        string[] other = Numeral().Split(right);
        bool PartsAgree(int part) => one[part] == other[part] || (part % 2 == 1 && NumeralsAgree(one[part], other[part]));

        return one.Length == other.Length && Enumerable.Range(0, one.Length).All(PartsAgree);
    }

    // The delta method uses finite differences, so a standard error is itself good to about this share.
    private static double Leeway(Figure figure) =>
        ShareOfStandardError * (StandardErrorPath().IsMatch(figure.Path) ? figure.Value.GetValueOrDefault() : figure.StandardError);

    private static bool Agree(double left, double right, double unit) =>
        Math.Abs(left - right) <= (1.01 * unit) + Absolute + (Relative * Math.Max(Math.Abs(left), Math.Abs(right)));

    private static bool NumeralsAgree(string left, string right) =>
        Agree(ValueOf(left), ValueOf(right), Math.Min(UnitOf(left), UnitOf(right)));

    private static double ValueOf(string numeral) => double.Parse(numeral, NumberStyles.Float, CultureInfo.InvariantCulture);

    // What a 1 in its last digit is worth.
    private static double UnitOf(string numeral)
    {
        string[] parts = numeral.Split('e', 'E');
        int decimals = parts[0].Split('.') is [_, var fraction] ? fraction.Length : 0;
        double exponent = parts.Length > 1 ? ValueOf(parts[1]) : 0;
        return Math.Pow(10, exponent - decimals);
    }

    [GeneratedRegex(@"([-+]?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]{1,3})?)")]
    private static partial Regex Numeral();

    [GeneratedRegex(@"[._]se(\.[0-9]+)?$")]
    private static partial Regex StandardErrorPath();
}
