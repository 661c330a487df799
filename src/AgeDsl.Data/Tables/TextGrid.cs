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
        // Blanked rather than removed, so that lines keep their numbers.
        string[] lines = [.. source.Text.Split('\n').Select(line => line.AsSpan().TrimStart().StartsWith('#') ? "" : line.TrimEnd('\x1a'))];
        char? separator = Sniff(lines);
        if (SeparatorLine().Match(lines[0]) is { Success: true } stated)
        {
            (separator, lines[0]) = (stated.Groups[1].Value[0], "");
        }

        source.Remark(separator is null ? "Text separated by spaces." : $"Text separated by {Separators.First(known => known.Mark == separator).Name}.");
        return separator is { } mark ? Delimited(string.Join('\n', lines), mark, source) : Aligned(lines);
    }

    /// <summary>The words of each line, up to any # comment.</summary>
    public static List<Cell[]> Aligned(IEnumerable<string> lines) =>
    [
        .. lines.Select((line, index) => Word().Matches(line)
            .TakeWhile(word => !word.Value.StartsWith('#'))
            .Select(word => new Cell(Unquote(word.Value), new Position(index + 1, word.Index + 1), AllowsDecimalComma: true))
            .ToArray()),
    ];

    // The separator that most lines share. Commas come last, since they may be decimal marks.
    private static char? Sniff(string[] lines)
    {
        string[] sample = [.. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(LinesToSniff).Select(line => Quoted().Replace(line, ""))];
        return Separators.Select(known => (char?)known.Mark).FirstOrDefault(mark => 2 * sample.Count(line => line.Trim(' ').Contains(mark!.Value)) > sample.Length);
    }

    private static List<Cell[]> Delimited(string text, char separator, SourceFile source)
    {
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
                    throw source.Refuse(Catalogue.MalformedTable, position, "A quote in this field is not closed. Put the field in quotes, and double any quote inside it.");
                }

                cells[index] = new Cell(Unquote(field.ToString()), position, AllowsDecimalComma: separator != ',');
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

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    [GeneratedRegex("\"[^\"]*\"|\\S+")]
    private static partial Regex Word();
}
