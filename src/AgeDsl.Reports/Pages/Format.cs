using System.Globalization;

namespace AgeDsl.Reports;

/// <summary>Rounds numbers for people.</summary>
internal static class Format
{
    private static readonly Cell None = new("none", double.NaN);

    /// <summary>An input, as it was given.</summary>
    public static Cell Exact(double value) => double.IsFinite(value) ? new(value.ToString("G10", CultureInfo.InvariantCulture), value) : None;

    /// <summary>To significant digits, but never fewer than the whole number has.</summary>
    public static Cell Number(double? value, int digits = 3)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return None;
        }

        if (number == 0)
        {
            return new Cell("0", 0);
        }

        if (Math.Abs(number) is < 1e-4 or >= 1e12)
        {
            string scientific = $"0.{new string('0', digits - 1)}e0";
            return new Cell(number.ToString(scientific, CultureInfo.InvariantCulture), number);
        }

        return Fixed(number, Math.Max(0, digits - 1 - Magnitude(number)));
    }

    public static Cell Fixed(double? value, int decimals)
    {
        if (value is not { } number || !double.IsFinite(number))
        {
            return None;
        }

        // Adding 0 turns -0 into 0.
        double rounded = Math.Round(number, decimals) + 0.0;
        return new Cell(rounded.ToString($"N{decimals}", CultureInfo.InvariantCulture), number);
    }

    /// <summary>To the last digit that a Monte Carlo standard error supports, and at most <paramref name="mostDecimals"/>.</summary>
    public static Cell Estimate(double? value, double? standardError, int mostDecimals)
    {
        int supported = standardError is > 0 and < double.PositiveInfinity ? -Magnitude(3 * standardError.Value) : mostDecimals;
        return Fixed(value, Math.Clamp(supported, 0, mostDecimals));
    }

    public static Cell Signed(Cell cell) => cell.Value > 0 && !ShowsZero(cell) ? cell with { Text = "+" + cell.Text } : cell;

    /// <summary>A change, with its sign.</summary>
    public static Cell Signed(double? value, int decimals) => Signed(Fixed(value, decimals));

    /// <summary>A signed percentage in words: "4.2% too high".</summary>
    public static string TooHigh(Cell percent)
    {
        if (!double.IsFinite(percent.Value ?? double.NaN))
        {
            return "undefined";
        }

        string side = percent.Value > 0 ? "high" : "low";
        return ShowsZero(percent) ? "unchanged" : $"{percent.Text.TrimStart('-', '+')}% too {side}";
    }

    /// <summary>A p-value, or a chance.</summary>
    public static Cell Chance(double? value) => Number(value, 2);

    /// <summary>A blank cell where a column does not apply.</summary>
    public static Cell IfAny(Cell cell) => cell == None ? new Cell("") : cell;

    public static string Join(IEnumerable<string> phrases) => Phrases.Join(phrases);

    public static string Capitalised(string text) => text.Length == 0 ? text : char.ToUpperInvariant(text[0]) + text[1..];

    private static bool ShowsZero(Cell cell) => !cell.Text.AsSpan().ContainsAnyInRange('1', '9');

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)) + 1e-9);
}
