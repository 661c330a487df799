namespace AgeDsl.Language;

/// <summary>Puts the YAML parser's complaints in terms of what the author most likely did.</summary>
internal static class YamlFaults
{
    public static void Explain(string text, Position position, string? complaint, Position? openBracket, ProblemList problems)
    {
        string[] lines = text.Replace("\r\n", "\n").Split('\n', '\r');
        int tabbed = Array.FindIndex(lines, line => line.TrimStart(' ').StartsWith("\t", StringComparison.Ordinal) && line.Trim().Length > 0);
        if (tabbed >= 0 && (tabbed <= position.Line || complaint?.Contains(" tab") == true))
        {
            var tab = new Position(tabbed + 1, lines[tabbed].IndexOf('\t') + 1);
            problems.Add(Catalogue.InvalidYaml, tab, "This line is indented with a tab. YAML needs spaces.");
        }
        else if (openBracket is { } bracket)
        {
            problems.Add(Catalogue.InvalidYaml, bracket, "The bracket that opens here is not closed, or a comma is missing inside it.");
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
