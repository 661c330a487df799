namespace AgeDsl.Data;

/// <summary>What a column is taken for, and why.</summary>
internal sealed record ColumnRole(string Column, string Role, string Reason);

/// <summary>Something that the file does not settle.</summary>
/// <param name="Key">The key of a data set that would change if it is otherwise.</param>
internal sealed record GuessDoubt(string Text, string Key);

/// <summary>The account that a guess gives of a table.</summary>
internal sealed class ColumnRoles(IReadOnlyList<ColumnFacts> columns)
{
    public const string Unused = "not used";

    private readonly Dictionary<int, ColumnRole> given = [];

    public List<GuessDoubt> Doubts { get; } = [];

    /// <summary>Every column that holds anything.</summary>
    public IEnumerable<ColumnRole> All =>
        columns.Where(column => column.Filled.Length > 0 || column.Heading.IsWritten)
            .Select(column => given.GetValueOrDefault(column.Index) ?? new ColumnRole(column.Name, Unused, WhyUnused(column)));

    /// <summary>Such as "a score or a code".</summary>
    public static string NounOf(Meaning meaning) => meaning switch
    {
        Meaning.AgreedAge => "an agreed or averaged age",
        Meaning.Statistic => "a statistic",
        Meaning.Score => "a score or a code",
        Meaning.Measure => "a measurement",
        Meaning.Sex => "the fish's sex",
        Meaning.Time => "a date",
        Meaning.Origin => "a place or a year",
        Meaning.Occasion => "the number of a reading",
        Meaning.Species => "a species",
        Meaning.Structure => "a structure or a method",
        Meaning.Id => "an id",
        Meaning.Tally => "a count",
        Meaning.Note => "a note",
        Meaning.Reader => "a reader's name",
        _ => "an age",
    };

    public void Give(ColumnFacts column, string role, string reason) => given[column.Index] = new ColumnRole(column.Name, role, reason);

    public void Doubt(string key, string text) => Doubts.Add(new GuessDoubt(text, key));

    private static string WhyUnused(ColumnFacts column) => column switch
    {
        { Filled.Length: 0 } => "it is empty",
        { DistinctValues: 1, Filled.Length: > 1 } => "it has one value throughout",
        { Meaning: not (Meaning.Unknown or Meaning.Age or Meaning.KnownAge) } => $"it is headed like {NounOf(column.Meaning)}",
        { HoldsWords: true } => "it holds words",
        { IsSerial: true } => "it numbers the rows",
        { CouldBeAges: false } => "its values are not whole ages",
        _ => "its values do not follow the readings",
    };
}
