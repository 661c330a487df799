namespace AgeDsl.Data;

/// <summary>The columns that say which rows are of one fish.</summary>
/// <param name="Restarts">Those among them by which the first restarts.</param>
internal sealed record FishId(ColumnFacts Column, IReadOnlyList<IdRestart> Restarts)
{
    public int[] Columns => [.. Restarts.Select(restart => restart.Column), Column.Index];
}

/// <summary>Looks for an id that several rows share, and under which their ages agree.</summary>
/// <param name="free">The columns that have no other role.</param>
/// <param name="labels">Columns by which the rows are divided in any case.</param>
internal sealed class FishIdSearch(Table table, NamedTurn[] turns, IReadOnlyList<ColumnFacts> free, int[] labels)
{
    private const int MostRestarts = 3;
    private const int MostRowsOfAFish = 300;

    /// <param name="varying">A column that must differ among the rows of a fish.</param>
    public FishId? Find(int? varying = null)
    {
        ColumnFacts[] usable = [.. free.Where(column => column.DistinctValues > 1)];
        IEnumerable<ColumnFacts> headed = usable.Where(column => column.Meaning == Meaning.Id || IsHeadedByStructure(column));
        IEnumerable<ColumnFacts> unheaded = usable.Where(column => column.Meaning == Meaning.Unknown);
        return Best(headed, varying) ?? (turns.Length == 1 || varying is not null ? Best(unheaded, varying) : null);
    }

    // Such as "Otolith", over the number of each.
    private static bool IsHeadedByStructure(ColumnFacts column) => column.Meaning == Meaning.Unknown && column.Words.Any(Vocabulary.IsStructure);

    private FishId? Best(IEnumerable<ColumnFacts> candidates, int? varying)
    {
        FishId? best = null;
        int mostFish = 0;
        foreach (ColumnFacts candidate in candidates)
        {
            FishId id = WithRestarts(candidate);
            List<RowsOfFish> fish = FishOf(id);
            bool IsRepeated(RowsOfFish one) => varying is { } column ? one.Rows.DistinctBy(row => row[column].Text).Count() > 1 : one.Rows.Count > 1;

            int repeated = fish.Count(IsRepeated);
            if (repeated > mostFish && fish.All(one => one.Rows.Count <= MostRowsOfAFish) && new IdRestarts(table, turns).AreRelated(fish))
            {
                best = id;
                mostFish = repeated;
            }
        }

        return best;
    }

    private List<RowsOfFish> FishOf(FishId id)
    {
        IEnumerable<IGrouping<string, Cell[]>> parts = table.Rows.GroupBy(row => string.Join('\t', labels.Select(label => Table.Key(row[label].Text))));
        return [.. parts.SelectMany(part => FishIds.Named(part, id.Columns))];
    }

    private FishId WithRestarts(ColumnFacts column)
    {
        var id = new FishId(column, []);
        var restarts = new IdRestarts(table, turns);
        while (id.Restarts.Count < MostRestarts
            && restarts.FirstColumn(FishOf(id), free.Select(other => other.Index).Except(id.Columns)) is { } restart)
        {
            id = id with { Restarts = [.. id.Restarts, restart] };
        }

        return id;
    }
}
