namespace AgeDsl.Data;

/// <summary>What a row of a table of readings is: a fish, a tally of fish, a pair of readings or one reading.</summary>
internal sealed record RowLayout
{
    /// <summary>Whether readers are named in the rows, or a fish has several, so that ages go under the key <c>age</c>.</summary>
    public bool IsByRow { get; init; }

    /// <summary>The columns of readers' names.</summary>
    public IReadOnlyList<ColumnFacts> Names { get; init; } = [];

    public IReadOnlyList<int> Id { get; init; } = [];

    public ColumnFacts? Count { get; init; }
}

/// <summary>Works out a table's <see cref="RowLayout"/>, once its readings and its labels are known.</summary>
/// <param name="free">The columns that are neither.</param>
internal sealed class RowLayoutGuess(Table table, IReadOnlyList<ColumnFacts> readings, IReadOnlyList<ColumnFacts> free, int[] labels, ColumnRoles roles)
{
    private const int MostReaders = 100;

    /// <summary>Null if no fish is read twice.</summary>
    public RowLayout? Guess()
    {
        ColumnFacts[] names = [.. free.Where(column => column.Meaning == Meaning.Reader && column.Filled.Length > 0)];
        if (readings.Count == 1)
        {
            return OneReadingARow(names);
        }

        if (names.Length == readings.Count && !HeadingSets.Of(readings).AreSeparate)
        {
            return Pairs(names);
        }

        return (names.Length == 1 ? OneReaderARow(names[0]) : null) ?? OneFishARow();
    }

    private FishId? FindId(IReadOnlyList<ColumnFacts> names, int? varying = null)
    {
        NamedTurn[] turns = [.. readings.Select(reading => new NamedTurn(Name: null, reading.Index))];
        return new FishIdSearch(table, turns, [.. free.Except(names)], labels).Find(varying);
    }

    private RowLayout? OneReadingARow(ColumnFacts[] names)
    {
        if (FindId(names) is not { } id)
        {
            return null;
        }

        ColumnFacts? reader = ReaderOf(id, names) ?? ReaderOf(id, free.Where(column => column.Meaning is Meaning.Unknown or Meaning.Occasion));
        if (reader is null)
        {
            roles.Doubt("age", "No column seems to name the reader, so the rows of a fish are taken as repeats by one reader. If one does, add it as 'reader'.");
        }

        return ByRow(reader is null ? [] : [reader], id);
    }

    // The column that best tells the rows of a fish apart. A name is preferred to a number.
    private ColumnFacts? ReaderOf(FishId id, IEnumerable<ColumnFacts> candidates)
    {
        List<RowsOfFish> fish = FishIds.Named(table.Rows, id.Columns);
        int Told(ColumnFacts column) => fish.Sum(one => one.Rows.DistinctBy(row => row[column.Index].Text).Count());

        IEnumerable<ColumnFacts> fitting = candidates.Where(column => column.DistinctValues <= MostReaders && !id.Columns.Contains(column.Index));
        fitting = fitting.Where(column => Told(column) > (column.Meaning == Meaning.Reader ? 0 : 1.3 * fish.Count));
        return fitting.OrderByDescending(Told).ThenByDescending(column => column.HoldsWords).FirstOrDefault();
    }

    private RowLayout? OneReaderARow(ColumnFacts name)
    {
        FishId? id = FindId([name], varying: name.Index);
        bool isOfMostFish = id is not null && 2 * FishIds.Named(table.Rows, id.Columns).Count < 1.5 * table.Rows.Count;
        return isOfMostFish ? ByRow([name], id) : null;
    }

    private RowLayout Pairs(ColumnFacts[] names)
    {
        FishId? id = FindId(names);
        return id is null ? ByRow(names, null) with { Count = Tally() } : ByRow(names, id);
    }

    private RowLayout ByRow(ColumnFacts[] names, FishId? id)
    {
        foreach ((ColumnFacts name, ColumnFacts reading) in names.Zip(readings))
        {
            roles.Give(name, "reader", names.Length > 1 ? $"it names who gave {Quote(reading.Name)}" : "it names who read the row");
        }

        if (id is not null)
        {
            Describe(id);
        }

        return new RowLayout { IsByRow = true, Names = names, Id = id?.Columns ?? [] };
    }

    private void Describe(FishId id)
    {
        roles.Give(id.Column, "fish", "rows that share it are of one fish");
        foreach (IdRestart restart in id.Restarts)
        {
            ColumnFacts column = free.First(each => each.Index == restart.Column);
            roles.Give(column, "fish", $"{Quote(id.Column.Name)} restarts with it");
            if (!restart.IsCertain)
            {
                roles.Doubt("fish", $"The same {Quote(id.Column.Name)} under another {Quote(column.Name)} is taken as another fish. If it is the same one, remove {Quote(column.Name)}.");
            }
        }
    }

    private RowLayout OneFishARow()
    {
        if (Tally() is { } tally)
        {
            return new RowLayout { Count = tally };
        }

        bool IsUnique(ColumnFacts column) => FishIds.Named(table.Rows, [.. labels, column.Index]).Count == table.Rows.Count;

        ColumnFacts? id = free.FirstOrDefault(column => column.Meaning == Meaning.Id && IsUnique(column));
        if (id is not null)
        {
            roles.Give(id, "fish", "it names each fish in the report");
            return new RowLayout { Id = [id.Index] };
        }

        if (FindId([]) is { } shared && HasFewRowsEach(shared))
        {
            roles.Doubt("readers", $"{Quote(shared.Column.Name)} is the same on several rows with like ages, but each row is taken as a fish of its own. "
                + "If they are one fish, name its id as 'fish' and the readings as 'age'.");
        }

        return new RowLayout();
    }

    // A haul or a net has many rows, and a slip repeats only one or two ids.
    private bool HasFewRowsEach(FishId id)
    {
        double rowsEach = (double)table.Rows.Count / FishIds.Named(table.Rows, [.. labels, .. id.Columns]).Count;
        return rowsEach is > 1.1 and <= 4;
    }

    private ColumnFacts? Tally()
    {
        int[] ages = [.. readings.Select(reading => reading.Index)];
        bool IsTally(ColumnFacts column) => column.DistinctValues > 1 && Tallies.IsTally(table, column.Index, ages) && Tallies.HasNewRows(table, column.Index);

        // A table with an id for each row has a fish in each.
        bool hasIds = free.Any(column => column.Meaning == Meaning.Id && column.NeverRepeats && column.HoldsWords);
        ColumnFacts? headed = free.FirstOrDefault(column => column.Meaning == Meaning.Tally && !hasIds && IsTally(column));
        if (headed is not null)
        {
            roles.Give(headed, "count", "it says how many fish a row stands for");
            return headed;
        }

        foreach (ColumnFacts column in free.Where(column => column.Meaning == Meaning.Tally && column.DistinctValues > 1))
        {
            roles.Give(column, ColumnRoles.Unused, "it is headed like a count, but its values are not those of a tally");
        }

        if (free is [{ Meaning: Meaning.Unknown or Meaning.Id, Filled.Length: >= 15 } only] && IsTally(only))
        {
            roles.Give(only, "count", "no two rows have the same readings, as in a tally");
            roles.Doubt("count", $"{Quote(only.Name)} is taken as the number of fish in each row. If it is not, remove 'count'.");
            return only;
        }

        return null;
    }
}
