using System.Buffers.Binary;
using OpenMcdf;

namespace AgeDsl.Data;

/// <summary>A cell such as #REF!. Its sheet, row and column count from 0.</summary>
internal sealed record ErrorCell(int Sheet, int Row, int Column, string Text);

/// <summary>Finds the error cells of an .xls file, which the library reads as blank. The records are those of [MS-XLS].</summary>
internal static class XlsErrors
{
    private const int RecordHeader = 4;
    private const ushort Formula = 0x0006;
    private const ushort EndOfStream = 0x000A;
    private const ushort SheetEntry = 0x0085;
    private const ushort BooleanOrError = 0x0205;
    private const ushort StartOfStream = 0x0809;

    // A cell's record starts with its row, column and format, of two bytes each.
    private const int ValueOffset = 6;

    public static List<ErrorCell> In(byte[] file)
    {
        byte[] records = WorkbookStream(file);
        List<int> sheetStarts = [];
        foreach ((ushort kind, ArraySegment<byte> body) in Substream(records, 0))
        {
            bool isWorksheet = kind == SheetEntry && body is [_, _, _, _, _, 0, ..];
            if (isWorksheet)
            {
                sheetStarts.Add(BinaryPrimitives.ReadInt32LittleEndian(body));
            }
        }

        List<ErrorCell> errors = [];
        foreach ((int sheet, int start) in sheetStarts.Index())
        {
            foreach ((ushort kind, ArraySegment<byte> body) in Substream(records, start))
            {
                if (ErrorCode(kind, body) is { } code)
                {
                    int row = BinaryPrimitives.ReadUInt16LittleEndian(body);
                    int column = BinaryPrimitives.ReadUInt16LittleEndian(body[2..]);
                    errors.Add(new ErrorCell(sheet, row, column, TextOf(code)));
                }
            }
        }

        return errors;
    }

    private static byte[] WorkbookStream(byte[] file)
    {
        using var storage = RootStorage.Open(new MemoryStream(file));
        string? name = storage.EnumerateEntries().Select(entry => entry.Name).FirstOrDefault(name => name is "Workbook" or "Book");
        if (name is null)
        {
            return [];
        }

        using CfbStream stream = storage.OpenStream(name);
        byte[] records = new byte[Math.Min(stream.Length, file.Length)];
        stream.ReadExactly(records);
        return records;
    }

    // The records of the workbook or of one sheet, without those of the charts within it.
    private static IEnumerable<(ushort Kind, ArraySegment<byte> Body)> Substream(byte[] records, int start)
    {
        int depth = 0;
        for (int at = start; at >= 0 && at + RecordHeader <= records.Length;)
        {
            ushort kind = BinaryPrimitives.ReadUInt16LittleEndian(records.AsSpan(at));
            int length = BinaryPrimitives.ReadUInt16LittleEndian(records.AsSpan(at + 2));
            depth += kind == StartOfStream ? 1 : 0;
            depth -= kind == EndOfStream ? 1 : 0;
            if (depth <= 0 || at + RecordHeader + length > records.Length)
            {
                yield break;
            }

            if (depth == 1)
            {
                yield return (kind, new ArraySegment<byte>(records, at + RecordHeader, length));
            }

            at += RecordHeader + length;
        }
    }

    private static byte? ErrorCode(ushort kind, ReadOnlySpan<byte> body)
    {
        ReadOnlySpan<byte> value = body.Length > ValueOffset ? body[ValueOffset..] : [];
        return value switch
        {
            [var code, 1, ..] when kind == BooleanOrError => code,
            [2, _, var code, _, _, _, 0xFF, 0xFF, ..] when kind == Formula => code,
            _ => null,
        };
    }

    private static string TextOf(byte code) => code switch
    {
        0x00 => "#NULL!",
        0x07 => "#DIV/0!",
        0x0F => "#VALUE!",
        0x17 => "#REF!",
        0x1D => "#NAME?",
        0x24 => "#NUM!",
        _ => "#N/A",
    };
}
