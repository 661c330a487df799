using System.Buffers;
using System.Globalization;
using System.Text;

namespace AgeDsl.Data.Synthesis;

/// <summary>Reads a file as Stock Synthesis does: value after value, whatever the lines, with comments after '#'.</summary>
internal sealed class EntryReader(SourceFile source, IReadOnlyList<EntryReader.Word> words)
{
    public const int EndOfList = -9999;

    // The last is the mark with which DOS ended a file.
    private static readonly SearchValues<byte> WordEnds = SearchValues.Create(" \t\r\n#\x1a"u8);

    private int next;

    public bool IsAtEnd => next == words.Count;

    /// <summary>How many values are left on the line of the next. Older layouts are known by their shorter lines.</summary>
    public int LeftOnLine
    {
        get
        {
            int end = next;
            while (end < words.Count && words[end].Position.Line == words[next].Position.Line)
            {
                end++;
            }

            return end - next;
        }
    }

    public static EntryReader Of(SourceFile source) => new(source, WordsOf(source.Bytes));

    /// <summary>A later number, without moving. Null past the end, and for a word.</summary>
    public double? Peek(int ahead = 0) => next + ahead < words.Count ? NumberIn(words[next + ahead].Text) : null;

    /// <summary>Whether a later value is the last on its line.</summary>
    public bool EndsLine(int ahead) => next + ahead + 1 >= words.Count || words[next + ahead].Position.Line != words[next + ahead + 1].Position.Line;

    public Word Name(string what)
    {
        if (IsAtEnd)
        {
            Position end = words.Count == 0 ? Position.Start : words[^1].Position;
            throw source.Refuse(Catalogue.MalformedTable, end, $"The file ends before {what}.");
        }

        return words[next++];
    }

    public Entry Number(string what)
    {
        Word word = Name(what);
        return NumberIn(word.Text) is { } number
            ? new Entry(number, source, word.Position, word.Bytes)
            : throw source.Refuse(Catalogue.InvalidCell, word.Position, $"{Quote(word.Text)} is not a number. Expected here: {what}.");
    }

    /// <summary>A whole number within these bounds.</summary>
    public Entry Code(int least, int most, string what)
    {
        Entry entry = Number(what);
        entry.Within(least, most, what);
        return entry;
    }

    public int Count(int most, string what) => Code(0, most, what).Whole;

    public bool Flag(string what) => Number(what).Whole > 0;

    public Entry[] Row(int count, string what)
    {
        List<Entry> row = [];
        while (row.Count < count)
        {
            row.Add(Number(what));
        }

        return [.. row];
    }

    public List<Entry[]> Rows(int count, int width, string what)
    {
        List<Entry[]> rows = [];
        while (rows.Count < count)
        {
            rows.Add(Row(width, what));
        }

        return rows;
    }

    /// <summary>Rows up to one that starts with -9999.</summary>
    public List<Entry[]> List(int width, string what) => List(width, what, isEnd: first => first == EndOfList);

    public List<Entry[]> List(int width, string what, Func<double, bool> isEnd)
    {
        List<Entry[]> rows = [];
        while (true)
        {
            Entry[] row = Row(width, $"{what}, or the row of -9999 that ends them");
            if (isEnd(row[0]))
            {
                return rows;
            }

            rows.Add(row);
        }
    }

    /// <summary>Goes on to the value that ends a file.</summary>
    public void SkipToEnd()
    {
        while (Peek() is { } value && value != 999)
        {
            next++;
        }
    }

    /// <summary>The 999 with which a file proves that it was read in step.</summary>
    public void End()
    {
        Entry end = Number("its last value, 999");
        if (end.Value != 999)
        {
            throw end.Fault(Invariant($"The file should end here with 999, but has {end.Value}. A value before it is missing or extra."));
        }
    }

    private static double? NumberIn(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number) ? number : null;

    private static List<Word> WordsOf(byte[] bytes)
    {
        List<Word> words = [];
        int line = 1;
        int lineStart = bytes is [0xEF, 0xBB, 0xBF, ..] ? 3 : 0;
        int at = lineStart;
        while (at < bytes.Length)
        {
            ReadOnlySpan<byte> rest = bytes.AsSpan(at);
            int length = rest[0] == '#' ? rest.IndexOfAny("\r\n"u8) : rest.IndexOfAny(WordEnds);
            length = length < 0 ? rest.Length : length;
            if (length > 0 && rest[0] != '#')
            {
                words.Add(new Word(Encoding.UTF8.GetString(rest[..length]), new Position(line, at - lineStart + 1), at..(at + length)));
            }

            if (rest is [(byte)'\n', ..] or [(byte)'\r', not (byte)'\n', ..])
            {
                line++;
                lineStart = at + 1;
            }

            at += Math.Max(1, length);
        }

        return words;
    }

    internal sealed record Word(string Text, Position Position, Range Bytes);
}
