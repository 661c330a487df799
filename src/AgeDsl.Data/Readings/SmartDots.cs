namespace AgeDsl.Data;

/// <summary>An export of ICES SmartDots: a row for each reading, with its approval and its quality code.</summary>
internal static class SmartDots
{
    private const string Approval = "IsApproved";
    private const string Quality = "AQ_Score";

    public static bool Recognises(Table table) =>
        table.Find("FishID") is not null && table.Find("reader") is not null && table.Find("age") is not null && table.Find(Approval) is not null;

    /// <summary>Leaves out what is not approved or is coded as unreadable, unless the scenario picks by those columns itself.</summary>
    public static (string[] Readers, ReadFish[] Fish) Read(ReadingRows rows)
    {
        Table table = rows.Table;
        table.Header[0].Source.Remark("A SmartDots export.");
        foreach ((string name, Func<Cell, bool> isDoubtful, string reason) in Doubts(rows))
        {
            int column = table.Column(name);
            table = table.Without(row => isDoubtful(row[column]), $"they are {reason}");
        }

        return NamedReadings.Read(rows with { Table = table }, "FishID", ["reader"], ["age"]);
    }

    /// <summary>A scenario that names the columns itself gets every row that it picks, and the report says which of those are doubtful.</summary>
    public static ReadingRows Remark(ReadingRows rows)
    {
        foreach ((string name, Func<Cell, bool> isDoubtful, string reason) in Doubts(rows))
        {
            int column = rows.Table.Column(name);
            if (rows.Table.Rows.Count(row => isDoubtful(row[column])) is > 0 and var count)
            {
                rows.Table.Header[0].Source.Remark(Invariant($"{count} of them are {reason}; 'where' can leave them out."));
            }
        }

        return rows;
    }

    private static IEnumerable<(string Column, Func<Cell, bool> IsDoubtful, string Reason)> Doubts(ReadingRows rows) =>
        new (string Column, Func<Cell, bool>, string)[]
    {
        (Approval, cell => cell.Number != 1 && !cell.Text.Equals("true", StringComparison.OrdinalIgnoreCase), "not approved"),
        (Quality, cell => cell.Text.StartsWith("AQ3", StringComparison.OrdinalIgnoreCase), "coded as unreadable (AQ3)"),
    }.Where(doubt => rows.Table.Find(doubt.Column) is not null && !rows.File.Where.Any(condition => Table.Same(condition.Key, doubt.Column)));
}
