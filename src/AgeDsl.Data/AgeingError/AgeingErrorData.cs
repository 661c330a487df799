namespace AgeDsl.Data;

/// <summary>Reads the .dat file of the R package AgeingError.</summary>
internal static class AgeingErrorData
{
    private const string Start = "Range_of_ages";
    private const string SetMarker = "Data_set_";

    public static bool Recognises(SourceFile source) =>
        !source.IsWorkbook && source.Text.Contains(Start, StringComparison.OrdinalIgnoreCase);

    public static Readings Read(SourceFile source, string name, string? note)
    {
        var lines = new WordLines(source);
        AgeRange ages = ReadAges(lines);

        List<ReadingSet> sets = [];
        int readerCount = 0;
        do
        {
            string marker = Invariant($"{SetMarker}{sets.Count + 1}");
            lines.Find(marker);
            SetHeader header = ReadHeader(lines, ages);
            sets.Add(new ReadingSet(marker, ReadRows(lines, header, marker, ages), header.Structure));
            readerCount = Math.Max(readerCount, header.Readers.Max());
        }
        while (lines.Peek is not null);

        source.ThrowIfRefused();
        long fish = sets.SelectMany(set => set.Fish).Sum(row => (long)row.Count);
        source.Remark(Invariant($"An AgeingError data file: {sets.Count} data set(s), {readerCount} readers, {fish} fish, ages {ages}."));

        string[] readers = [.. Enumerable.Range(1, readerCount).Select(ReaderName)];
        return new Readings(name, readers, sets) { Ages = ages, Note = note };
    }

    public static string ReaderName(int number) => Invariant($"reader{number}");

    private static AgeRange ReadAges(WordLines lines)
    {
        lines.Find(Start);
        Cell[] ends = lines.Take(2, "the youngest and the oldest age");
        int youngest = WordLines.Whole(ends[0], 0, Limits.OldestAge - 2, "the youngest age");
        int oldest = WordLines.Whole(ends[1], youngest + 2, Limits.OldestAge, "the oldest age");
        return new AgeRange(youngest, oldest);
    }

    private static SetHeader ReadHeader(WordLines lines, AgeRange ages)
    {
        Cell rowCount = lines.Take(1, "the number of rows")[0];
        int rows = WordLines.Whole(rowCount, 1, int.MaxValue, "a number of rows");
        int columns = lines.TakeWhole(1, Limits.Readers, "a number of readers");

        Cell[] limits = lines.Take(3, "the minus, plus and reference ages");
        int minus = WordLines.Whole(limits[0], ages.First, ages.Last - 2, "the minus age");
        int plus = WordLines.Whole(limits[1], minus + 2, ages.Last, "the plus age");
        int reference = WordLines.Whole(limits[2], minus + 1, plus - 1, "the reference age");

        Cell[] numbers = lines.Take(columns, "the reader of each column")[..columns];
        int[] readers = [.. numbers.Select(cell => WordLines.Whole(cell, 1, Limits.Readers, "a reader"))];
        return new SetHeader(rowCount, rows, readers, new AgeStructure(minus, plus, reference));
    }

    private static List<ReadFish> ReadRows(WordLines lines, SetHeader header, string marker, AgeRange ages)
    {
        List<ReadFish> fish = [];
        while (lines.Peek is [var lead, ..] && !lead.Text.StartsWith(SetMarker, StringComparison.OrdinalIgnoreCase))
        {
            // Files written for the package's ADMB version end with a row of -999.
            if (lead.Number < 0 && fish.Count >= header.Rows)
            {
                lines.Take(1, "the end");
                continue;
            }

            Cell[] row = lines.Take(1 + header.Readers.Length, "a count of fish and each reader's age");
            fish.Add(FishOf(row, header.Readers, ages));
        }

        if (fish.Count != header.Rows)
        {
            throw header.RowCount.Refuse(Catalogue.MalformedTable, Invariant($"{marker} is said to have {header.Rows} rows, but has {fish.Count}."));
        }

        return fish;
    }

    private static ReadFish FishOf(Cell[] row, int[] readers, AgeRange ages)
    {
        foreach (Cell extra in row.Skip(1 + readers.Length).Where(cell => cell.Number >= 0).Take(1))
        {
            string message = Invariant($"The data set is said to have {readers.Length} readers, but this row has a reading beyond them.");
            extra.Report(Catalogue.MalformedTable, message);
        }

        int count = WordLines.Whole(row[0], 0, Limits.FishInCell, "a count of fish");
        List<AgeReading> readings = [];
        foreach ((int column, int reader) in readers.Index())
        {
            Cell cell = row[1 + column];
            if (cell.Number >= 0)
            {
                int repeat = readers.AsSpan(0, column).Count(reader);
                readings.Add(new AgeReading(reader - 1, WordLines.Whole(cell, 0, ages.Last, "an age"), repeat));
            }
        }

        return new ReadFish(Invariant($"line {row.Line()}"), count, [.. readings]);
    }

    /// <param name="Readers">The number of the reader of each column.</param>
    private sealed record SetHeader(Cell RowCount, int Rows, int[] Readers, AgeStructure Structure);
}
