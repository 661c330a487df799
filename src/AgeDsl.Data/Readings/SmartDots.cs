namespace AgeDsl.Data;

/// <summary>An export of ICES SmartDots: a row for each reading, with its approval and its quality code.</summary>
internal static class SmartDots
{
    private const string Approval = "IsApproved";
    private const string Event = "EventID";

    public static NamedColumns Columns { get; } = new(["FishID"], ["reader"], ["age"]);

    public static IReadOnlyList<RowDoubt> Doubts { get; } =
    [
        new(Approval, "not approved", cell => cell.Number != 1 && !cell.Text.Equals("true", StringComparison.OrdinalIgnoreCase)),
        new("AQ_Score", "coded as unreadable (AQ3)", cell => cell.Text.StartsWith("AQ3", StringComparison.OrdinalIgnoreCase)),
    ];

    public static bool Recognises(Table table)
    {
        string[] needed = [.. Columns.Fish, .. Columns.Readers, .. Columns.Ages, Approval];
        return needed.All(name => table.Header.Count(heading => Table.Same(heading.Name, name)) == 1);
    }

    /// <summary>Leaves out what is not approved or is coded as unreadable, unless the scenario picks by those columns itself.</summary>
    public static ReadersAndFish Read(ReadingRows rows)
    {
        Table table = rows.Table;
        table.Source.Remark("A SmartDots export.");
        foreach (RowDoubt doubt in Unsettled(rows))
        {
            int column = table.Column(doubt.Column);
            Cell[][] kept = [.. table.Rows.Where(row => !doubt.Applies(row[column]))];
            if (kept.Length < table.Rows.Count)
            {
                table.Source.Warn(Invariant($"{table.Rows.Count - kept.Length} of {table.Rows.Count} readings are left out ")
                    + $"because they are {doubt.Reason}. To choose for yourself, name '{doubt.Column}' under 'where'.");
            }

            table = table with { Rows = kept };
        }

        // Each event has its own samples, and may number its fish from 1.
        bool hasEvents = table.Find(Event) is { } events && table.CellsOf(events).DistinctBy(cell => cell.Text).Count() > 1;
        NamedColumns columns = hasEvents ? Columns with { Fish = [Event, .. Columns.Fish] } : Columns;
        if (rows.File.IdColumns.Count > 0)
        {
            columns = columns with { Fish = rows.File.IdColumns };
        }

        return NamedReadings.Read(rows with { Table = table }, columns, table.Find("SampleID") ?? table.Find("sample"));
    }

    /// <summary>A scenario that names the columns itself gets every row that it picks, and is told which are doubtful.</summary>
    public static void WarnOfDoubtfulRows(ReadingRows rows)
    {
        foreach (RowDoubt doubt in Unsettled(rows))
        {
            int count = rows.Table.CellsOf(rows.Table.Column(doubt.Column)).Count(doubt.Applies);
            if (count > 0)
            {
                rows.Table.Source.Warn(Invariant($"{count} of the readings are {doubt.Reason}, and are used. ")
                    + $"To choose among them, name '{doubt.Column}' under 'where'.");
            }
        }
    }

    private static IEnumerable<RowDoubt> Unsettled(ReadingRows rows)
    {
        bool IsPicked(RowDoubt doubt) => rows.File.Where.Any(condition => Table.Same(condition.Key, doubt.Column));

        return Doubts.Where(doubt => rows.Table.Find(doubt.Column) is not null && !IsPicked(doubt));
    }

    internal sealed record RowDoubt(string Column, string Reason, Func<Cell, bool> Applies);
}
