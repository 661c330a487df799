using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace AgeDsl.Data;

/// <summary>Reads .xlsx and .xls files as a user sees them, with the errors and merged cells that the library passes over.</summary>
internal sealed class WorkbookReader
{
    private readonly SourceFile source;
    private readonly ILookup<int, ErrorCell> errorsBySheet;
    private long cellsSeen;

    private WorkbookReader(SourceFile source, IEnumerable<ErrorCell> errors)
    {
        this.source = source;
        errorsBySheet = errors.ToLookup(error => error.Sheet);
    }

    public static Workbook Read(SourceFile source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using MemoryStream content = source.IsZipped ? XlsxRewriter.Rewrite(source) : new MemoryStream(source.Bytes);
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(content);
            return new WorkbookReader(source, source.IsZipped ? [] : XlsErrors.In(source.Bytes)).ReadSheets(reader);
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputRefusedException))
        {
            // The library has no one exception for a damaged file.
            throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"The workbook cannot be opened: {error.Message}");
        }
    }

    private static string TextOf(object? value) => value switch
    {
        DateTime date => date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture),
        _ => Cell.Clean(Convert.ToString(value, CultureInfo.InvariantCulture) ?? ""),
    };

    private static SheetRow RowAt(SortedDictionary<int, SheetRow> rows, int line)
    {
        if (!rows.TryGetValue(line, out SheetRow? row))
        {
            rows[line] = row = new SheetRow(line, [], IsHidden: false);
        }

        return row;
    }

    private Workbook ReadSheets(IExcelDataReader reader)
    {
        List<Sheet> sheets = [];
        int index = 0;
        do
        {
            SortedDictionary<int, SheetRow> rows = ReadRows(reader);
            foreach (ErrorCell error in errorsBySheet[index++])
            {
                RowAt(rows, error.Row + 1).Set(error.Column, error.Text);
            }

            foreach (CellRange merged in reader.MergeCells ?? [])
            {
                Fill(rows, merged);
            }

            if (rows.Count > 0)
            {
                bool isHidden = reader.VisibleState is "hidden" or "veryhidden";
                sheets.Add(new Sheet(reader.Name, isHidden, [.. rows.Values]));
            }
        }
        while (reader.NextResult());

        return new Workbook(sheets);
    }

    private SortedDictionary<int, SheetRow> ReadRows(IExcelDataReader reader)
    {
        SortedDictionary<int, SheetRow> rows = [];
        for (int line = 1; reader.Read(); line++)
        {
            SheetRow? row = null;
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value && TextOf(value) is { Length: > 0 } text)
                {
                    row ??= rows[line] = new SheetRow(line, [], IsHidden: reader.RowHeight == 0);
                    row.Set(column, text);
                }
            }

            cellsSeen += row?.Texts.Count ?? 0;
            source.CheckSize(rows.Count, cellsSeen);
        }

        return rows;
    }

    // A merged cell holds its value in every row. Across columns only words are repeated: one number is one reading.
    private void Fill(SortedDictionary<int, SheetRow> rows, CellRange merged)
    {
        string text = rows.GetValueOrDefault(merged.FromRow + 1)?.At(merged.FromColumn) ?? "";
        bool isNumber = double.TryParse(text, CultureInfo.InvariantCulture, out _);
        int lastColumn = isNumber ? merged.FromColumn : merged.ToColumn;
        for (int line = merged.FromRow + 1; line <= merged.ToRow + 1 && text.Length > 0; line++)
        {
            // Rows that hold nothing else stay empty, as under a title of several rows.
            if (!rows.TryGetValue(line, out SheetRow? row))
            {
                continue;
            }

            cellsSeen += lastColumn - merged.FromColumn + 1;
            source.CheckSize(rows.Count, cellsSeen);
            for (int column = merged.FromColumn; column <= lastColumn; column++)
            {
                row.Set(column, text);
            }
        }
    }
}
