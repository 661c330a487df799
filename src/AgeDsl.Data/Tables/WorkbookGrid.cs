using System.Globalization;
using System.IO.Compression;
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

        source.Remark($"Sheet '{only}' of a workbook{(IsZipped(source) ? "" : " in the old format, in which an error such as #REF! counts as blank")}.");
        return sheets[only];
    }

    /// <summary>The names of the sheets that hold anything.</summary>
    public static string[] SheetsOf(SourceFile source) => [.. ReadSheets(source).Keys];

    private static Dictionary<string, List<Cell[]>> ReadSheets(SourceFile source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        Dictionary<string, List<Cell[]>> sheets = [];
        long seen = 0;
        try
        {
            using IExcelDataReader reader = ExcelReaderFactory.CreateReader(IsZipped(source) ? Unpacked(source) : new MemoryStream(source.Bytes));
            do
            {
                List<Cell[]> rows = [];
                for (int line = 1; reader.Read(); line++)
                {
                    source.CheckSize(line, seen += reader.FieldCount);
                    Cell[] cells = [.. Enumerable.Range(0, reader.FieldCount)
                        .Select(column => new Cell(TextOf(reader.GetValue(column)), new Position(line, column + 1), source))];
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
        catch (Exception error) when (error is not (OutOfMemoryException or InputRefusedException))
        {
            // The library has no one exception for a damaged file.
            throw source.Refuse(Catalogue.MalformedTable, Position.Start, $"The workbook cannot be opened: {error.Message}");
        }

        return sheets;
    }

    private static bool IsZipped(SourceFile source) => source.Bytes[0] == 'P';

    private static MemoryStream Unpacked(SourceFile source)
    {
        // The zip reader yields no more than an entry's stated length, so that length can be trusted.
        using var archive = new ZipArchive(new MemoryStream(source.Bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            throw source.Refuse(
                Catalogue.LimitExceeded, Position.Start, Invariant($"The unpacked size of a workbook is limited to {Limits.UnpackedWorkbookBytes >> 20} MB."));
        }

        var unpacked = new MemoryStream();
        using (var copy = new ZipArchive(unpacked, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in archive.Entries)
            {
                using Stream packed = entry.Open(), plain = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                byte[] content = new byte[entry.Length];
                packed.ReadExactly(content);
                ExposeErrorCells(content);
                plain.Write(content);
            }
        }

        unpacked.Position = 0;
        return unpacked;
    }

    // The library reads a cell of type "e", such as #REF!, as blank. Typed as a number, it keeps its text and is refused.
    private static void ExposeErrorCells(Span<byte> xml)
    {
        for (int found; (found = xml.IndexOf(" t="u8)) >= 0; xml = xml[(found + 3)..])
        {
            if (xml[(found + 3)..] is [(byte)'"' or (byte)'\'', (byte)'e', (byte)'"' or (byte)'\'', ..])
            {
                xml[found + 4] = (byte)'n';
            }
        }
    }

    private static string TextOf(object? value) => value is DateTime date
        ? date.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)
        : Convert.ToString(value, CultureInfo.InvariantCulture)?.Trim() ?? "";
}
