namespace AgeDsl.Data;

/// <summary>A data file with a header and rows.</summary>
public abstract class TableFile<TContent> : DataFile<TContent>
    where TContent : class
{
    private protected TableFile()
    {
    }

    public string? Sheet { get; init; }

    /// <summary>Only rows in which each of these columns holds one of its values are read.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Where { get; init; } = [];

    private protected Table ReadTable(SourceFile source, params IReadOnlyList<string> named) => Table.Read(source, Sheet, named).Where(Where);
}
