namespace AgeDsl.Data;

/// <summary>Reads the .dat file of the R package AgeingError.</summary>
internal static class AgeingErrorData
{
    private const string Start = "Range_of_ages";
    private const string SetMarker = "Data_set_";

    public static bool Recognises(SourceFile source) => !source.IsWorkbook && source.Text.Contains(Start, StringComparison.OrdinalIgnoreCase);

    public static Readings Read(SourceFile source, string name, string? note)
    {
        var lines = new WordLines(source);
        lines.Find(Start);
        Cell[] range = lines.Take(2, "the youngest and the oldest age");
        int first = lines.Whole(range[0], 0, Limits.OldestAge - 2, "the youngest age");
        var ages = new AgeRange(first, lines.Whole(range[1], first + 2, Limits.OldestAge, "the oldest age"));

        List<(ReadingSet Set, int LastReader)> sets = [];
        do
        {
            string marker = Invariant($"{SetMarker}{sets.Count + 1}");
            lines.Find(marker);
            sets.Add(ReadSet(lines, source, marker, ages));
        }
        while (lines.Peek is not null);

        source.ThrowIfRefused();
        int readers = sets.Max(set => set.LastReader);
        source.Remark(
            Invariant($"An AgeingError data file: {sets.Count} data set(s), {readers} readers, {sets.Sum(set => set.Set.Fish.Sum(fish => (long)fish.Count))} fish, ages {ages}."));
        return new Readings(name, [.. Enumerable.Range(1, readers).Select(ReaderName)], [.. sets.Select(set => set.Set)]) { Ages = ages, Note = note };
    }

    public static string ReaderName(int number) => Invariant($"reader{number}");

    private static (ReadingSet, int) ReadSet(WordLines lines, SourceFile source, string marker, AgeRange ages)
    {
        Cell stated = lines.Take(1, "the number of rows")[0];
        int rows = lines.Whole(stated, 1, int.MaxValue, "a number of rows");
        int columns = lines.Whole(lines.Take(1, "the number of readers")[0], 1, Limits.Readers, "a number of readers");
        Cell[] limits = lines.Take(3, "the minus, plus and reference ages");
        int minus = lines.Whole(limits[0], ages.First, ages.Last - 2, "the minus age"), plus = lines.Whole(limits[1], minus + 2, ages.Last, "the plus age");
        var structure = new AgeStructure(minus, plus, lines.Whole(limits[2], minus + 1, plus - 1, "the reference age"));
        int[] readers = [.. lines.Take(columns, "the reader of each column").Take(columns).Select(cell => lines.Whole(cell, 1, Limits.Readers, "a reader"))];

        List<ReadFish> fish = [];
        while (lines.Peek is [var lead, ..] && !lead.Text.StartsWith(SetMarker, StringComparison.OrdinalIgnoreCase))
        {
            // Files written for the package's ADMB version end with a row of -999.
            if (lead.Number < 0 && fish.Count >= rows)
            {
                lines.Take(1, "the end");
                continue;
            }

            fish.Add(ReadRow(lines, source, readers, ages));
        }

        return fish.Count == rows
            ? (new ReadingSet(marker, fish, structure), readers.Max())
            : throw source.Refuse(Catalogue.MalformedTable, stated.Position, Invariant($"{marker} is said to have {rows} rows, but has {fish.Count}."));
    }

    private static ReadFish ReadRow(WordLines lines, SourceFile source, int[] readers, AgeRange ages)
    {
        Cell[] row = lines.Take(1 + readers.Length, "a count of fish and each reader's age");
        foreach (Cell extra in row.Skip(1 + readers.Length).Where(cell => cell.Number >= 0).Take(1))
        {
            source.Report(Catalogue.MalformedTable, extra.Position,
                Invariant($"The data set is said to have {readers.Length} readers, but this row has a reading beyond them."));
        }

        return new ReadFish(
            Invariant($"line {row[0].Position.Line}"),
            lines.Whole(row[0], 0, Limits.FishInCell, "a count of fish"),
            [
                .. from column in Enumerable.Range(0, readers.Length)
                   where row[1 + column].Number >= 0
                   select new AgeReading(readers[column] - 1, lines.Whole(row[1 + column], 0, ages.Last, "an age"),
                       readers.Take(column).Count(earlier => earlier == readers[column])),
            ]);
    }
}
