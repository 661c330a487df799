using System.Text.RegularExpressions;

namespace AgeDsl.Reports;

/// <summary>All markup is in the template; every string that reaches it is plain text and passes through here.</summary>
internal static partial class MarkdownText
{
    /// <summary>Escapes only what could be read as markup, so that the raw file stays readable in a diff.</summary>
    public static string Escape(string text) => Markup().Replace(Breaks().Replace(text, " ").Trim(), @"\$0");

    [GeneratedRegex(@"[\s\p{Cc}]+")]
    private static partial Regex Breaks();

    [GeneratedRegex(
        """
        [\\`\[\]|~$]
        | (?<![ ])\* | \*(?![ ])
        | (?<![\p{L}\d])_ | _(?![\p{L}\d])
        | <(?![ =]) | &(?=\#?\w+;)
        | ^[\#>=] | ^[-+](?=[-+ ]) | (?<=^\d+)[.)](?=[ ])
        """,
        RegexOptions.IgnorePatternWhitespace)]
    private static partial Regex Markup();
}
