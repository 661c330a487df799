using AgeDsl.Diagnostics;
using Scriban;
using Scriban.Parsing;
using Scriban.Runtime;
using Scriban.Syntax;

namespace AgeDsl.Reports;

/// <summary>A Scriban template. It may be a stranger's, so it reaches no file or .NET object, and its time and output are limited.</summary>
internal sealed class MarkdownTemplate(string path, Template template)
{
    private const int MostCharacters = 64 << 20;

    private static readonly TimeSpan MostTime = TimeSpan.FromSeconds(30);

    public static MarkdownTemplate Parse(string path, string text)
    {
        var template = Template.Parse(text.ReplaceLineEndings("\n"), path);
        return template.HasErrors
            ? throw Refusal(path, template.Messages[0].Span, template.Messages[0].Message)
            : new MarkdownTemplate(path, template);
    }

    public static MarkdownTemplate Embedded(string name)
    {
        using var reader = new StreamReader(typeof(MarkdownTemplate).Assembly.GetManifestResourceStream(name)!);
        return Parse(name, reader.ReadToEnd());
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
            string timedOut = $"A template is limited to {MostTime.TotalSeconds} seconds.";
            throw Refusal(path, fault.Span, timeLimit.IsCancellationRequested ? timedOut : fault.OriginalMessage);
        }
    }

    private static InputRefusedException Refusal(string path, SourceSpan span, string message)
    {
        var position = new Position(Math.Max(0, span.Start.Line) + 1, Math.Max(0, span.Start.Column) + 1);
        return new InputRefusedException(new Problem(Catalogue.FaultyTemplate, path, position, message));
    }
}
