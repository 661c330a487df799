namespace AgeDsl.Data;

/// <summary>Warns of what may be wrong with a table that has several rows for a fish.</summary>
internal static class NamedDoubts
{
    public static void Warn(Table table, List<RowsOfFish> fish, NamedTurn[] turns, int[] idColumns)
    {
        Cell[] AgesOf(RowsOfFish one) => [.. one.Rows.SelectMany(row => turns.Select(turn => row[turn.Age]))];

        AgeDoubts.Warn(table, fish.Select(AgesOf));
        if (idColumns.Length == 0)
        {
            return;
        }

        string[] id = [.. idColumns.Select(table.NameOf)];
        var restarts = new IdRestarts(table, turns);
        if (restarts.FirstColumn(fish, ColumnAccount.Unused(table)) is { } restart)
        {
            string name = table.NameOf(restart.Column);
            table.Source.Warn($"Rows with the same {Phrases.Quoted(id)} differ in {Quote(name)}, and are taken as one fish. "
                + $"If the ids restart, write fish: {YamlText.Of([name, .. id])}.");
        }
        else if (restarts.SpanFiles(fish))
        {
            table.Source.Warn($"The same {Phrases.Quoted(id)} stands in several files, and is taken as one fish although "
                + "its ages there are unrelated. If the ids restart, add a column that tells the files apart to 'fish'.");
        }
        else if (restarts.AreUnrelated(fish))
        {
            table.Source.Warn($"Rows with the same {Phrases.Quoted(id)} are taken as one fish, but their ages are unrelated. "
                + "If the ids restart, list under 'fish' all the columns that make an id.");
        }
    }
}
