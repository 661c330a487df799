using System.Net;
using System.Text;
using Markdig;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace AgeDsl.Reports;

/// <summary>The report as one page that holds its charts and tables, runs nothing and fetches nothing.</summary>
internal static class HtmlPage
{
    public const string FileName = "report.html";

    private const string Style = """
        :root { color-scheme: light dark; }
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; }
        h1, h2 { line-height: 1.25; border-bottom: 1px solid #8885; padding-bottom: 0.3em; }
        img { max-width: 100%; }
        table { display: block; overflow-x: auto; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
        th, td { border: 1px solid #8885; padding: 0.25em 0.7em; }
        .markdown-alert { border-left: 4px solid #0072b2; padding-left: 1em; }
        .markdown-alert-title { font-weight: 600; }
        .markdown-alert-title svg { display: none; }
        """;

    public static string Of(string title, IReadOnlyDictionary<string, string> files)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAlertBlocks().DisableHtml().Build();
        MarkdownDocument report = Markdig.Markdown.Parse(files[Report.MarkdownFile], pipeline);
        foreach (LinkInline link in report.Descendants<LinkInline>())
        {
            string name = Uri.UnescapeDataString(link.Url ?? "");
            if (files.TryGetValue(name, out string? content))
            {
                link.Url = $"data:{(link.IsImage ? "image/svg+xml" : "application/octet-stream")};base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(content))}";
                link.GetAttributes().AddProperty(link.IsImage ? "title" : "download", name);
            }
            else if (name == ResultsJson.FileName)
            {
                link.Url = "#";
                link.Title = "It lies beside the report, and is not part of this page.";
            }
        }

        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <title>{WebUtility.HtmlEncode(title)}</title>
            <style>
            {Style}
            </style>
            {report.ToHtml(pipeline)}</html>

            """;
    }
}
