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

    /// <summary>False for a file with no header. Its columns are then <c>column 1</c>, <c>column 2</c> and so on.</summary>
    public bool Header { get; init; } = true;

    /// <summary>With <see cref="LastLine"/>, the part of the file that holds the table and its header.</summary>
    public int? FirstLine { get; init; }

    public int? LastLine { get; init; }

    /// <summary>Only rows in which each of these columns holds one of its values are read.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Where { get; init; } = [];

    /// <summary>What stands for a missing value, beyond the usual marks.</summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Needed only where the file leaves it in doubt.</summary>
    public TextDecimalMark? DecimalMark { get; init; }

    /// <inheritdoc cref="DecimalMark"/>
    public TextEncoding? Encoding { get; init; }

    private protected override IReadOnlyList<string> Files => [File, .. MoreFiles];

    private protected override SourceFile Prepare(SourceFile source)
    {
        var notation = new Notation { StatedMark = DecimalMark };
        notation.StatedMissing.UnionWith(Missing.Select(Cell.Clean));
        return source with { Notation = notation, StatedEncoding = Encoding };
    }

    /// <param name="named">Columns that the header is known to hold.</param>
    private protected Table ReadTable(IReadOnlyList<SourceFile> sources, IReadOnlyList<string> named, bool hasAgeHeadings)
    {
        var request = new TableRequest
        {
            Sheet = Sheet,
            Named = named,
            HasHeader = Header,
            HasAgeHeadings = hasAgeHeadings,
            FirstLine = FirstLine,
            LastLine = LastLine,
        };
        Table whole = TableJoin.Of([.. sources.Select(source => TableLayout.Read(source, request))]);
        Table table = whole.Where(Where);
        table.Source.Remark(Invariant($"{table.Rows.Count} rows are read."));
        return table;
    }
}
