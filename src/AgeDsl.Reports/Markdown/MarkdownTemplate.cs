using AgeDsl.Diagnostics;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace AgeDsl.Reports;

/// <summary>A Scriban template. It may be a stranger's, so it reaches no file or .NET object, and its time and output are limited.</summary>
internal sealed class MarkdownTemplate
{
    private const int MostCharacters = 64 << 20;

    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(30);

    private readonly Template template;
    private readonly string path;

    public MarkdownTemplate(string path, string text)
    {
        (this.path, template) = (path, Template.Parse(text.ReplaceLineEndings("\n"), path));
        if (template.HasErrors)
        {
            throw Refusal(template.Messages[0].Span, template.Messages[0].Message);
        }
    }

    public static MarkdownTemplate Embedded(string name)
    {
        using var reader = new StreamReader(typeof(MarkdownTemplate).Assembly.GetManifestResourceStream(name)!);
        return new MarkdownTemplate(name, reader.ReadToEnd());
    }

    public string Render(ScriptObject model)
    {
        using var timeLimit = new CancellationTokenSource(MostTime);
        var context = new TemplateContext
        {
            LoopLimit = 0,
            LimitToString = MostCharacters,
            StrictVariables = true,
            EnableRelaxedMemberAccess = false,
            NewLine = "\n",
            CancellationToken = timeLimit.Token,
        };
        context.PushGlobal(model);
        try
        {
            return template.Render(context);
        }
        catch (ScriptRuntimeException fault)
        {
            throw Refusal(fault.Span, timeLimit.IsCancellationRequested ? $"A template is limited to {MostTime.TotalSeconds} seconds." : fault.OriginalMessage);
        }
    }

    private InputRefusedException Refusal(SourceSpan span, string message) =>
        new(new Problem(Catalogue.FaultyTemplate, path, new Position(Math.Max(0, span.Start.Line) + 1, Math.Max(0, span.Start.Column) + 1), message));
}
