namespace AgeDsl.Reports;

/// <summary>The finished output of a scenario, still in memory.</summary>
/// <param name="Files">The content of each file, by name.</param>
internal sealed record Report(IReadOnlyList<Section> Sections, IReadOnlyDictionary<string, string> Files)
{
    public const string MarkdownFile = "report.md";

    public static Report Of(ScenarioOutcome scenario, bool withHtml = false)
    {
        var words = new Vocabulary(scenario.Labels, scenario.Units);
        Section[] sections = [.. scenario.Analyses.Select(analysis => Section.Of(analysis, words))];
        foreach (string name in words.Unused)
        {
            sections[0].Page.Warnings.Add($"The label for '{name}' is not used: the report shows nothing of that name.");
        }

        Dictionary<string, string> files = sections.SelectMany(section => section.Page.Files).ToDictionary();
        files[MarkdownFile] = ReportTemplate.Render(scenario, sections);
        if (withHtml)
        {
            Dictionary<string, string> narrowCharts = sections.SelectMany(section => section.Page.NarrowCharts).ToDictionary();
            files[HtmlPage.FileName] = HtmlPage.Of(scenario.Title, files, narrowCharts);
        }

        files[ResultsJson.FileName] = ResultsJson.Write(scenario, sections, files);
        return new Report(sections, files);
    }
}
