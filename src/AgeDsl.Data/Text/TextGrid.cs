using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>Splits delimited or space-aligned text into rows of cells. Lines that start with # are comments.</summary>
internal static partial class TextGrid
{
    private const char EndOfFileMark = '\x1a';

    public static List<Cell[]> Read(SourceFile source)
    {
        ReadOnlySpan<char> text = source.Text;
        int mostMarks = Separator.All.Max(separator => source.Text.AsSpan().Count(separator.Mark));
        source.CheckSize(text.Count('\n'), mostMarks);

        string[] lines = WithoutComments(source);
        Separator? separator = Separator.StatedIn(lines[0]);
        if (separator is null)
        {
            separator = Separator.Of(lines);
        }
        else
        {
            lines[0] = "";
        }

        source.Remark($"Text separated by {separator?.Name ?? "spaces"}.");
        return separator is null ? Aligned(source, lines) : DelimitedText.Read(source, lines, separator.Mark);
    }

    /// <summary>The words of each line, up to any # comment.</summary>
    /// <param name="separators">What divides words besides spaces.</param>
    public static List<Cell[]> Aligned(SourceFile source, IEnumerable<string> lines, string separators = "")
    {
        List<Cell[]> rows = [];
        long cells = 0;
        foreach (string line in lines)
        {
            cells += Word().Count(line);
            source.CheckSize(rows.Count + 1, cells);
            rows.Add(WordsOf(source, line, rows.Count + 1, separators));
        }

        return rows;
    }

    /// <inheritdoc cref="Aligned"/>
    public static Cell[] WordsOf(SourceFile source, string line, int number, string separators = "")
    {
        string spaced = separators.Aggregate(line, (text, mark) => text.Replace(mark, ' '));
        IEnumerable<Match> words = Word().Matches(spaced).TakeWhile(word => !StartsComment(word.Value));
        return [.. words.Select(word => new Cell(Unquote(word.Value), number, word.Index + 1, source))];
    }

    /// <summary>Whether the first cell of a row was written in quotes.</summary>
    public static bool IsQuoted(Cell first) =>
        first.Source.Text.Split('\n', first.Line + 1)[first.Line - 1].TrimStart().StartsWith('"');

    public static string Unquote(string field) => field is ['"', .. var inner, '"']
        ? Cell.Clean(inner.Replace("\"\"", "\"", StringComparison.Ordinal))
        : Cell.Clean(field);

    // Comments are blanked rather than removed, so that lines keep their numbers.
    private static string[] WithoutComments(SourceFile source)
    {
        string[] lines = source.Text.Split('\n');
        int comments = 0;
        for (int index = 0; index < lines.Length; index++)
        {
            bool isComment = IsComment(lines[index]);
            comments += isComment ? 1 : 0;
            lines[index] = isComment ? "" : lines[index].TrimEnd(EndOfFileMark);
        }

        if (comments > 0)
        {
            source.Remark(Invariant($"{comments} line(s) that start with # are comments."));
        }

        return lines;
    }

    private static bool StartsComment(ReadOnlySpan<char> text) => text is ['#', ..] && !SpreadsheetError().IsMatch(text);

    // A row may start with a fish such as #12, and must not vanish.
    private static bool IsComment(string line)
    {
        ReadOnlySpan<char> text = line.AsSpan().TrimStart();
        return StartsComment(text) && !NumberedRow().IsMatch(text);
    }

    [GeneratedRegex(@"^#(DIV/0!|N/A|NV\b|[A-Z]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^#\d*[,;\t|]")]
    private static partial Regex NumberedRow();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
