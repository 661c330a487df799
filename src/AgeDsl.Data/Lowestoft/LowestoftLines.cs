using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>Steps through a Lowestoft file, and keeps account of the values that its header leaves no place for.</summary>
internal sealed partial class LowestoftLines(SourceFile source, int start)
{
    private const int LastYear = 9999;

    private readonly string[] lines = source.Text.TrimEnd('\x1a').Split('\n');
    private readonly List<Cell> surplus = [];
    private int next = start;

    public SourceFile Source => source;

    /// <summary>The next line that holds more than a comment, without moving past it.</summary>
    public Cell[]? Peek
    {
        get
        {
            int index = NextFilled();
            return index < 0 ? null : TextGrid.WordsOf(source, lines[index], index + 1, ",");
        }
    }

    public static bool IsEmpty(string line) => line.AsSpan().Trim().Trim(",\x1a") is [] or ['#', ..];

    /// <summary>The line after the title and the file's index, whose content no reader heeds.</summary>
    public static int BodyStart(string[] lines)
    {
        // Empty lines may stand between the title and the index.
        int index = Array.FindIndex(lines, Math.Min(1, lines.Length), line => !IsEmpty(line));
        return index > 1 && FileIndex().IsMatch(lines[index]) ? index + 1 : 2;
    }

    /// <summary>A survey's name, which may start with # as SAM allows.</summary>
    public Cell TakeName()
    {
        int index = NextFilled();
        if (index < 0)
        {
            throw source.Refuse(Catalogue.MalformedTable, new Position(Math.Max(1, next), 1), "The file ends before the name of a survey.");
        }

        bool yearsFollow = Peek is [{ Number: > 1800 }, { Number: > 1800 }];
        int comment = Array.FindLastIndex(lines, index, index - next + 1, line => line.TrimStart().StartsWith('#'));
        index = yearsFollow && comment >= 0 ? comment : index;
        next = index + 1;

        string[] words = lines[index].Split([' ', '\t', ','], StringSplitOptions.RemoveEmptyEntries);
        return new Cell(string.Join(' ', words.Select(TextGrid.Unquote)), index + 1, 1, source);
    }

    /// <summary>A line of the header, which starts with this many numbers.</summary>
    public Cell[] TakeNumbers(int count, string what)
    {
        Cell[] line = Split(Advance(what), count);
        if (line.TakeWhile(cell => cell.Number is not null).Count() < count)
        {
            Cell fault = line.FirstOrDefault(cell => cell.Number is null, line[^1]);
            throw fault.Refuse(Catalogue.MalformedTable, Invariant($"Expected {count} number(s) here: {what}."));
        }

        return line;
    }

    public int[] TakeYears() => Run(TakeNumbers(2, "the first and last year"), LastYear, "year");

    /// <summary>The run between the two numbers that start a line.</summary>
    public static int[] Run(Cell[] ends, int most, string what)
    {
        int first = WordLines.Whole(ends[0], 0, most, $"the first {what}");
        int last = WordLines.Whole(ends[Math.Min(1, ends.Length - 1)], first, most, $"the last {what}");
        return [.. Enumerable.Range(first, last - first + 1)];
    }

    /// <summary>A row of values, each a number or missing.</summary>
    /// <param name="mayWrap">Whether the row may go on over further lines.</param>
    public Cell[] TakeValues(int count, string what, bool mayWrap = false)
    {
        List<Cell> values = [.. Split(Advance(what), count)];
        while (mayWrap && values.Count < count && Peek is not null)
        {
            values.AddRange(Split(Advance(what), count - values.Count));
        }

        foreach (Cell cell in values.Take(count).Where(cell => cell.IsWord || cell.IsAmbiguous))
        {
            string fault = cell.IsAmbiguous ? cell.Fault("", "") : $"{Quote(cell.Text)} is not a number. Expected {what}.";
            throw cell.Refuse(Catalogue.MalformedTable, fault);
        }

        if (values.Count < count)
        {
            throw values[^1].Refuse(Catalogue.MalformedTable, Invariant($"Expected {count} number(s) here: {what}."));
        }

        surplus.AddRange(values.Skip(count).Where(cell => cell.IsNumeric || cell.IsAmbiguous));
        return [.. values.Take(count)];
    }

    /// <summary>The surplus values since this was last asked.</summary>
    public Cell[] TakeSurplus()
    {
        Cell[] taken = [.. surplus];
        surplus.Clear();
        return taken;
    }

    public static void TellOfSurplus(Cell[] surplus)
    {
        Cell[] positive = [.. surplus.Where(cell => cell.Number is not <= 0)];
        if (positive is [var first, ..])
        {
            string lines = Phrases.Numbered("line", positive.Select(cell => cell.Line));
            first.Source.Warn($"There are more values in a row than the file's ages and layout state, on {lines}. "
                + $"The surplus values, such as {first.Text}, are not used, and are not added to the last age.");
        }
        else if (surplus is [var padding, ..])
        {
            padding.Source.Remark("Not used: zeros or negative values that pad its rows.");
        }
    }

    [GeneratedRegex(@"^\s*([0-9]{1,3}|1[\s,]+[0-9]{1,2})[\s,]*$")]
    private static partial Regex FileIndex();

    [GeneratedRegex(@"^-?[0-9]*,[0-9]+([eE][-+]?[0-9]+)?$")]
    private static partial Regex CommaWithinNumber();

    private int NextFilled() => next >= lines.Length ? -1 : Array.FindIndex(lines, next, line => !IsEmpty(line));

    private int Advance(string what)
    {
        int index = NextFilled();
        if (index < 0)
        {
            throw source.Refuse(Catalogue.MalformedTable, new Position(next, 1), $"The file ends before {what}.");
        }

        next = index + 1;
        return index;
    }

    // Where spaces alone give all the values, a comma within one is a decimal mark. Otherwise it divides them.
    private Cell[] Split(int index, int count)
    {
        Cell[] words = TextGrid.WordsOf(source, lines[index], index + 1);
        Cell[] withComma = [.. words.Where(word => word.Text.Contains(','))];
        if (words.Length < count || !withComma.All(word => CommaWithinNumber().IsMatch(word.Text)))
        {
            return TextGrid.WordsOf(source, lines[index], index + 1, ",");
        }

        source.Notation.ShowsDecimalCommas |= withComma.Any(word => Notation.HasDecimalComma(word.Text));
        return words;
    }
}
