namespace AgeDsl.Data;

/// <summary>The sheets of an Excel workbook that hold anything.</summary>
internal sealed record Workbook(IReadOnlyList<Sheet> Sheets)
{
    /// <summary>Those that a user sees, or all if none is to be seen.</summary>
    public IReadOnlyList<Sheet> Shown => Sheets.All(sheet => sheet.IsHidden) ? Sheets : [.. Sheets.Where(sheet => !sheet.IsHidden)];
}

internal sealed record Sheet(string Name, bool IsHidden, IReadOnlyList<SheetRow> Rows);

/// <param name="Line">The row's number, from 1.</param>
/// <param name="Texts">Up to the last cell that holds anything.</param>
internal sealed record SheetRow(int Line, List<string> Texts, bool IsHidden)
{
    public string At(int column) => column < Texts.Count ? Texts[column] : "";

    public void Set(int column, string text)
    {
        while (Texts.Count <= column)
        {
            Texts.Add("");
        }

        Texts[column] = text;
    }
}
