namespace AgeDsl.Data;

/// <summary>Once a table has been read, accounts for the columns that were not used and the cells that were not there.</summary>
internal static class ColumnAccount
{
    public static void Close(Table table)
    {
        string[] unused = [.. Unused(table).Select(table.NameOf)];
        if (unused.Length > 0)
        {
            table.Source.Remark($"Not used: {string.Join(", ", unused.Select(Quote))}.");
        }

        CheckShortfalls(table);
    }

    /// <summary>The columns that hold something, and that nothing has asked for.</summary>
    public static IEnumerable<int> Unused(Table table) =>
        table.AllColumns.Except(table.Used).Where(column => table.CellsOf(column).Any(cell => !cell.IsEmpty));

    public static void CheckShortfalls(Table table)
    {
        List<Cell[]> shortRows = [];
        foreach (Shortfall shortfall in table.Shortfalls)
        {
            bool lacksUsedColumn = shortfall.Columns.Any(table.Used.Contains);
            if (shortfall.IsWholeFile)
            {
                TellOfFile(table, shortfall, lacksUsedColumn);
            }
            else if (lacksUsedColumn)
            {
                int fields = table.Header.Count - shortfall.Columns.Count;
                string message = Invariant($"This row has {fields} fields, but the header has {table.Header.Count}.");
                shortfall.At.Report(Catalogue.MalformedTable, message);
            }
            else
            {
                shortRows.Add([shortfall.At]);
            }
        }

        if (shortRows.Count > 0)
        {
            shortRows[0][0].Source.Warn($"There are fewer fields than headings on {Rows.Lines(shortRows)}. "
                + "They are taken to end early. If a field in the middle is lost, the values after it are misread.");
        }
    }

    private static void TellOfFile(Table table, Shortfall shortfall, bool lacksUsedColumn)
    {
        string lacking = List([.. shortfall.Columns.Select(table.NameOf)]);
        string sentence = $"It lacks {lacking}, which count as missing in its rows.";
        if (lacksUsedColumn)
        {
            shortfall.At.Source.Warn(sentence);
        }
        else
        {
            shortfall.At.Source.Remark(sentence);
        }
    }
}
