using System.Globalization;

namespace AgeDsl.Reports;

/// <summary>Rounds numbers for people.</summary>
internal static class Format
{
    private static readonly Cell None = new("none", double.NaN);

    /// <summary>An input, as it was given.</summary>
    public static Cell Exact(double value) => double.IsFinite(value) ? new(value.ToString("G10", CultureInfo.InvariantCulture), value) : None;

    /// <summary>To significant digits, but never fewer than the whole number has.</summary>
    public static Cell Number(double? value, int digits = 3) => value switch
    {
        not { } or double.NaN or double.PositiveInfinity or double.NegativeInfinity => None,
        0 => new("0", 0),
        { } number when Math.Abs(number) is < 1e-4 or >= 1e12 =>
            new(number.ToString($"0.{new string('0', digits - 1)}e0", CultureInfo.InvariantCulture), number),
        { } number => Fixed(number, Math.Max(0, digits - 1 - Magnitude(number))),
    };

    public static Cell Fixed(double? value, int decimals) => value is { } number && double.IsFinite(number)
        ? new((Math.Round(number, decimals) + 0.0).ToString($"N{decimals}", CultureInfo.InvariantCulture), number)
        : None;

    /// <summary>To the last digit that a Monte Carlo standard error supports, and at most <paramref name="mostDecimals"/>.</summary>
    public static Cell Estimate(double? value, double? standardError, int mostDecimals) =>
        Fixed(value, standardError is > 0 and < double.PositiveInfinity ? Math.Clamp(-Magnitude(3 * standardError.Value), 0, mostDecimals) : mostDecimals);

    public static Cell Signed(Cell cell) => cell.Value > 0 && cell.Text.AsSpan().ContainsAnyInRange('1', '9') ? cell with { Text = "+" + cell.Text } : cell;

    /// <summary>A signed percentage in words: "4.2% too high".</summary>
    public static string TooHigh(Cell percent) => percent.Text.AsSpan().ContainsAnyInRange('1', '9')
        ? $"{percent.Text.TrimStart('-', '+')}% too {(percent.Value > 0 ? "high" : "low")}"
        : double.IsFinite(percent.Value ?? double.NaN) ? "unchanged" : "undefined";

    /// <summary>A p-value, or a chance.</summary>
    public static Cell Chance(double? value) => Number(value, 2);

    /// <summary>A blank cell where a column does not apply.</summary>
    public static Cell IfAny(Cell cell) => cell == None ? new Cell("") : cell;

    public static string Join(IEnumerable<string> phrases) => Phrases.Join(phrases);

    private static int Magnitude(double number) => (int)Math.Floor(Math.Log10(Math.Abs(number)) + 1e-9);
}
