namespace AgeDsl.Data;

/// <summary>A Scriban template that replaces the report's own.</summary>
public sealed class TemplateFile : DataFile<string>
{
    private protected override string Read(IReadOnlyList<SourceFile> sources)
    {
        sources[0].Remark("The template of this report.");
        return sources[0].Text;
    }
}
