using System.Text.RegularExpressions;
using nietras.SeparatedValues;

namespace AgeDsl.Data;

/// <summary>Splits delimited or space-aligned text into rows of cells. Lines that start with # are comments.</summary>
internal static partial class TextGrid
{
    private const int LinesToSniff = 50;

    private static readonly (char Mark, string Name)[] Separators = [('\t', "tabs"), (';', "semicolons"), ('|', "bars"), (',', "commas")];

    public static List<Cell[]> Read(SourceFile source)
    {
        source.CheckSize(source.Text.AsSpan().Count('\n'), Separators.Max(known => source.Text.AsSpan().Count(known.Mark)));

        // Blanked rather than removed, so that lines keep their numbers.
        string[] lines = [.. source.Text.Split('\n').Select(line => IsComment(line) ? "" : line.TrimEnd('\x1a'))];
        if (source.Text.Contains('#') && source.Text.Split('\n').Count(IsComment) is > 0 and var comments)
        {
            source.Remark(Invariant($"{comments} line(s) that start with # are comments."));
        }

        char? separator = Sniff(lines);
        if (SeparatorLine().Match(lines[0]) is { Success: true } stated)
        {
            (separator, lines[0]) = (stated.Groups[1].Value[0], "");
        }

        source.Remark(separator is null ? "Text separated by spaces." : $"Text separated by {Separators.First(known => known.Mark == separator).Name}.");
        return separator is { } mark ? Delimited(Checked(lines, source), mark, source) : Aligned(source, lines);
    }

    /// <summary>The words of each line, up to any # comment.</summary>
    /// <param name="separators">What divides words besides spaces.</param>
    public static List<Cell[]> Aligned(SourceFile source, IEnumerable<string> lines, string separators = "")
    {
        List<Cell[]> rows = [];
        long cells = 0;
        foreach (string line in lines.Select(line => separators.Aggregate(line, (text, mark) => text.Replace(mark, ' '))))
        {
            source.CheckSize(rows.Count + 1, cells += Word().Count(line));
            rows.Add([.. Word().Matches(line).TakeWhile(word => !word.Value.StartsWith('#') || SpreadsheetError().IsMatch(word.Value))
                .Select(word => new Cell(Unquote(word.Value), new Position(rows.Count + 1, word.Index + 1), source))]);
        }

        return rows;
    }

    // A row may start with a fish such as #12, or with a spreadsheet's error, and must not vanish.
    private static bool IsComment(string line) =>
        line.AsSpan().TrimStart() is ['#', ..] marked && !SpreadsheetError().IsMatch(marked) && !NumberedRow().IsMatch(marked);

    // Sep has limits of its own on a row, which an unclosed quote would run into far from its cause.
    private static string Checked(string[] lines, SourceFile source)
    {
        (long length, int start, bool isQuoted) = (0, 0, false);
        foreach ((int index, string line) in lines.Index())
        {
            (length, start) = isQuoted ? (length + line.Length, start) : (line.Length, index);
            isQuoted ^= line.AsSpan().Count('"') % 2 == 1;
            if (length > Limits.RowLength)
            {
                throw source.Refuse(Catalogue.LimitExceeded, new Position(start + 1, 1),
                    Invariant($"A row is limited to {Limits.RowLength} characters. A quote on this line may not be closed."));
            }
        }

        return string.Join('\n', lines);
    }

    // The separator that most lines share. Commas come last, since they may be decimal marks.
    private static char? Sniff(string[] lines)
    {
        string[] sample = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(LinesToSniff).Select(line => Quoted().Replace(line, ""))];
        char? shared = Separators.Select(known => (char?)known.Mark)
            .FirstOrDefault(mark => 2 * sample.Count(line => line.Trim(' ').Contains(mark!.Value)) > sample.Length);

        // Columns aligned by spaces can hold decimal commas, and then have a heading without one above them.
        bool IsAligned(string line) => line.Split(' ', StringSplitOptions.RemoveEmptyEntries) is { Length: > 1 } words
            && words.All(word => word.Count(letter => letter == ',') <= 1 && word[^1] != ',' && word[0] != ',');
        int heading = sample.TakeWhile(line => !line.Contains(',')).Count() - 1;
        bool hasDecimalCommas = heading >= 0 && sample[heading..].All(IsAligned)
            && sample.TakeLast(2).All(line => line.Split(',').Skip(1).All(rest => rest is [>= '0' and <= '9', ..]));
        return shared == ',' && hasDecimalCommas ? null : shared;
    }

    private static List<Cell[]> Delimited(string text, char separator, SourceFile source)
    {
        // Ages repeat millions of times in a large table, so short texts are kept once.
        const int LongestShared = 4;
        HashSet<string>.AlternateLookup<ReadOnlySpan<char>> seen = new HashSet<string>().GetAlternateLookup<ReadOnlySpan<char>>();
        string Shared(ReadOnlySpan<char> field) =>
            seen.TryGetValue(field, out string? known) || (seen.Add(field) && seen.TryGetValue(field, out known)) ? known : "";

        List<Cell[]> rows = [];
        using SepReader reader = Sep.New(separator).Reader(options => options with { HasHeader = false, DisableColCountCheck = true }).FromText(text);
        int line = 1;
        foreach (SepReader.Row row in reader)
        {
            var cells = new Cell[row.ColCount];
            for (int index = 0, column = 1; index < cells.Length; column += row[index++].Span.Length + 1)
            {
                var position = new Position(line, column);
                ReadOnlySpan<char> field = row[index].Span.Trim();

                // A stray quote would silently swallow the rows up to the next one.
                if (field.Count('"') % 2 == 1 || (field.Contains('"') && field[0] != '"' && field.ContainsAny('\n', separator)))
                {
                    throw source.Refuse(
                        Catalogue.MalformedTable, position, "A quote in this field is not closed. Put the field in quotes, and double any quote inside it.");
                }

                cells[index] = new Cell(Unquote(field.Length <= LongestShared ? Shared(field) : field.ToString()), position, source);
            }

            // Counted here: without a header, Sep numbers the first row as line 2.
            line += 1 + row.Span.Count('\n');
            rows.Add(cells);
        }

        return rows;
    }

    private static string Unquote(string field) => field is ['"', .. var inner, '"'] ? inner.Replace("\"\"", "\"", StringComparison.Ordinal).Trim() : field;

    [GeneratedRegex("""^"?sep=([,;\t|])""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex(@"^#(DIV/0!|N/A|NV\b|[A-Z]+[!?])")]
    private static partial Regex SpreadsheetError();

    [GeneratedRegex(@"^#\d*[,;\t|]")]
    private static partial Regex NumberedRow();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
