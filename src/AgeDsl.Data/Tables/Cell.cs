using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Data;

public enum TextDecimalMark
{
    Point,
    Comma,
}

/// <summary>One trimmed field and where it stands.</summary>
internal readonly partial record struct Cell(string Text, Position Position, SourceFile Source)
{
    public bool IsEmpty => Text.Length == 0;

    public bool IsMissing => Source.MissingMarks.Contains(Text) || (Text[0] == '-' && Number == -999);

    /// <summary>Whether its mark could be for decimals or for thousands, as in 1,250, and nothing settles which.</summary>
    public bool IsAmbiguous =>
        Text.Length >= 5 && Source.StatedDecimalMark is null && Text[^4] == (Source.ShowsDecimalCommas ? '.' : ',') && Grouped().IsMatch(Text);

    /// <summary>Whether it can only be a number with a decimal comma.</summary>
    public bool HasDecimalComma => Text.Contains(',') && WithComma().IsMatch(Text) && !Grouped().IsMatch(Text);

    public double? Number => double.TryParse(Plain(), NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
        ? number
        : null;

    /// <summary>A whole age, written as 3, 3.0 or (for a plus group) 3+.</summary>
    public int? Age => (Text.EndsWith('+') ? this with { Text = Text[..^1] } : this).Number is { } age and >= 0 and <= Limits.OldestAge && double.IsInteger(age)
        ? (int)age
        : null;

    /// <summary>The age in a column's heading, such as 3, X3 (from R) or age_3.</summary>
    public int? AgeLabel
    {
        get
        {
            string prefix = new([.. Text.TakeWhile(letter => !char.IsAsciiDigit(letter))]);
            return prefix.TrimEnd(' ', '_', '.').ToUpperInvariant() is "" or "X" or "A" or "AGE" or "READ" or "READ_AGE"
                ? (this with { Text = Text[prefix.Length..].TrimEnd('.') }).Age
                : null;
        }
    }

    /// <summary>Why it is not the number that was expected.</summary>
    public string Fault(string column, string expected) => IsAmbiguous
        ? $"The '{Text[^4]}' in {Quote(Text)} could mark decimals or thousands. Say which with 'decimal: point' or 'decimal: comma'."
        : $"{Quote(Text)} in column {Quote(column)} is not {expected}. If it stands for a missing value, list it under the data's 'missing'.";

    /// <summary>Records a mistake at this cell, and lets reading go on.</summary>
    public void Report(Rule rule, string message) => Source.Report(rule, Position, message);

    public InputRefusedException Refuse(Rule rule, string message) => Source.Refuse(rule, Position, message);

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"(?<=^-?[1-9][0-9]{0,2}(?:[.,' \u00A0\u202F][0-9]{3})*)[.,' \u00A0\u202F](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex ThousandsMark();

    // Thousands marks are taken out only where the scenario says which mark is for decimals.
    private string Plain()
    {
        if (Source.StatedDecimalMark is not { } stated)
        {
            return Source.ShowsDecimalCommas ? Text.Replace(',', '.') : Text;
        }

        string mark = stated == TextDecimalMark.Comma ? "," : ".";
        return ThousandsMark().Replace(Text, found => found.Value == mark ? mark : "").Replace(mark, ".", StringComparison.Ordinal);
    }
}
