using System.Globalization;

namespace AgeDsl.Data;

/// <summary>What becomes of several readings of one fish by one reader.</summary>
public enum RepeatedReadings
{
    /// <summary>Each counts as a reading.</summary>
    Separate,

    /// <summary>They count as one: the most common age, then the one nearest their mean, then the first.</summary>
    Modal,
}

/// <summary>Repeated age readings: a column for each reader, a row for each reading or pair, or an AgeingError data file.</summary>
public sealed class ReadingsFile : TableFile<Readings>
{
    /// <summary>Each reader's columns; where a column names the reader, the names under which each appears. By default all.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> Readers { get; init; } = [];

    /// <summary>The column that says how many fish a row stands for.</summary>
    public string? Count { get; init; }

    /// <summary>The column that names the fish.</summary>
    public string? Fish { get; init; }

    /// <summary>Columns that make the id together with <see cref="Fish"/>, where ids restart by lab or year.</summary>
    public IReadOnlyList<string> MoreFishColumns { get; init; } = [];

    /// <summary>The column that names the reader; two for a row that holds a pair of readings.</summary>
    public IReadOnlyList<string> Reader { get; init; } = [];

    /// <summary>The column of ages that goes with each of <see cref="Reader"/>, or all that go with the only one.</summary>
    public IReadOnlyList<string> Age { get; init; } = [];

    /// <summary>Columns by which precision is broken down.</summary>
    public IReadOnlyList<string> Groups { get; init; } = [];

    public RepeatedReadings Repeats { get; init; }

    /// <summary>The readers whose ages are not whole.</summary>
    public IReadOnlyList<string> Continuous { get; init; } = [];

    /// <summary>For a reader of known ages, their SD: a number, or the name of a column.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> KnownSd { get; init; } = [];

    /// <summary>The column of lengths, for a fit of growth.</summary>
    public string? Length { get; init; }

    internal IReadOnlyList<string> IdColumns => Fish is null ? [] : [Fish, .. MoreFishColumns];

    /// <summary>Every column that the scenario names.</summary>
    private string[] AllNamed
    {
        get
        {
            IEnumerable<string> readerColumns = Age.Count == 0 ? Readers.SelectMany(reader => reader.Value) : [];
            IEnumerable<string> counts = new[] { Count, Length }.OfType<string>().Concat(KnownSd.Select(each => each.Value).Where(sd => AsNumber(sd) is null));
            IEnumerable<string> filters = Where.Select(condition => condition.Key);
            return [.. counts, .. IdColumns, .. Reader, .. Age, .. Groups, .. filters, .. readerColumns];
        }
    }

    internal static double? AsNumber(string text) => double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) ? number : null;

    internal bool IsContinuous(string reader) => Continuous.Count > 0 && Continuous.Any(name => Table.Same(name, reader));

    internal bool MayHaveFractions(string reader) => IsContinuous(reader) || KnownSd.Any(each => Table.Same(each.Key, reader));

    private protected override Readings Read(IReadOnlyList<SourceFile> sources)
    {
        if (AgeingErrorData.Recognises(sources[0]))
        {
            return ReadAgeingError(sources[0]);
        }

        Table table = ReadTable(sources, AllNamed, hasAgeHeadings: false);
        ReadersAndFish read = ByLayout(ReadingRows.Of(this, table));
        if (read.Readers.Length > Limits.Readers || read.Fish.Any(fish => fish.Readings.Length > Limits.Readers))
        {
            string message = Invariant($"The number of readers, and of readings of one fish, is limited to {Limits.Readers}.");
            throw table.Start.Refuse(Catalogue.LimitExceeded, message);
        }

        if (Continuous.Concat(KnownSd.Select(each => each.Key)).FirstOrDefault(name => !read.Readers.Any(reader => Table.Same(reader, name))) is { } stranger)
        {
            throw table.Start.Refuse(Catalogue.MissingColumn, $"{Quote(stranger)} is not one of the readers. {Suggest(stranger, read.Readers)}");
        }

        table.Source.Remark(Invariant($"{read.Fish.Sum(fish => (long)fish.Count)} fish, read by {read.Readers.Length} reader(s)."));
        if (Length is not null)
        {
            StrayLengths.Warn(table, read.Fish);
        }

        Mixtures.WarnOfUnusedLabels(table);
        ColumnAccount.Close(table);

        ReadFish[] fish = Repeats == RepeatedReadings.Modal ? [.. read.Fish.Select(ModalReadings.Of)] : read.Fish;
        return new Readings(Name, read.Readers, [new ReadingSet(Name, fish)])
        {
            Groups = Groups,
            Continuous = [.. read.Readers.Where(IsContinuous)],
            WithOwnSd = [.. read.Readers.Where(reader => KnownSd.Any(each => Table.Same(each.Key, reader)))],
            MixedGroups = [.. Groups.Where(group => Mixtures.IsMixture(table, table.Column(group)))],
            Note = Note,
        };
    }

    private Readings ReadAgeingError(SourceFile source)
    {
        if (Readers.Count + MoreFiles.Count + AllNamed.Length + Continuous.Count + KnownSd.Count > 0)
        {
            const string Message = "This is an AgeingError data file, which has no named columns. Give the data only its one 'file'.";
            throw source.Refuse(Catalogue.MalformedTable, Position.Start, Message);
        }

        return AgeingErrorData.Read(source, Name, Note);
    }

    private ReadersAndFish ByLayout(ReadingRows rows)
    {
        if (Age.Count > 0)
        {
            SmartDots.WarnOfDoubtfulRows(rows);
            return NamedReadings.Read(rows, new NamedColumns(IdColumns, Reader, Age));
        }

        return SmartDots.Recognises(rows.Table) ? SmartDots.Read(rows) : WideReadings.Read(rows);
    }
}
