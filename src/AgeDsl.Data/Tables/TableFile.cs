namespace AgeDsl.Data;

/// <summary>A data file with a header and rows.</summary>
public abstract class TableFile<TContent> : DataFile<TContent>
    where TContent : class
{
    private protected TableFile()
    {
    }

    /// <summary>Their rows follow the first file's, with columns matched by name.</summary>
    public IReadOnlyList<string> MoreFiles { get; init; } = [];

    /// <summary>The sheet of a workbook, or the survey of a Lowestoft tuning file.</summary>
    public string? Sheet { get; init; }

    /// <summary>Only rows in which each of these columns holds one of its values are read.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Where { get; init; } = [];

    /// <summary>What stands for a missing value, beyond the usual marks.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Needed only where the file leaves it in doubt.</summary>
    public TextDecimalMark? DecimalMark { get; init; }

    /// <inheritdoc cref="DecimalMark"/>
    public TextEncoding? Encoding { get; init; }

    private protected override IReadOnlyList<string> Files => [File, .. MoreFiles];

    private protected override void Prepare(SourceFile source)
    {
        (source.StatedDecimalMark, source.StatedEncoding) = (DecimalMark, Encoding);
        source.MissingMarks.UnionWith(Missing);
    }

    private protected Table ReadTable(SourceFile source, params IReadOnlyList<string> named)
    {
        Table table = Table.Join([.. source.WithFollowers().Select(each => TableLayout.Read(each, Sheet, named))]).Where(Where);
        source.Remark(Invariant($"{table.Rows.Count} rows are read."));
        return table;
    }
}
