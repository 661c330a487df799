using nietras.SeparatedValues;

namespace AgeDsl.Data;

/// <summary>Splits text at a separator, with fields in quotes as CSV has them.</summary>
internal sealed class DelimitedText
{
    // Ages repeat millions of times in a large table, so short texts are kept once.
    private const int LongestShared = 4;

    private readonly SourceFile source;
    private readonly char separator;
    private readonly Dictionary<string, string> shared = [];

    private DelimitedText(SourceFile source, char separator)
    {
        this.source = source;
        this.separator = separator;
    }

    public static List<Cell[]> Read(SourceFile source, string[] lines, char separator)
    {
        RefuseEndlessRow(source, lines);
        List<Cell[]> rows = new DelimitedText(source, separator).Split(string.Join('\n', lines));
        if (separator == ',')
        {
            JoinTitles(rows, lines);
        }

        return rows;
    }

    // Sep has limits of its own on a row, which an unclosed quote would run into far from its cause.
    private static void RefuseEndlessRow(SourceFile source, string[] lines)
    {
        long length = 0;
        int firstLine = 1;
        bool isInQuotes = false;
        foreach ((int index, string line) in lines.Index())
        {
            if (!isInQuotes)
            {
                length = 0;
                firstLine = index + 1;
            }

            length += line.Length;
            isInQuotes ^= line.AsSpan().Count('"') % 2 == 1;
            if (length > Limits.RowLength)
            {
                string message = Invariant($"A row is limited to {Limits.RowLength} characters. ")
                    + "A quote on this line may not be closed.";
                throw source.Refuse(Catalogue.LimitExceeded, new Position(firstLine, 1), message);
            }
        }
    }

    // Prose has a space after each comma. Above a header that has none, such a line is one title.
    private static void JoinTitles(List<Cell[]> rows, string[] lines)
    {
        bool IsProse(Cell[] row) => lines[row.Line() - 1].TrimEnd(',').Split(',').Skip(1).All(rest => rest is [' ', ..]);

        int firstPlain = rows.FindIndex(row => !IsProse(row));
        if (firstPlain < 0 || !rows[firstPlain].Any(cell => cell.IsWord) || rows[firstPlain].Any(cell => cell.IsNumeric))
        {
            return;
        }

        for (int index = 0; index < firstPlain; index++)
        {
            Cell[] title = rows[index];
            rows[index] = [title[0] with { Text = string.Join(", ", title.Filled().Select(cell => cell.Text)) }];
        }
    }

    private List<Cell[]> Split(string text)
    {
        using SepReader reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .FromText(text);

        // Lines are counted here: without a header, Sep numbers the first row as line 2.
        int line = 1;
        List<Cell[]> rows = [];
        foreach (SepReader.Row row in reader)
        {
            var cells = new Cell[row.ColCount];
            int column = 1;
            for (int index = 0; index < cells.Length; index++)
            {
                ReadOnlySpan<char> field = row[index].Span;
                cells[index] = CellOf(field.Trim(), line, column);
                column += field.Length + 1;
            }

            line += 1 + row.Span.Count('\n');
            rows.Add(cells);
        }

        return rows;
    }

    private Cell CellOf(ReadOnlySpan<char> field, int line, int column)
    {
        // A stray quote would silently swallow the rows up to the next one.
        int quotes = field.Count('"');
        bool swallowsFields = quotes > 0 && field[0] != '"' && field.ContainsAny('\n', separator);
        if (quotes % 2 == 1 || swallowsFields)
        {
            throw source.Refuse(
                Catalogue.MalformedTable,
                new Position(line, column),
                "A quote in this field is not closed. Put the field in quotes, and double any quote inside it.");
        }

        return new Cell(TextOf(field), line, column, source);
    }

    private string TextOf(ReadOnlySpan<char> field)
    {
        if (field.Length > LongestShared)
        {
            return TextGrid.Unquote(field.ToString());
        }

        Dictionary<string, string>.AlternateLookup<ReadOnlySpan<char>> byField = shared.GetAlternateLookup<ReadOnlySpan<char>>();
        if (!byField.TryGetValue(field, out string? text))
        {
            text = TextGrid.Unquote(field.ToString());
            byField[field] = text;
        }

        return text;
    }
}
