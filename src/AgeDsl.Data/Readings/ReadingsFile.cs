namespace AgeDsl.Data;

/// <summary>Repeated age readings: a column for each reader, a row for each reading, or an AgeingError data file.</summary>
public sealed class ReadingsFile : TableFile<Readings>
{
    /// <summary>Each reader's columns; with a row for each reading, the names under which the reader appears. By default all.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Readers { get; init; } = [];

    /// <summary>The column that says how many fish a row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>The column that names the fish.</summary>
    public string? Fish { get; init; }

    /// <summary>With a row for each reading, the column that names the reader.</summary>
    public string? Reader { get; init; }

    /// <summary>With a row for each reading, the column of ages.</summary>
    public string? Age { get; init; }

    /// <summary>Columns by which precision is broken down.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    private protected override Readings Read(SourceFile source)
    {
        if (AgeingErrorData.Recognises(source))
        {
            return Readers.Count + Groups.Count + Where.Count == 0 && (Count ?? Fish ?? Reader ?? Age) is null
                ? AgeingErrorData.Read(source, Name, Note)
                : throw source.Refuse(Catalogue.MalformedTable, Position.Start, "This is an AgeingError data file, which has no named columns. Give the data only its 'file'.");
        }

        string[] named = [.. new[] { Count, Fish, Reader, Age }.OfType<string>(), .. Groups];
        Table table = ReadTable(source, [.. named, .. Reader is null ? Readers.SelectMany(reader => reader.Value) : []]);
        int[] groups = [.. Groups.Select(table.Column)];
        string[] GroupsOf(Cell[] row) => [.. groups.Select(column => row[column].IsMissing ? "(missing)" : row[column].Text)];

        (string[] readers, ReadFish[] fish) = Reader is null ? ReadWide(table, source, named, GroupsOf) : ReadLong(table, source, GroupsOf);
        source.Remark(Invariant($"{fish.Sum(each => (long)each.Count)} fish, read by {readers.Length} reader(s)."));
        return new Readings(Name, readers, [new ReadingSet(Name, fish)]) { Groups = Groups, Note = Note };
    }

    private static AgeReading[] WithRepeats(IEnumerable<AgeReading> readings) =>
        [.. readings.GroupBy(reading => reading.Reader).SelectMany(own => own.Select((reading, repeat) => reading with { Repeat = repeat }))];

    private (string[], ReadFish[]) ReadWide(Table table, SourceFile source, string[] named, Func<Cell[], string[]> groupsOf)
    {
        (string Name, int[] Columns)[] readers = Readers.Count > 0
            ? [.. Readers.Select(reader => (reader.Key, reader.Value.Select(table.Column).ToArray()))]
            : [.. table.Columns.Except(named.Concat(Where.Select(condition => condition.Key)).Select(table.Column)).Select(column => (table.Header[column].Text, new[] { table.Column(table.Header[column].Text) }))];
        if (Count is null && Readers.Count == 0 && (table.Find("count") ?? table.Find("n") ?? table.Find("frequency")) is { } tally)
        {
            throw source.Refuse(Catalogue.MalformedTable, table.Header[tally].Position, $"{Quote(table.Header[tally].Text)} looks like a tally, not a reader. Name it as 'count', or list the 'readers'.");
        }

        foreach (int twice in readers.SelectMany(reader => reader.Columns).CountBy(column => column).Where(column => column.Value > 1).Select(column => column.Key))
        {
            source.Report(Catalogue.MalformedTable, table.Header[twice].Position, $"The column {Quote(table.Header[twice].Text)} is listed twice under 'readers'.");
        }

        (int? counts, int? names) = (Count is null ? null : table.Column(Count), Fish is null ? null : table.Column(Fish));
        int CountOf(Cell[] row, int column)
        {
            if (row[column].IsMissing)
            {
                table.ReportMissing(row, column);
            }

            return table.Count(row, column) ?? 0;
        }

        return (
            [.. readers.Select(reader => reader.Name)],
            [
                .. from row in table.Rows
                   let groups = groupsOf(row)
                   select new ReadFish(
                       names is { } name ? row[name].Text : Invariant($"line {row[0].Position.Line}"),
                       counts is { } count ? CountOf(row, count) : 1,
                       [
                           .. from reader in readers.Index()
                              from column in reader.Item.Columns.Index()
                              let age = table.Age(row, column.Item)
                              where age is not null
                              select new AgeReading(reader.Index, age.Value, column.Index, groups),
                       ]),
            ]);
    }

    private (string[], ReadFish[]) ReadLong(Table table, SourceFile source, Func<Cell[], string[]> groupsOf)
    {
        (int fish, int names, int ages) = (table.Column(Fish ?? "fish"), table.Column(Reader!), table.Column(Age ?? "age"));
        string[] present = [.. table.Rows.Where(row => !row[names].IsEmpty).Select(row => row[names].Text).Order(StringComparer.Ordinal).Distinct(StringComparer.OrdinalIgnoreCase)];
        (string Name, IReadOnlyList<string> Aliases)[] readers = Readers.Count > 0 ? [.. Readers.Select(reader => (reader.Key, reader.Value))] : [.. present.Select(name => (name, (IReadOnlyList<string>)[name]))];
        Dictionary<string, int> readerOf = new(StringComparer.OrdinalIgnoreCase);
        foreach ((int index, string alias) in readers.SelectMany((reader, index) => reader.Aliases.Select(alias => (index, alias))))
        {
            if (!readerOf.TryAdd(alias, index) || !present.Contains(alias, StringComparer.OrdinalIgnoreCase))
            {
                source.Report(Catalogue.MalformedTable, table.Header[names].Position, readerOf[alias] != index ? $"{Quote(alias)} is listed for two readers." : $"No row has the reader {Quote(alias)}. {Suggest(alias, present)}");
            }
        }

        foreach ((Cell[] row, int column) in table.Rows.SelectMany(row => new[] { fish, names }.Where(column => row[column].IsEmpty).Select(column => (row, column))))
        {
            table.ReportMissing(row, column);
        }

        Cell[][] rows = [.. table.Rows.Where(row => readerOf.ContainsKey(row[names].Text))];
        if (rows.Length < table.Rows.Count)
        {
            source.Remark(Invariant($"{table.Rows.Count - rows.Length} rows are left out because their reader is not under 'readers'."));
        }

        return (
            [.. readers.Select(reader => reader.Name)],
            [
                .. from row in rows
                   group row by row[fish].Text into alike
                   select new ReadFish(alike.Key, 1, WithRepeats(
                       from row in alike
                       let age = table.Age(row, ages)
                       where age is not null
                       select new AgeReading(readerOf[row[names].Text], age.Value, Groups: groupsOf(row)))),
            ]);
    }
}
