namespace AgeDsl.Data;

/// <summary>Fits rows to their header, so that each value stands under its own heading.</summary>
internal static class TableFrame
{
    // Beyond the header, a column with fewer values than this is a note in the margin.
    private const double LeastShareOfRows = 0.25;

    public static Table Of(HeaderPlace place, List<Cell[]> body)
    {
        if (place.Headings.Count == 0)
        {
            int columns = body.Max(Rows.FilledWidth);
            Heading[] numbered = [.. Enumerable.Range(0, columns).Select(column => Heading.Numbered(body[0].At(column), column))];
            return Fit(numbered, body, headed: columns) with { IsHeadless = true };
        }

        IReadOnlyList<Cell[]> headings = WithExtraField(place.Headings, body);
        RefuseLongRows(headings[^1], body);

        int headed = headings.Max(Rows.FilledWidth);
        Heading[] header = Headings.Of(headings, Math.Max(headed, UsualWidth(body)));
        return Fit(header, body, headed);
    }

    private static int UsualWidth(List<Cell[]> body)
    {
        int[] widths = [.. body.Select(Rows.FilledWidth).OrderDescending()];
        return widths.Length == 0 ? 0 : widths[(int)(LeastShareOfRows * widths.Length)];
    }

    // R writes no heading above its row names. Someone who adds a last column may write none either.
    private static IReadOnlyList<Cell[]> WithExtraField(IReadOnlyList<Cell[]> headings, List<Cell[]> body)
    {
        if (headings is not [var header] || header[0].Source.IsWorkbook || body.Count == 0)
        {
            return headings;
        }

        if (!body.All(row => row.Length == header.Length + 1) || body.All(row => row[^1].IsEmpty))
        {
            return headings;
        }

        SourceFile source = header[0].Source;
        Cell blank = header[0] with { Text = "" };
        bool isFirstUnique = IsUnique(body, 0);
        bool isFirstHeadingAnId = Vocabulary.MeaningOf(header[0].Text) == Meaning.Id;
        if (isFirstUnique && TextGrid.IsQuoted(body[0][0]))
        {
            source.Remark("The first column has no heading, and is taken as R's row names.");
            return [[blank, .. header]];
        }

        const string Fault = "Every row has one field more than the header has headings.";
        const string Remedy = "If that is wrong, every column is misread: give each one a heading.";
        if (isFirstUnique && (!isFirstHeadingAnId || IsUnique(body, 1)))
        {
            source.Warn($"{Fault} The first field is taken as a row name, as R writes it. {Remedy}");
            return [[blank, .. header]];
        }

        if (isFirstUnique)
        {
            source.Warn($"{Fault} The last field is taken as a column with no heading, and is not used. {Remedy}");
            return [[.. header, blank]];
        }

        return headings;
    }

    private static bool IsUnique(List<Cell[]> body, int column) => body.DistinctBy(row => row[column].Text).Count() == body.Count;

    // In text, a field too many may be a comma within a value, which shifts all after it.
    private static void RefuseLongRows(Cell[] header, List<Cell[]> body)
    {
        if (header[0].Source.IsWorkbook)
        {
            return;
        }

        foreach (Cell[] row in body.Where(row => row.FilledWidth() > header.Length))
        {
            string message = Invariant($"This row has {row.Length} fields, but the header has {header.FilledWidth()}.");
            row[^1].Report(Catalogue.MalformedTable, message);
        }
    }

    private static Table Fit(Heading[] header, List<Cell[]> body, int headed)
    {
        SourceFile source = header[0].Cell.Source;
        Cell[][] withMargin = [.. body.Where(row => row.FilledWidth() > header.Length)];
        if (withMargin.Length > 0)
        {
            source.Remark($"Not used: cells to the right of the table, on {Rows.Lines(withMargin)}.");
        }

        List<Cell[]> rows = new(body.Count);
        List<Shortfall> shortfalls = [];
        foreach (Cell[] row in body)
        {
            if (row.Length < headed && !source.IsWorkbook)
            {
                shortfalls.Add(ShortfallOf(row, headed));
            }

            Cell[] fitted = row.Length == header.Length ? row : Resized(row, header.Length);
            if (!fitted.IsBlank())
            {
                rows.Add(fitted);
            }
        }

        return new Table(header, rows) { Shortfalls = shortfalls };
    }

    private static Shortfall ShortfallOf(Cell[] row, int width) =>
        new(row[^1], [.. Enumerable.Range(row.Length, width - row.Length)], IsWholeFile: false);

    private static Cell[] Resized(Cell[] row, int width)
    {
        var cells = new Cell[width];
        for (int column = 0; column < width; column++)
        {
            cells[column] = row.At(column);
        }

        return cells;
    }
}
