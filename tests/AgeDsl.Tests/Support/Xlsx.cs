using System.IO.Compression;
using System.Security;

namespace AgeDsl.Tests;

/// <param name="Rows">The XML of its rows.</param>
/// <param name="Merges">Ranges such as A2:A4.</param>
internal sealed record XlsxSheet(string Name, string Rows, bool IsHidden = false, params string[] Merges);

/// <summary>Writes the least that makes a workbook.</summary>
internal static class Xlsx
{
    /// <summary>The rows of CSV text with no quotes. A cell may also be an error, or a formula with no value.</summary>
    public static string Rows(string csv) =>
        string.Concat(csv.Split('\n').Select((line, row) => $"<row r='{row + 1}'>{string.Concat(line.Split(',').Select((text, column) => Cell(text, row, column)))}</row>"));

    public static void Write(string path, XlsxSheet[] sheets, bool isStrict = false, int padding = 0)
    {
        string main = isStrict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
        string links = isStrict ? "http://purl.oclc.org/ooxml/officeDocument/relationships" : "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var archive = new ZipArchive(File.Create(path), ZipArchiveMode.Create);
        void Add(string name, string xml)
        {
            using var entry = new StreamWriter(archive.CreateEntry(name).Open());
            entry.Write(xml);
        }

        string entries = string.Concat(sheets.Select(
            (sheet, index) => $"<sheet name='{sheet.Name}' sheetId='{index + 1}' state='{(sheet.IsHidden ? "hidden" : "visible")}' r:id='s{index}'/>"));
        string targets = string.Concat(sheets.Select((_, index) => $"<Relationship Id='s{index}' Type='{links}/worksheet' Target='sheet{index}.xml'/>"));
        Add("xl/workbook.xml", $"<workbook xmlns='{main}' xmlns:r='{links}'><sheets>{entries}</sheets></workbook>");
        Add("xl/_rels/workbook.xml.rels", $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'>{targets}</Relationships>");
        foreach ((int index, XlsxSheet sheet) in sheets.Index())
        {
            string merges = sheet.Merges.Length == 0 ? "" : $"<mergeCells>{string.Concat(sheet.Merges.Select(range => $"<mergeCell ref='{range}'/>"))}</mergeCells>";
            Add($"xl/sheet{index}.xml", $"<worksheet xmlns='{main}'><sheetData>{sheet.Rows}</sheetData>{merges}</worksheet>");
        }

        using Stream zeros = archive.CreateEntry("padding", CompressionLevel.Fastest).Open();
        byte[] megabyte = new byte[1 << 20];
        for (int written = 0; written < padding; written += megabyte.Length)
        {
            zeros.Write(megabyte);
        }
    }

    private static string Cell(string text, int row, int column)
    {
        string place = $"r='{(char)('A' + column)}{row + 1}'";
        return text switch
        {
            "" => "",
            ['#', ..] => $"<c {place} t='e'><v>{text}</v></c>",
            ['=', .. var formula] => $"<c {place}><f>{formula}</f><v/></c>",
            _ when double.TryParse(text, out _) => $"<c {place}><v>{text}</v></c>",
            _ => $"<c {place} t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>",
        };
    }
}
