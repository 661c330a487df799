namespace AgeDsl.Data;

/// <summary>The columns of a table that names its readers.</summary>
/// <param name="Fish">With none, each row is a fish.</param>
/// <param name="Readers">One for each of the ages, or one for them all. With none, all readings are by one reader.</param>
internal sealed record NamedColumns(IReadOnlyList<string> Fish, IReadOnlyList<string> Readers, IReadOnlyList<string> Ages);

/// <summary>A column of ages, and the column that says who read them.</summary>
internal readonly record struct NamedTurn(int? Name, int Age);

/// <summary>A row for each reading, or for each pair of readings, with the reader's name beside the age.</summary>
internal sealed class NamedReadings
{
    private readonly ReadingRows rows;
    private readonly NamedTurn[] turns;
    private readonly ReaderNames readers;

    private NamedReadings(ReadingRows rows, NamedTurn[] turns, ReaderNames readers)
    {
        this.rows = rows;
        this.turns = turns;
        this.readers = readers;
    }

    private bool HoldsPairs => turns.DistinctBy(turn => turn.Name).Count() > 1;

    /// <param name="spareId">A column that names the fish of a row that has no id.</param>
    public static ReadersAndFish Read(ReadingRows rows, NamedColumns named, int? spareId = null)
    {
        Table table = rows.Table;
        int[] idColumns = [.. named.Fish.Select(table.Column)];
        int[] nameColumns = [.. named.Readers.Select(table.Column)];
        int? NameOf(int turn) => nameColumns.Length == 0 ? null : nameColumns[Math.Min(turn, nameColumns.Length - 1)];

        NamedTurn[] turns = [.. named.Ages.Select((age, turn) => new NamedTurn(NameOf(turn), table.Column(age)))];
        var readers = ReaderNames.Of(table, turns, rows.File.Readers);
        table = table.Without(row => turns.All(turn => readers.IsUnlisted(row, turn)), "no reader of theirs is under 'readers'");

        var reading = new NamedReadings(rows with { Table = table }, turns, readers);
        return new ReadersAndFish(readers.Names, reading.FishOf(idColumns, spareId));
    }

    private ReadFish[] FishOf(int[] idColumns, int? spareId)
    {
        Table table = rows.Table;
        List<RowsOfFish> fish = FishIds.Gather(table, idColumns, spareId, isRowEnough: HoldsPairs);
        foreach (int group in rows.GroupColumns.Where(column => Mixtures.DividesReadings(table, column, fish, turns)))
        {
            fish = [.. fish.SelectMany(one => Divided(one, group))];
            table.Source.Remark($"Readings of a fish that differ in {Quote(table.NameOf(group))} are not repeats of one another.");
        }

        ReadFish[] read = [.. fish.Select(FishOf)];
        table.Source.ThrowIfRefused();
        NamedDoubts.Warn(table, fish, turns, idColumns);
        return read;
    }

    private IEnumerable<RowsOfFish> Divided(RowsOfFish fish, int group) =>
        fish.Rows.GroupBy(row => rows.Groups.Of(row, group)).Select(part => new RowsOfFish($"{fish.Label} {part.Key}", [.. part]));

    private ReadFish FishOf(RowsOfFish fish)
    {
        IEnumerable<AgeReading> readings = HoldsPairs ? OnceEach(fish.Rows) : fish.Rows.SelectMany(ReadingsIn);
        List<AgeReading> numbered = [];
        foreach (IGrouping<int, AgeReading> own in readings.GroupBy(reading => reading.Reader))
        {
            numbered.AddRange(own.Select((reading, repeat) => reading with { Repeat = repeat }));
        }

        return rows.FishOf(fish.Label, fish.Rows, [.. numbered]);
    }

    private IEnumerable<AgeReading> ReadingsIn(Cell[] row)
    {
        string[] groups = rows.Groups.Of(row);
        foreach (NamedTurn turn in turns)
        {
            if (readers.IndexOf(row, turn) is { } reader && rows.ReadingOf(row, turn.Age, reader, readers.Names[reader]) is { } reading)
            {
                yield return reading with { Groups = groups };
            }
        }
    }

    // A reading stands in every pair that it is part of, and counts once.
    // Only a pair of a reader with themselves shows the same age twice.
    private IEnumerable<AgeReading> OnceEach(List<Cell[]> pairs)
    {
        HashSet<(int Reader, double Age, int Occurrence)> seen = [];
        foreach (Cell[] pair in pairs)
        {
            foreach (IGrouping<(int, double), AgeReading> alike in ReadingsIn(pair).GroupBy(reading => (reading.Reader, reading.Value)))
            {
                foreach ((int occurrence, AgeReading reading) in alike.Index())
                {
                    if (seen.Add((reading.Reader, reading.Value, occurrence)))
                    {
                        yield return reading;
                    }
                }
            }
        }
    }
}
