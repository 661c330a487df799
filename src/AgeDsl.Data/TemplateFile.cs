namespace AgeDsl.Data;

/// <summary>A Scriban template that replaces the report's own.</summary>
public sealed class TemplateFile : DataFile<string>
{
    private protected override string Read(SourceFile source)
    {
        source.Remark("The template of this report.");
        return source.Text;
    }
}
