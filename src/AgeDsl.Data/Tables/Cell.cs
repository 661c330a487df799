using System.Buffers;

namespace AgeDsl.Data;

/// <summary>One trimmed field and where it stands.</summary>
internal readonly record struct Cell(string Text, int Line, int Column, SourceFile Source)
{
    /// <summary>The text of a workbook's formula that was never worked out.</summary>
    public const string UnstoredFormula = "=(formula)";

    private const string OddSpaces = "\u00A0\u2007\u2009\u202F";
    private const string Invisibles = "\u200B\uFEFF";

    private static readonly SearchValues<char> OddLetters = SearchValues.Create(OddSpaces + Invisibles);

    private static readonly HashSet<string> NoLabels =
        new(StringComparer.OrdinalIgnoreCase) { "N/A", "#N/A", "NaN", "NULL", "<NA>", "?" };

    public Position Position => new(Line, Column);

    public bool IsEmpty => Text.Length == 0;

    public bool IsMissing => Source.Notation.IsMissing(Text);

    /// <summary>Whether it gives no name or id. A code such as 99 marks a missing age, but can be a fish's id.</summary>
    public bool IsUnnamed =>
        Source.Notation.IsUsualMissing(Text) || NoLabels.Contains(Text) || (IsMissing && Number is not >= 0);

    public bool IsAmbiguous => Source.Notation.IsAmbiguous(Text, Position);

    public double? Number => Source.Notation.Parse(Text);

    /// <summary>Whether it is a number, or an age such as 10+.</summary>
    public bool IsNumeric => Number is not null || Age is not null;

    /// <summary>Whether it holds something that is neither a number nor a mark for a missing one.</summary>
    public bool IsWord => !IsMissing && !IsNumeric && !IsAmbiguous;

    /// <summary>A whole age, written as 3, 3.0 or 3+.</summary>
    public int? Age
    {
        get
        {
            double? number = Source.Notation.Parse(Text.EndsWith('+') ? Text[..^1] : Text);
            return number is >= 0 and <= Limits.OldestAge && double.IsInteger(number.Value) ? (int)number : null;
        }
    }

    /// <summary>A field's text, with every kind of space as a plain one and none at its ends.</summary>
    public static string Clean(string field)
    {
        if (!field.AsSpan().ContainsAny(OddLetters))
        {
            return field.Trim();
        }

        IEnumerable<char> visible = field.Where(letter => !Invisibles.Contains(letter));
        return string.Concat(visible.Select(letter => OddSpaces.Contains(letter) ? ' ' : letter)).Trim();
    }

    /// <summary>Why it is not the number that was expected.</summary>
    public string Fault(string column, string expected)
    {
        if (IsAmbiguous)
        {
            return $"The '{Text[^4]}' in {Quote(Text)} could mark decimals or thousands. "
                + "Say which with 'decimal: point' or 'decimal: comma'.";
        }

        if (Text == UnstoredFormula)
        {
            return $"This cell of column {Quote(column)} holds a formula with no stored value. "
                + "Open the workbook in a spreadsheet program, and save it again.";
        }

        return $"{Quote(Text)} in column {Quote(column)} is not {expected}. "
            + "If it stands for a missing value, list it under the data's 'missing'.";
    }

    /// <summary>Records a mistake at this cell, and lets reading go on.</summary>
    public void Report(Rule rule, string message) => Source.Report(rule, Position, message);

    public InputRefusedException Refuse(Rule rule, string message) => Source.Refuse(rule, Position, message);
}
