namespace AgeDsl.Data;

/// <summary>Finds the ageing definitions in a block, in a whole data file, or in a CSV file from AgeingError.</summary>
internal static class AgeingBlock
{
    public static IReadOnlyList<AgeingDefinition> Read(SourceFile source)
    {
        List<Cell[]> rows = RowsOf(source);
        if (OfAgeingError(rows) is { } labelled)
        {
            return [labelled];
        }

        List<Cell[]> lines = [.. rows.Select(NumbersOf).Where(line => line.Length > 0)];
        if (lines.Count == 0)
        {
            throw source.Refuse(Catalogue.NoData, Position.Start, "The file holds no means and SDs.");
        }

        return DataFileBlock.IsDataFile(rows) ? DataFileBlock.Find(rows) : OfBlock(lines);
    }

    // Stock Synthesis divides its input by spaces. A block that went through a spreadsheet has other marks.
    private static List<Cell[]> RowsOf(SourceFile source)
    {
        if (source.IsWorkbook)
        {
            return TableLayout.Grid(source);
        }

        string[] lines = [.. source.Text.Split('\n').Select(line => line.Split('#')[0])];
        char? separator = Separator.Of(lines)?.Mark;
        bool isDelimited = separator is not (null or '\t');
        List<Cell[]> rows = isDelimited ? DelimitedText.Read(source, lines, separator!.Value) : TextGrid.Aligned(source, lines);
        rows.RemoveAll(Rows.IsBlank);
        source.Notation.ShowsDecimalCommas = rows.Any(row => row.Any(cell => Notation.HasDecimalComma(cell.Text)));
        return rows;
    }

    // Words before and after a line's numbers are labels. One among them is a mistake, and is kept to be reported.
    private static Cell[] NumbersOf(Cell[] row)
    {
        Cell[] filled = [.. row.Filled()];
        int first = Array.FindIndex(filled, cell => cell.Number is not null);
        int last = Array.FindLastIndex(filled, cell => cell.Number is not null);
        bool isHeading = filled.Count(cell => cell.Text.Equals("age", StringComparison.OrdinalIgnoreCase)) > 1;
        return first < 0 || isHeading ? [] : filled[first..(last + 1)];
    }

    private static AgeingDefinition? OfAgeingError(List<Cell[]> rows)
    {
        Cell[]? Labelled(string label)
        {
            Cell[]? row = rows.Find(each => Table.Same(each[0].Text.Replace('_', ' '), label));
            return row is { Length: > 1 } ? row[1..row.FilledWidth()] : null;
        }

        if (Labelled("Expected age") is not [_, ..] means || Labelled("SD") is not [_, ..] sds)
        {
            return null;
        }

        if (Labelled("True age") is [_, ..] ages && !IsAgeRow(ages))
        {
            throw ages[0].Refuse(Catalogue.MalformedTable, "The true ages must run from 0, for one reader.");
        }

        means[0].Source.Remark("A table from AgeingError. Its rows of expected ages and SDs are used, and no others.");
        return Paired(means, sds);
    }

    private static bool IsAgeRow(Cell[] row) => row.Length > 1 && row.Index().All(cell => cell.Item.Number == cell.Index);

    private static AgeingDefinition Paired(Cell[] means, Cell[] sds) => means.Length == sds.Length
        ? new AgeingDefinition(means, sds)
        : throw sds[0].Refuse(Catalogue.SizeMismatch, Invariant($"There are {means.Length} means but {sds.Length} SDs."));

    // Stock Synthesis reads numbers, not lines, so a row may wrap.
    private static AgeingDefinition[] OfBlock(List<Cell[]> lines)
    {
        int countLine = lines.FindLastIndex(Math.Min(2, lines.Count - 1), line => line.Length == 1);
        Cell? stated = countLine >= 0 && lines[countLine][0].Age > 0 ? lines[countLine][0] : null;
        List<Cell[]> body = stated is null ? lines : lines[(countLine + 1)..];
        if (countLine > 0 && stated is not null)
        {
            lines[0][0].Source.Remark($"Not used: {Rows.Lines(lines[..countLine])}, above the number of definitions.");
        }

        if (body.Count % 2 == 1 && IsAgeRow(body[0]))
        {
            body = body[1..];
        }

        Cell[] numbers = [.. body.SelectMany(line => line)];
        IEnumerable<int> counts = stated?.Age is { } count ? [count] : Enumerable.Range(1, body.Count / 2).Reverse();
        foreach (int definitions in counts.Where(each => numbers.Length >= 4 * each && numbers.Length % (2 * each) == 0))
        {
            AgeingDefinition[] split = AgeingDefinition.Split(numbers, numbers.Length / (2 * definitions));
            if (split.All(definition => definition.IsPlausible))
            {
                return split;
            }
        }

        return ByLines(body, stated, lines[0][0]);
    }

    private static AgeingDefinition[] ByLines(List<Cell[]> lines, Cell? stated, Cell start)
    {
        if (lines.Count == 0 || lines.Count % 2 == 1)
        {
            string message = Invariant($"A block has a row of means and a row of SDs for each definition, but this has {lines.Count} rows.");
            throw start.Refuse(Catalogue.MalformedTable, message);
        }

        AgeingDefinition[] definitions = [.. lines.Chunk(2).Select(pair => Paired(pair[0], pair[1]))];
        if (stated is { } count && count.Age != definitions.Length)
        {
            start.Source.Warn(Invariant($"Line {count.Line} states {count.Text} definition(s), but the rows give {definitions.Length}."));
        }

        return definitions;
    }
}
