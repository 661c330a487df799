namespace AgeDsl.Runner;

/// <summary>What a run prints: its findings, its warnings, and where its report is.</summary>
internal static class RunSummary
{
    /// <param name="notices">What became of files that were in the report's way.</param>
    public static void Print(Terminal terminal, string title, IReadOnlyList<Section> sections, IReadOnlyList<string> notices, string page)
    {
        terminal.Say(title);
        foreach (Claim claim in Claim.AllOf(sections))
        {
            terminal.Say($"{claim.Verdict}: {claim.Text}", "  - ");
        }

        foreach (Section section in sections)
        {
            terminal.Output.WriteLine();
            terminal.Say(section.Title, colour: ConsoleColor.DarkCyan);
            section.Page.Findings.ForEach(finding => terminal.Say(finding, "  - "));
            section.Page.Warnings.ForEach(terminal.Warn);
        }

        terminal.Output.WriteLine();
        foreach (string note in Section.NotesOf(sections))
        {
            terminal.Say($"Note on {note}");
        }

        foreach (string notice in notices)
        {
            terminal.Warn(notice);
        }

        string relative = Path.GetRelativePath(".", page);
        bool isBelowHere = !relative.StartsWith("..", StringComparison.Ordinal);
        terminal.Output.WriteLine($"Report: {(isBelowHere ? relative : Path.GetFullPath(page))}");
    }
}
