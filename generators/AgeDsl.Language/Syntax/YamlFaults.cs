namespace AgeDsl.Language;

/// <summary>Puts the YAML parser's complaints in terms of what the author most likely did.</summary>
internal static class YamlFaults
{
    private static readonly string[] ProseKeys = ["title", "description", "note", "source", "known_difference"];

    /// <summary>A word processor's quotes are not YAML's, and would become part of a name.</summary>
    public static void CheckQuotes(YamlNode key, YamlNode value, ProblemList problems)
    {
        IEnumerable<YamlNode> values = key is YamlScalar name && ProseKeys.Contains(name.Text) ? [] : (value as YamlList)?.Items ?? [value];
        foreach (YamlScalar word in values.Prepend(key).OfType<YamlScalar>()
            .Where(word => word is { IsQuoted: false, Text: ['\u2018' or '\u2019' or '\u201A' or '\u201C' or '\u201D' or '\u201E', ..] }))
        {
            problems.Add(Catalogue.InvalidYaml, word.Position, $"This is a curly quote ({word.Text[0]}), as a word processor makes. Type a straight one (\").");
        }
    }

    public static void Explain(string text, Position position, string? complaint, Position? openBracket, ProblemList problems)
    {
        string[] lines = text.Replace("\r\n", "\n").Split('\n', '\r');
        int tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith("\t", StringComparison.Ordinal) && line.Trim().Length > 0);
        int pasted = Array.FindIndex(lines, line => line.Contains(":\u00a0") || line.TrimStart(' ').StartsWith("\u00a0", StringComparison.Ordinal));
        if (tabbed >= 0 && (tabbed <= position.Line || complaint?.Contains(" tab") == true))
        {
            var tab = new Position(tabbed + 1, lines[tabbed].IndexOf('\t') + 1);
            problems.Add(Catalogue.InvalidYaml, tab, "This line is indented with a tab. YAML needs spaces.");
        }
        else if (pasted >= 0)
        {
            var space = new Position(pasted + 1, lines[pasted].IndexOf('\u00a0') + 1);
            problems.Add(Catalogue.InvalidYaml, space, "This is a no-break space, as pasted text can hold. Type a plain one.");
        }
        else if (openBracket is { } bracket)
        {
            problems.Add(Catalogue.InvalidYaml, bracket, "The bracket that opens here is not closed, or a comma is missing inside it, or a key below it belongs inside it.");
        }
        else
        {
            problems.Add(
                Catalogue.InvalidYaml,
                position,
                $"{complaint ?? "The YAML cannot be read from here on."} Check the indentation and brackets, and quote any text that holds ': '.");
        }
    }
}
