namespace AgeDsl.Data;

/// <summary>A column by which ids restart.</summary>
/// <param name="IsCertain">False where the ages under one id agree all the same.</param>
internal sealed record IdRestart(int Column, bool IsCertain);

/// <summary>Finds where one id stands for several fish, because a lab or a year numbers its own from 1.</summary>
internal sealed class IdRestarts(Table table, NamedTurn[] turns)
{
    private const int FewestPairs = 5;
    private const int FewestForUnrelated = 20;
    private const double MostCorrelation = 0.5;
    private const double LeastShareKept = 0.8;

    /// <summary>The column that best tells apart the fish that share an id, if any does.</summary>
    public IdRestart? FirstColumn(List<RowsOfFish> fish, IEnumerable<int> columns)
    {
        IEnumerable<IdRestart> restarts = columns.Select(column => By(fish, column)).OfType<IdRestart>();
        return restarts.OrderBy(restart => MeaningOf(restart.Column) != Meaning.Origin).ThenBy(restart => !restart.IsCertain).FirstOrDefault();
    }

    public bool SpanFiles(List<RowsOfFish> fish) => AreApart(Across(fish, row => row[0].Source.Path), FewestPairs);

    public bool AreUnrelated(List<RowsOfFish> fish)
    {
        Likeness across = Across(fish, RowKey);
        return AreApart(across, FewestForUnrelated) && across.Correlation < MostCorrelation / 2;
    }

    /// <summary>Whether the ages of rows that share an id are alike, or are too few to say.</summary>
    public bool AreRelated(List<RowsOfFish> fish)
    {
        Likeness across = Across(fish, RowKey);
        return across.Pairs < FewestPairs ? across.IsOfOneLevel : !AreApart(across, FewestPairs);
    }

    private static string RowKey(Cell[] row) => Invariant($"{row[0].Source.Path} {row.Line()}");

    private static bool AreApart(Likeness across, int fewest) => across.Pairs >= fewest && across.Correlation < MostCorrelation && across.MeanGap > 0.5;

    private Meaning MeaningOf(int column) => Vocabulary.MeaningOf(table.Header[column].FullName);

    private IdRestart? By(List<RowsOfFish> fish, int column)
    {
        Meaning meaning = MeaningOf(column);
        bool mayNameOrigin = meaning is Meaning.Origin or Meaning.Id or Meaning.Time or Meaning.Unknown;
        if (!mayNameOrigin || Mixtures.KindOf(table, column) != Meaning.Unknown)
        {
            return null;
        }

        string LabelOf(Cell[] row) => Table.Key(row[column].Text);
        List<RowsOfFish> divided = [.. fish.Where(one => one.Rows.Where(row => !row[column].IsUnnamed).DistinctBy(LabelOf).Skip(1).Any())];
        if (divided.Count == 0 || !KeepsRepeats(divided, LabelOf) || HaveOneLength(divided))
        {
            return null;
        }

        if (AreApart(Across(divided, LabelOf), FewestPairs) && !AreApart(Within(divided, LabelOf), FewestPairs))
        {
            return new IdRestart(column, IsCertain: true);
        }

        // Only plain numbers restart. A fish with a name of its own may be read by several labs, or in several years.
        bool areNumbers = divided.All(one => one.Label.Split(' ')[^1].All(char.IsAsciiDigit));
        return meaning == Meaning.Origin && areNumbers ? new IdRestart(column, IsCertain: false) : null;
    }

    // A column that describes the reader or the occasion would leave readings on their own.
    private bool KeepsRepeats(List<RowsOfFish> fish, Func<Cell[], string> labelOf)
    {
        int rows = fish.Sum(one => one.Rows.Count);
        int kept = fish.Sum(one => one.Rows.CountBy(labelOf).Where(part => part.Value * turns.Length > 1).Sum(part => part.Value));
        return kept >= LeastShareKept * rows;
    }

    private bool HaveOneLength(List<RowsOfFish> fish)
    {
        bool IsSameThroughout(int column)
        {
            bool variesBetweenFish = fish.DistinctBy(one => one.Rows[0][column].Text).Count() > Math.Min(3, fish.Count / 2);
            return variesBetweenFish && fish.All(one => one.Rows.DistinctBy(row => row[column].Text).Count() == 1);
        }

        return table.AllColumns.Any(column => MeaningOf(column) == Meaning.Measure && IsSameThroughout(column));
    }

    private IEnumerable<int> AgesIn(IEnumerable<Cell[]> rows) =>
        rows.SelectMany(row => turns.Select(turn => row[turn.Age])).Where(cell => !cell.IsMissing).Select(cell => cell.Age).OfType<int>();

    /// <summary>One age from each part of a fish against one from the next part.</summary>
    private Likeness Across(List<RowsOfFish> fish, Func<Cell[], string> labelOf)
    {
        List<(int, int)> pairs = [];
        foreach (RowsOfFish one in fish)
        {
            int[] ages = [.. one.Rows.GroupBy(labelOf).SelectMany(part => AgesIn(part).Take(1))];
            pairs.AddRange(ages.Zip(ages.Skip(1)));
        }

        return Likeness.Of(pairs);
    }

    private Likeness Within(List<RowsOfFish> fish, Func<Cell[], string> labelOf)
    {
        List<(int, int)> pairs = [];
        foreach (IGrouping<string, Cell[]> part in fish.SelectMany(one => one.Rows.GroupBy(labelOf)))
        {
            int[] ages = [.. AgesIn(part)];
            pairs.AddRange(ages.Zip(ages.Skip(1)));
        }

        return Likeness.Of(pairs);
    }
}
