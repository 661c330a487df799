using System.IO.Compression;
using System.Text;
using System.Xml;
using System.Xml.Linq;

namespace AgeDsl.Data;

/// <summary>
/// Rewrites an .xlsx file so that the library misses nothing in it. Strict Open XML becomes the usual kind, cells
/// that hold only a format go, and errors and formulas with no value become text.
/// </summary>
internal static class XlsxRewriter
{
    private const string MainName = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
    private const string LinksName = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
    private const string StrictMainName = "http://purl.oclc.org/ooxml/spreadsheetml/main";
    private const string StrictLinksName = "http://purl.oclc.org/ooxml/officeDocument/relationships";

    private static readonly XNamespace Main = MainName;

    public static MemoryStream Rewrite(SourceFile source)
    {
        // The zip reader yields no more than an entry's stated length, so that length can be trusted.
        using var archive = new ZipArchive(new MemoryStream(source.Bytes));
        if (archive.Entries.Sum(entry => (double)entry.Length) > Limits.UnpackedWorkbookBytes)
        {
            string message = Invariant($"The unpacked size of a workbook is limited to {Limits.UnpackedWorkbookBytes >> 20} MB.");
            throw source.Refuse(Catalogue.LimitExceeded, Position.Start, message);
        }

        var rewritten = new MemoryStream();
        using (var copy = new ZipArchive(rewritten, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in archive.Entries.Where(IsXml))
            {
                using Stream part = copy.CreateEntry(entry.FullName, CompressionLevel.NoCompression).Open();
                WritePart(Transitional(entry), part);
            }
        }

        rewritten.Position = 0;
        return rewritten;
    }

    private static bool IsXml(ZipArchiveEntry entry) => Path.GetExtension(entry.FullName).ToUpperInvariant() is ".XML" or ".RELS";

    private static byte[] Transitional(ZipArchiveEntry entry)
    {
        using Stream packed = entry.Open();
        byte[] xml = new byte[entry.Length];
        packed.ReadExactly(xml);
        if (xml.AsSpan().IndexOf("http://purl.oclc.org/ooxml/"u8) < 0)
        {
            return xml;
        }

        var text = new StringBuilder(Encoding.UTF8.GetString(xml));
        return Encoding.UTF8.GetBytes(text.Replace(StrictMainName, MainName).Replace(StrictLinksName, LinksName).ToString());
    }

    private static void WritePart(byte[] xml, Stream part)
    {
        if (xml.AsSpan().IndexOf("sheetData"u8) < 0)
        {
            part.Write(xml);
            return;
        }

        using var reader = XmlReader.Create(new MemoryStream(xml));
        reader.MoveToContent();
        if (reader.LocalName != "worksheet")
        {
            part.Write(xml);
            return;
        }

        using var writer = XmlWriter.Create(part, new XmlWriterSettings { CheckCharacters = false });
        writer.WriteStartElement("worksheet", MainName);
        CopyRowsAndMerges(reader, writer);
        writer.WriteEndElement();
    }

    // A row at a time, since a whole sheet as a tree would take many times its size.
    private static void CopyRowsAndMerges(XmlReader reader, XmlWriter writer)
    {
        XElement? merges = null;
        int line = 0;
        writer.WriteStartElement("sheetData", MainName);
        while (!reader.EOF)
        {
            string? element = reader is { NodeType: XmlNodeType.Element, NamespaceURI: MainName } ? reader.LocalName : null;
            if (element == "row")
            {
                var row = (XElement)XNode.ReadFrom(reader);
                line = (int?)row.Attribute("r") ?? line + 1;
                Mended(row, line)?.WriteTo(writer);
            }
            else if (element == "mergeCells")
            {
                merges = (XElement)XNode.ReadFrom(reader);
            }
            else
            {
                reader.Read();
            }
        }

        writer.WriteFullEndElement();
        merges?.WriteTo(writer);
    }

    private static XElement? Mended(XElement row, int line)
    {
        List<XElement> cells = [.. row.Elements(Main + "c")];
        cells.ForEach(Mend);

        // Only the last are dropped, because a cell with no reference is placed by those before it.
        int width = cells.FindLastIndex(cell => cell.Value.Length > 0) + 1;
        if (width == 0)
        {
            return null;
        }

        bool isHidden = (string?)row.Attribute("hidden") is "1" or "true";
        XAttribute? hidden = isHidden ? new XAttribute("hidden", 1) : null;
        return new XElement(Main + "row", new XAttribute("r", line), hidden, cells.Take(width));
    }

    private static void Mend(XElement cell)
    {
        string? type = (string?)cell.Attribute("t");
        string value = cell.Element(Main + "v")?.Value ?? "";

        // A formula that gives an empty text has the type "str" and an empty value.
        bool givesEmptyText = type == "str" && cell.Element(Main + "v") is not null;
        bool isUnstored = cell.Element(Main + "f") is not null && value.Length == 0 && !givesEmptyText && type != "inlineStr";
        cell.Elements(Main + "f").Remove();
        if (isUnstored)
        {
            MakeText(cell, Cell.UnstoredFormula);
        }
        else if (type is "e" or "d")
        {
            MakeText(cell, type == "d" ? value.Split('T')[0] : value);
        }
    }

    private static void MakeText(XElement cell, string text)
    {
        cell.SetAttributeValue("t", "inlineStr");
        cell.SetAttributeValue("s", null);
        cell.ReplaceNodes(new XElement(Main + "is", new XElement(Main + "t", text)));
    }
}
