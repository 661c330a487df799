using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Data;

public enum TextDecimalMark
{
    Point,
    Comma,
}

/// <summary>How one file writes its numbers and its missing values.</summary>
internal sealed partial class Notation
{
    private const double UsualMissingNumber = -999;

    private static readonly HashSet<string> UsualMarks = new(StringComparer.OrdinalIgnoreCase) { "", "NA", ".", "-" };

    public TextDecimalMark? StatedMark { get; init; }

    /// <summary>What the scenario lists under <c>missing</c>.</summary>
    public HashSet<string> StatedMissing { get; } = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Whether some number in the file can only be read with a decimal comma.</summary>
    public bool ShowsDecimalCommas { get; set; }

    /// <summary>Numbers such as 1.042, whose column suggests that the point marks thousands.</summary>
    public HashSet<Position> SuspectPoints { get; } = [];

    public static bool HasDecimalComma(string text) =>
        text.Contains(',') && WithComma().IsMatch(text) && !Grouped().IsMatch(text);

    /// <summary>Whether this mark could divide thousands in the text, as the comma does in 1,250.</summary>
    public static bool MayBeGroupedBy(string text, char mark) =>
        text.Length >= 5 && text[^4] == mark && Grouped().IsMatch(text);

    public bool IsUsualMissing(string text) =>
        UsualMarks.Contains(text) || (text[0] == '-' && Parse(text) == UsualMissingNumber);

    public bool IsMissing(string text) => IsUsualMissing(text) || StatedMissing.Contains(text);

    /// <summary>Whether a number's mark could be for decimals or for thousands, and nothing settles which.</summary>
    public bool IsAmbiguous(string text, Position position)
    {
        if (StatedMark is not null)
        {
            return false;
        }

        char otherMark = ShowsDecimalCommas ? '.' : ',';
        return MayBeGroupedBy(text, otherMark) || (SuspectPoints.Count > 0 && SuspectPoints.Contains(position));
    }

    public double? Parse(string text)
    {
        bool isNumber = double.TryParse(Plain(text), NumberStyles.Float, CultureInfo.InvariantCulture, out double number);
        return isNumber && double.IsFinite(number) ? number : null;
    }

    [GeneratedRegex(@"^-?[1-9][0-9]{0,2}([.,])[0-9]{3}(\1[0-9]{3})*$")]
    private static partial Regex Grouped();

    [GeneratedRegex(@"^-?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex(@"(?<=^-?[1-9][0-9]{0,2}(?:[.,' ][0-9]{3})*)[.,' ](?=[0-9]{3}(?![0-9]))")]
    private static partial Regex ThousandsMark();

    // Thousands marks are taken out only where the scenario says which mark is for decimals.
    private string Plain(string text)
    {
        if (StatedMark is null)
        {
            return ShowsDecimalCommas ? text.Replace(',', '.') : text;
        }

        string decimalMark = StatedMark == TextDecimalMark.Comma ? "," : ".";
        string ungrouped = ThousandsMark().Replace(text, found => found.Value == decimalMark ? decimalMark : "");
        return ungrouped.Replace(decimalMark, ".", StringComparison.Ordinal);
    }
}
