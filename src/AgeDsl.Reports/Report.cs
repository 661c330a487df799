namespace AgeDsl.Reports;

/// <summary>The finished output of a scenario, still in memory.</summary>
/// <param name="Files">The content of each file, by name.</param>
internal sealed record Report(IReadOnlyList<Section> Sections, IReadOnlyDictionary<string, string> Files)
{
    public const string MarkdownFile = "report.md";

    public static Report Of(ScenarioOutcome scenario, bool withHtml = false)
    {
        Section[] sections = [.. scenario.Analyses.Select(Section.Of)];
        Dictionary<string, string> files = sections.SelectMany(section => section.Page.Files).ToDictionary();
        files[MarkdownFile] = ReportTemplate.Render(scenario, sections);
        if (withHtml)
        {
            files[HtmlPage.FileName] = HtmlPage.Of(scenario.Title, files);
        }

        files[ResultsJson.FileName] = ResultsJson.Write(scenario, sections, files);
        return new Report(sections, files);
    }
}
