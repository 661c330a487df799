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

    // A few pairs of Windows-1252 letters are valid UTF-8 by chance.
    private const int BrokenLettersPerSoundOne = 10;

    public static string Decode(SourceFile source)
    {
        string text = EncodingOf(source).GetString(source.Bytes).TrimStart('\uFEFF');
        return text.Replace("\r\n", "\n", StringComparison.Ordinal).Replace('\r', '\n');
    }

    private static Encoding EncodingOf(SourceFile source)
    {
        Encoding Named(Encoding encoding, string name)
        {
            source.Remark($"Read as {name}.");
            return encoding;
        }

        return source.Bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Named(Encoding.UTF32, "UTF-32"),
            [0xFF, 0xFE, ..] or [not 0, 0, not 0, 0, ..] => Named(Encoding.Unicode, "UTF-16"),
            [0xFE, 0xFF, ..] or [0, not 0, 0, not 0, ..] => Named(Encoding.BigEndianUnicode, "UTF-16"),
            _ when IsUtf8(source) => Encoding.UTF8,
            _ => Named(CodePagesEncodingProvider.Instance.GetEncoding(WesternCodePage)!, "Windows-1252"),
        };
    }

    private static bool IsUtf8(SourceFile source)
    {
        if (source.StatedEncoding is { } stated)
        {
            return stated == TextEncoding.Utf8;
        }

        if (Utf8.IsValid(source.Bytes))
        {
            return true;
        }

        RefuseMixture(source);
        return false;
    }

    // A file with both UTF-8 letters and bytes that are not UTF-8 would garble names whichever way it was read.
    private static void RefuseMixture(SourceFile source)
    {
        int line = 1;
        int soundLetters = 0;
        int brokenLetters = 0;
        int? firstBrokenLine = null;
        ReadOnlySpan<byte> rest = source.Bytes;
        while (!rest.IsEmpty)
        {
            if (Rune.DecodeFromUtf8(rest, out Rune letter, out int length) != OperationStatus.Done)
            {
                brokenLetters++;
                firstBrokenLine ??= line;
            }
            else if (!letter.IsAscii)
            {
                soundLetters++;
            }
            else if (letter.Value == '\n')
            {
                line++;
            }

            rest = rest[length..];
        }

        if (BrokenLettersPerSoundOne * soundLetters >= brokenLetters)
        {
            throw source.Refuse(
                Catalogue.MalformedTable,
                new Position(firstBrokenLine ?? 1, 1),
                "The file mixes encodings: this line is not UTF-8, but others are. "
                + "Save it again, or choose with 'encoding: utf8' or 'encoding: windows_1252'.");
        }
    }
}
