namespace AgeDsl.Data;

/// <summary>Warns of what may be wrong with a table that has a column for each reader.</summary>
internal static class WideDoubts
{
    public static void Warn(ReadingRows rows, int[] ageColumns, int[] idColumns)
    {
        Table table = rows.Table;
        ColumnFacts[] readers = [.. ageColumns.Select(column => new ColumnFacts(table, column))];
        if (rows.File.Repeats == RepeatedReadings.Separate)
        {
            WarnOfPooledStructures(table, readers);
        }

        // Tallied rows hold each disagreement once, however rare it is, so their columns need not look alike.
        if (rows.CountColumn is { } counts)
        {
            WarnOfTally(table, counts, ageColumns);
        }
        else if (rows.File.Repeats == RepeatedReadings.Separate)
        {
            UnlikelyReaders.Warn(table, readers);
        }

        AgeDoubts.Warn(table, table.Rows.Select(row => ageColumns.Select(column => row[column]).ToArray()));
        WarnOfRepeatedIds(table, [.. idColumns, .. idColumns.Length > 0 ? rows.GroupColumns : []]);
        WarnOfUnheadedReadings(table, readers);
    }

    private static void WarnOfPooledStructures(Table table, ColumnFacts[] readers)
    {
        HeadingSets sets = HeadingSets.Of(readers);
        if (sets is { AreSeparate: true, IsCertain: true })
        {
            string names = Phrases.Quoted(sets.Sets.Select(set => set.Name.Length > 0 ? set.Name : set.Columns[0].Name));
            table.Source.Warn($"The headings name different structures or methods, {names}, whose readings are pooled. "
                + "Give each a data set of its own, or compare them as readers with 'repeats: modal'.");
        }
    }

    private static void WarnOfTally(Table table, int counts, int[] ageColumns)
    {
        if (!Tallies.IsTally(table, counts, ageColumns))
        {
            double total = table.CellsOf(counts).Sum(cell => cell.Number ?? 0);
            table.Source.Warn(Invariant($"{Quote(table.NameOf(counts))} is taken as a count, which makes {total:N0} fish ")
                + Invariant($"of {table.Rows.Count} rows, but its values are more like ids. If they are, remove 'count'."));
        }
    }

    private static void WarnOfRepeatedIds(Table table, int[] idColumns)
    {
        RowsOfFish[] repeated = [.. FishIds.Named(table.Rows, idColumns).Where(fish => fish.Rows.Count > 1)];
        if (repeated is [var first, ..])
        {
            table.Source.Warn(Invariant($"{repeated.Length} id(s) stand on more than one row, such as {Quote(first.Label)} on ")
                + $"{Rows.Lines(first.Rows)}. Each row is taken as a fish of its own.");
        }
    }

    private static void WarnOfUnheadedReadings(Table table, ColumnFacts[] readers)
    {
        foreach (int column in ColumnAccount.Unused(table).Where(column => !table.IsHeadless && !table.Header[column].IsWritten))
        {
            var facts = new ColumnFacts(table, column);
            if (facts.CouldBeAges && readers.Any(reader => Likeness.Of(facts, reader).IsClose))
            {
                table.Source.Warn($"There are ages in {facts.Name}, which has no heading and is not used.");
            }
        }
    }
}
