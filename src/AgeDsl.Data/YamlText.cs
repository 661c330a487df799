using System.Text.Encodings.Web;
using System.Text.Json;

namespace AgeDsl.Data;

/// <summary>A user's words as they must stand in a scenario that is written for them.</summary>
internal static class YamlText
{
    public static string Of(string text) =>
        IsPlain(text) ? text : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    /// <summary>A list, or its only item.</summary>
    public static string Of(IEnumerable<string> texts)
    {
        string[] items = [.. texts.Select(text => Of(text))];
        return items is [var only] ? only : $"[{string.Join(", ", items)}]";
    }

    /// <param name="entries">Each value is YAML already.</param>
    public static string Map(IEnumerable<KeyValuePair<string, string>> entries) =>
        $"{{ {string.Join(", ", entries.Select(entry => $"{Of(entry.Key)}: {entry.Value}"))} }}";

    /// <summary>Text for a comment, which a line break would end.</summary>
    public static string Comment(string text) =>
        string.Concat(text.Select(letter => char.IsControl(letter) || letter is '\u2028' or '\u2029' or >= '\uFFFE' ? ' ' : letter));

    private static bool IsPlain(string text)
    {
        bool hasPlainLetters = text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '/' or '-');
        return hasPlainLetters && text is [var first, ..] && char.IsAsciiLetter(first) && text is not ("null" or "Null" or "NULL");
    }
}
