using System.Net;
using System.Text;
using System.Text.RegularExpressions;
using Markdig;
using Markdig.Renderers.Html;
using Markdig.Syntax;
using Markdig.Syntax.Inlines;

namespace AgeDsl.Reports;

/// <summary>The report as one page that holds its charts and tables, runs nothing and fetches nothing.</summary>
internal static partial class HtmlPage
{
    public const string FileName = "report.html";

    private const string Style = """
        :root { color-scheme: light dark; color: light-dark(#1f2328, #e6edf3); background: light-dark(#fff, #0d1117); }
        body { font: 16px/1.5 system-ui, sans-serif; max-width: 62rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word; }
        h1, h2 { line-height: 1.25; border-bottom: 1px solid #8885; padding-bottom: 0.3em; }
        img { max-width: 100%; }
        img.narrow { display: none; }
        table { display: block; overflow-x: auto; border-collapse: collapse; font-size: 0.9em; font-variant-numeric: tabular-nums; }
        th, td { border: 1px solid #8885; padding: 0.25em 0.7em; }
        summary { cursor: pointer; font-weight: 600; }
        nav ul { columns: 18rem; margin-top: 0.3em; }
        .markdown-alert { border-left: 4px solid #0072b2; padding-left: 1em; }
        .markdown-alert-title { font-weight: 600; }
        .markdown-alert-title svg { display: none; }
        @media screen and (max-width: 640px) {
          img.wide { display: none; }
          img.narrow { display: inline; width: 100%; max-width: 28rem; }
          ul { padding-left: 1.2em; }
        }
        @media print {
          :root { color-scheme: light; }
          body { font-size: 10pt; max-width: none; margin: 0; }
          nav, summary { display: none; }
          details::details-content { content-visibility: visible; }
          table { display: table; font-size: 7pt; overflow-wrap: anywhere; }
          th, td { padding: 0.2em 0.4em; }
          h2, h3 { break-after: avoid; }
          img, tr { break-inside: avoid; }
        }
        """;

    /// <param name="narrowCharts">The charts among the files again, laid out for a phone.</param>
    public static string Of(string title, IReadOnlyDictionary<string, string> files, IReadOnlyDictionary<string, string> narrowCharts)
    {
        MarkdownPipeline pipeline = new MarkdownPipelineBuilder().UsePipeTables().UseAlertBlocks().DisableHtml().Build();
        MarkdownDocument report = Markdig.Markdown.Parse(files[Report.MarkdownFile], pipeline);
        foreach (LinkInline link in report.Descendants<LinkInline>().ToArray())
        {
            Embed(link, files, narrowCharts);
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
            {WithContents(WithFolds(report.ToHtml(pipeline)))}</html>

            """;
    }

    private static void Embed(LinkInline link, IReadOnlyDictionary<string, string> files, IReadOnlyDictionary<string, string> narrowCharts)
    {
        const string Svg = "image/svg+xml";
        string name = Uri.UnescapeDataString(link.Url ?? "");
        if (name == ResultsJson.FileName)
        {
            link.Url = "#";
            link.Title = "It lies beside the report, and is not part of this page.";
        }
        else if (link.IsImage && narrowCharts.TryGetValue(name, out string? narrow))
        {
            link.Url = DataUrl(Svg, files[name]);
            link.GetAttributes().AddClass("wide");

            var twin = new LinkInline(DataUrl(Svg, narrow), "") { IsImage = true };
            twin.AppendChild(new LiteralInline(string.Concat(link.Descendants<LiteralInline>())));
            twin.GetAttributes().AddClass("narrow");
            link.InsertAfter(twin);
        }
        else if (files.TryGetValue(name, out string? content))
        {
            link.Url = DataUrl("application/octet-stream", content);
            link.GetAttributes().AddProperty("download", name);
        }
    }

    private static string DataUrl(string type, string content) => $"data:{type};base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(content))}";

    // All markup in the Markdown has become text. These two tags alone are turned back.
    private static string WithFolds(string html) => FoldStart().Replace(html, "<details><summary>$1</summary>")
        .Replace("<p>&lt;/details&gt;</p>", "</details>", StringComparison.Ordinal);

    private static string WithContents(string html)
    {
        List<string> entries = [];
        string Anchored(Match heading)
        {
            string id = $"section-{entries.Count + 1}";
            entries.Add($"<li><a href=\"#{id}\">{heading.Groups[1].Value}</a></li>\n");
            return $"<h2 id=\"{id}\">{heading.Groups[1].Value}</h2>";
        }

        string anchored = SectionHeading().Replace(html, Anchored);
        int first = anchored.IndexOf("<h2 id=", StringComparison.Ordinal);
        return first < 0 ? anchored : anchored.Insert(first, $"<nav><strong>Contents</strong><ul>\n{string.Concat(entries)}</ul></nav>\n");
    }

    [GeneratedRegex("<p>&lt;details&gt;&lt;summary&gt;([^<]*)&lt;/summary&gt;</p>")]
    private static partial Regex FoldStart();

    [GeneratedRegex("<h2>(.*?)</h2>")]
    private static partial Regex SectionHeading();
}
