using System.Globalization;

namespace AgeDsl.Data;

/// <summary>One trimmed field and where it stands.</summary>
/// <param name="AllowsDecimalComma">Whether the file's layout lets a comma be a decimal mark.</param>
internal readonly record struct Cell(string Text, Position Position, bool AllowsDecimalComma = false)
{
    private static readonly HashSet<string> MissingMarks = new(StringComparer.OrdinalIgnoreCase) { "", "NA", ".", "-" };

    public bool IsEmpty => Text.Length == 0;

    public bool IsMissing => MissingMarks.Contains(Text) || Number == -999;

    /// <summary>Whether a comma here could be a decimal mark or a thousands mark, as in 1,250.</summary>
    public bool IsAmbiguous => Text.Split(',') is [{ Length: >= 1 and <= 3 } whole, { Length: 3 } rest] && whole[0] != '0' && (whole + rest).All(char.IsAsciiDigit);

    public double? Number =>
        double.TryParse(AllowsDecimalComma ? Text.Replace(',', '.') : Text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    /// <summary>A whole age, written as 3, 3.0 or (for a plus group) 3+.</summary>
    public int? Age => (this with { Text = Text.EndsWith('+') ? Text[..^1] : Text }).Number is { } age and >= 0 and <= Limits.OldestAge && double.IsInteger(age) ? (int)age : null;

    /// <summary>The age in a column's heading, such as 3, X3 (from R) or age_3.</summary>
    public int? AgeLabel
    {
        get
        {
            string prefix = new([.. Text.TakeWhile(letter => !char.IsAsciiDigit(letter))]);
            return prefix.TrimEnd(' ', '_', '.').ToUpperInvariant() is "" or "X" or "A" or "AGE" or "READ" or "READ_AGE" ? (this with { Text = Text[prefix.Length..].TrimEnd('.') }).Age : null;
        }
    }
}
