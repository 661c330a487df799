using System.Globalization;
using System.Text;
using ExcelDataReader;

namespace AgeDsl.Data;

/// <summary>Reads one sheet of an Excel workbook. A cell's position is its row and column number.</summary>
internal static class WorkbookGrid
{
    public static List<Cell[]> Read(SourceFile source, string? sheet)
    {
        Dictionary<string, List<Cell[]>> sheets = ReadSheets(source);
        List<string> chosen = [.. sheets.Keys.Where(name => sheet is null || name.Trim().Equals(sheet, StringComparison.OrdinalIgnoreCase))];
        if (chosen is not [var only])
        {
            throw source.Refuse(
                Catalogue.MalformedTable,
                Position.Start,
                sheet is null
                    ? $"The workbook has {sheets.Count} sheets with data. Name one with 'sheet'. {Suggest("", sheets.Keys)}"
                    : $"The workbook has no sheet {Quote(sheet)} with data. {Suggest(sheet, sheets.Keys)}");
        }

        source.Remark($"Sheet '{only}' of a workbook.");
        return sheets[only];
    }

    private static Dictionary<string, List<Cell[]>> ReadSheets(SourceFile source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Dictionary<string, List<Cell[]>> sheets = [];
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(new MemoryStream(source.Bytes));
            do
            {
                List<Cell[]> rows = [];
                for (int line = 1; reader.Read(); line++)
                {
                    Cell[] cells = [.. Enumerable.Range(0, reader.FieldCount).Select(column => new Cell(TextOf(reader.GetValue(column)), new Position(line, column + 1)))];
                    if (cells.Any(cell => !cell.IsEmpty))
                    {
                        rows.Add(cells);
                    }
                }

                if (rows.Count > 0)
                {
                    sheets[reader.Name] = rows;
                }
            }
            while (reader.NextResult());
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library has no one exception for a damaged file.
            throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"The workbook cannot be opened: {error.Message}");
        }

        return sheets;
    }

    private static string TextOf(object? value) => value is DateTime date
        ? date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
}
