using System.Text.Encodings.Web;
using System.Text.Json;

namespace AgeDsl.Data;

/// <summary>A user's words as they must stand in a scenario that is written for them.</summary>
internal static class YamlText
{
    public static string Of(string text) => text.Length > 0 && char.IsAsciiLetter(text[0]) && text != "null"
        && text.All(letter => char.IsAsciiLetterOrDigit(letter) || letter is '_' or '.' or '/' or '-')
        ? text
        : $"\"{JsonEncodedText.Encode(text, JavaScriptEncoder.UnsafeRelaxedJsonEscaping)}\"";

    public static string Of(IReadOnlyList<string> texts) => texts is [var only] ? Of(only) : $"[{string.Join(", ", texts.Select(text => Of(text)))}]";
}
