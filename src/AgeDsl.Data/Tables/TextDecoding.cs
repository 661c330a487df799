using System.Buffers;
using System.Text;
using System.Text.Unicode;

namespace AgeDsl.Data;

public enum TextEncoding
{
    Utf8,
    Windows1252,
}

/// <summary>Finds a text file's encoding from its bytes.</summary>
internal static class TextDecoding
{
    private const int WesternCodePage = 1252;

    public static string Decode(SourceFile source, TextEncoding? stated)
    {
        byte[] bytes = source.Bytes;
        (Encoding encoding, string? name) = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => (Encoding.UTF32, "UTF-32"),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => (Encoding.Unicode, "UTF-16"),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => (Encoding.BigEndianUnicode, "UTF-16"),
            _ when stated == TextEncoding.Utf8 || (stated is null && IsUtf8(source)) => (Encoding.UTF8, null),
            _ => (CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!, "Windows-1252"),
        };
        if (name is not null)
        {
            source.Remark($"Read as {name}.");
        }

        return encoding.GetString(bytes).TrimStart('\uFEFF').Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    // A file with both UTF-8 letters and bytes that are not UTF-8 would garble names whichever way it was read.
    private static bool IsUtf8(SourceFile source)
    {
        if (Utf8.IsValid(source.Bytes))
        {
            return true;
        }

        (int line, int firstBadLine, int sound, int broken) = (1, 0, 0, 0);
        for (ReadOnlySpan<byte> rest = source.Bytes; !rest.IsEmpty;)
        {
            bool isSound = Rune.DecodeFromUtf8(rest, out Rune letter, out int length) == OperationStatus.Done;
            (sound, broken) = (sound + (isSound && !letter.IsAscii ? 1 : 0), broken + (isSound ? 0 : 1));
            (firstBadLine, line) = (!isSound && firstBadLine == 0 ? line : firstBadLine, line + (letter.Value == '\n' ? 1 : 0));
            rest = rest[length..];
        }

        return 10 * sound >= broken
            ? throw source.Refuse(
                Catalogue.MalformedTable, new Position(firstBadLine, 1),
                "The file mixes encodings: this line is not UTF-8, but others are. Save it again, or choose with 'encoding: utf8' or 'encoding: windows_1252'.")
            : false;
    }
}
