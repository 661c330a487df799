namespace AgeDsl.Data;

/// <summary>One sheet of a workbook as rows of cells. A cell's position is its row and column number.</summary>
internal static class WorkbookGrid
{
    public static List<Cell[]> Read(SourceFile source, string? name)
    {
        Sheet sheet = Choose(source, name);
        source.Remark($"Sheet '{sheet.Name}' of a workbook.");

        Sheet[] others = [.. source.Workbook.Sheets.Where(other => other != sheet)];
        if (others.Length > 0)
        {
            IEnumerable<string> names = others.Select(other => Quote(other.Name) + (other.IsHidden ? " (hidden)" : ""));
            source.Remark($"Other sheets, not used: {string.Join(", ", names)}.");
        }

        int[] hidden = [.. sheet.Rows.Where(row => row.IsHidden).Select(row => row.Line)];
        if (hidden.Length > 0)
        {
            source.Warn($"The sheet hides {Phrases.Numbered("row", hidden)}. Hidden rows are read like the others; "
                + "to leave rows out, use 'where'.");
        }

        return [.. sheet.Rows.Select(row => CellsOf(row, source))];
    }

    private static Cell[] CellsOf(SheetRow row, SourceFile source) =>
        [.. row.Texts.Select((text, column) => new Cell(text, row.Line, column + 1, source))];

    private static Sheet Choose(SourceFile source, string? name)
    {
        Workbook workbook = source.Workbook;
        IReadOnlyList<Sheet> fitting = name is null ? workbook.Shown : [.. workbook.Sheets.Where(sheet => Table.Same(sheet.Name, name))];
        if (fitting is [var only])
        {
            return only;
        }

        if (fitting.FirstOrDefault(sheet => sheet.Name == name) is { } exact)
        {
            return exact;
        }

        string fault = name is null
            ? Invariant($"The workbook has {fitting.Count} sheets with data. Name one with 'sheet'.")
            : $"The workbook has no sheet {Quote(name)} with data.";
        string hint = Suggest(name ?? "", workbook.Sheets.Select(sheet => sheet.Name));
        throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"{fault} {hint}");
    }
}
