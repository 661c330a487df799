namespace AgeDsl.Data;

/// <summary>The rows that are of one fish.</summary>
internal sealed record RowsOfFish(string Label, List<Cell[]> Rows);

/// <summary>Gathers rows into fish. A row with no id is never joined to another.</summary>
internal static class FishIds
{
    private const char Joiner = '\u001f';

    /// <summary>Null if there are no such columns, or one of them is missing in this row.</summary>
    public static string? Of(Cell[] row, IReadOnlyList<int> columns)
    {
        if (columns.Count == 0 || columns.Any(column => row[column].IsUnnamed))
        {
            return null;
        }

        return columns is [var only] ? row[only].Text : string.Join(Joiner, columns.Select(column => row[column].Text));
    }

    public static string Label(string id) => id.Replace(Joiner, ' ');

    /// <summary>The same as <see cref="Gather"/> for the rows that have an id, with nothing to tell.</summary>
    public static List<RowsOfFish> Named(IEnumerable<Cell[]> rows, IReadOnlyList<int> columns)
    {
        IEnumerable<IGrouping<string?, Cell[]>> byId = rows.GroupBy(row => Of(row, columns));
        return [.. byId.Where(own => own.Key is not null).Select(own => new RowsOfFish(Label(own.Key!), [.. own]))];
    }

    /// <param name="spareId">A column that names the fish of a row that has no id.</param>
    /// <param name="isRowEnough">Whether a row has several readings, so that it is of use without an id.</param>
    public static List<RowsOfFish> Gather(Table table, int[] columns, int? spareId, bool isRowEnough)
    {
        List<RowsOfFish> fish = Named(table.Rows, columns);
        List<Cell[]> nameless = [.. table.Rows.Where(row => Of(row, columns) is null)];
        string id = Phrases.Quoted(columns.Select(table.NameOf));
        if (spareId is { } spare && nameless.Exists(row => !row[spare].IsUnnamed))
        {
            table.Source.Warn(Invariant($"{nameless.Count} row(s) have no {id}. ")
                + $"Their fish are told apart by {Quote(table.NameOf(spare))}.");
            table.Used.Add(spare);
            fish.AddRange(Named(nameless, [spare]));
            nameless.RemoveAll(row => !row[spare].IsUnnamed);
        }

        if (columns.Length > 0 && nameless.Count > 0)
        {
            string fate = isRowEnough ? "Each is taken as a fish of its own" : "They cannot be compared with other readings of their fish";
            table.Source.Warn(Invariant($"{nameless.Count} row(s) have no id under {id}: {Rows.Lines(nameless)}. {fate}."));
        }

        fish.AddRange(nameless.Select(row => new RowsOfFish(ReadingRows.LineOf(row), [row])));
        return fish;
    }
}
