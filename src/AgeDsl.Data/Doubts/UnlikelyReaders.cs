namespace AgeDsl.Data;

/// <summary>Says why a column that is taken for a reader's may not be one.</summary>
internal static class UnlikelyReaders
{
    private static readonly HashSet<string> Tallies =
        new(StringComparer.OrdinalIgnoreCase) { "count", "n", "frequency", "freq", "number" };

    private static readonly HashSet<string> OtherColumns = new(StringComparer.OrdinalIgnoreCase)
    {
        "id", "fish", "fishid", "sample", "sampleid", "specimen", "length", "len", "tl", "weight", "sex", "year",
        "month", "qtr", "quarter", "area", "haul", "station", "maturity", "cv", "modalage",
    };

    /// <summary>A reason strong enough to refuse a column that the scenario does not list. Null if there is none.</summary>
    public static string? Reason(Table table, int column)
    {
        var facts = new ColumnFacts(table, column);
        if (Tallies.Contains(facts.Name))
        {
            return "looks like a tally";
        }

        if (OtherColumns.Contains(string.Concat(facts.Name.Where(char.IsLetter))))
        {
            return "has the name of another kind of column";
        }

        if (facts.Filled.Length > 2 && 2 * facts.Filled.Count(cell => cell.Age is null) > facts.Filled.Length)
        {
            return "mostly holds other things than ages";
        }

        return facts.NeverRepeats ? "never repeats a value, like an id" : null;
    }

    /// <summary>Warns of each of these columns that its heading or its values show to be something else.</summary>
    public static void Warn(Table table, IReadOnlyList<ColumnFacts> columns)
    {
        ColumnFacts[] agreed = [.. HeadingSets.Of(columns).Sets.Select(set => WorkedColumns.AgreedAge(set.Columns)).OfType<ColumnFacts>()];
        foreach (ColumnFacts column in columns)
        {
            string? doubt = agreed.Contains(column)
                ? "sides with every majority of the other columns, as an agreed age does"
                : Doubt(column, columns);
            if (doubt is not null)
            {
                table.Source.Warn($"{Quote(column.Name)} is taken as a reader's ages, but it {doubt}. "
                    + "If it is no independent reading, list the 'readers' without it.");
            }
        }
    }

    private static string? Doubt(ColumnFacts column, IReadOnlyList<ColumnFacts> columns)
    {
        const int FewestPairs = 20;
        const double LeastCorrelation = 0.2;
        const int MostToCombine = 30;

        if (column.Meaning == Meaning.AgreedAge)
        {
            return "is headed like an agreed or averaged age";
        }

        if (columns.Count <= MostToCombine && WorkedColumns.Formula(column, columns) is { } formula)
        {
            return $"is {formula}";
        }

        IEnumerable<Likeness> likenesses = columns.Where(other => other != column).Select(other => Likeness.Of(column, other));
        if (likenesses.Any(likeness => likeness.IsClose))
        {
            return null;
        }

        if (column.Meaning is Meaning.Score or Meaning.Statistic or Meaning.Measure or Meaning.Sex or Meaning.Id or Meaning.Time)
        {
            return $"is headed like {ColumnRoles.NounOf(column.Meaning)}";
        }

        Likeness[] judged = [.. likenesses.Where(likeness => likeness.Pairs >= FewestPairs)];
        bool isUnrelated = judged.Length > 0 && judged.All(likeness => likeness.Correlation < LeastCorrelation && likeness.MeanGap > 1);
        return isUnrelated ? "does not rise and fall with the other readings" : null;
    }
}
