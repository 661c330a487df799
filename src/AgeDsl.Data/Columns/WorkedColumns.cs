namespace AgeDsl.Data;

/// <summary>Finds, by their values, the columns that were worked out from the readings.</summary>
internal static class WorkedColumns
{
    private const int FewestRows = 8;
    private const double MostShareOfExceptions = 0.02;

    // A reader as good as the others would be expected to stand against their majority this many times.
    private const double ExpectedIfNamedApart = 1;
    private const double ExpectedOtherwise = 4;

    private static readonly (string Name, Func<int, int, int> Of)[] Workings =
    [
        ("the difference of", (first, second) => Math.Abs(first - second)),
        ("a flag for agreement between", (first, second) => first == second ? 1 : 0),
        ("a flag for disagreement between", (first, second) => first == second ? 0 : 1),
        ("the sum of", (first, second) => first + second),
    ];

    /// <summary>How a column follows from two others that read alike, such as "the difference of 'a' and 'b'".</summary>
    public static string? Formula(ColumnFacts column, IReadOnlyList<ColumnFacts> others)
    {
        foreach ((int index, ColumnFacts first) in others.Index().Where(each => each.Item != column))
        {
            foreach (ColumnFacts second in others.Skip(index + 1).Where(each => each != column))
            {
                string? name = Workings.FirstOrDefault(working => Follows(column, first, second, working.Of)).Name;
                if (name is not null && column.DistinctAges > 1 && !Likeness.Of(column, first).IsClose)
                {
                    return $"{name} {Phrases.Quoted([first.Name, second.Name])}";
                }
            }
        }

        return null;
    }

    /// <summary>The last of these columns, if it settles their disagreements and adds no opinion of its own.</summary>
    public static ColumnFacts? AgreedAge(IReadOnlyList<ColumnFacts> columns)
    {
        if (columns.Count < 3)
        {
            return null;
        }

        // Headed unlike the rest, it may stand anywhere.
        ColumnFacts[] odd = [.. columns.Where(column => IsNamedApart(column, columns))];
        ColumnFacts candidate = odd is [var only] ? only : columns[^1];
        ColumnFacts[] others = [.. columns.Where(column => column != candidate)];
        if (odd.Length != 1 && others.Any(other => other.Pattern == candidate.Pattern && other.Words.Length > 0))
        {
            return null;
        }

        if (IsRoundedMean(candidate, others))
        {
            return candidate;
        }

        Dissent dissent = DissentOf(candidate, others);
        double needed = odd.Length == 1 ? ExpectedIfNamedApart : ExpectedOtherwise;
        if (!dissent.IsAbsent || dissent.Expected < needed)
        {
            return null;
        }

        // Beside one poor reader, two good ones both side with every majority.
        bool isAlone = others.All(other => !DissentOf(other, [.. columns.Where(column => column != other)]).IsAbsent);
        bool copiesOne = others.Any(other => Likeness.Of(candidate, other).MeanGap == 0);
        return odd.Length == 1 || isAlone || copiesOne ? candidate : null;
    }

    private static bool IsNamedApart(ColumnFacts column, IReadOnlyList<ColumnFacts> columns)
    {
        ColumnFacts[] others = [.. columns.Where(other => other != column)];
        bool areAlike = others.All(other => other.Pattern == others[0].Pattern && other.Words.Length > 0);
        bool areNumbered = others.All(other => other.Name.Any(char.IsAsciiDigit));
        return areAlike && (column.Pattern != others[0].Pattern || (areNumbered && !column.Name.Any(char.IsAsciiDigit)));
    }

    private static bool Follows(ColumnFacts column, ColumnFacts first, ColumnFacts second, Func<int, int, int> formula)
    {
        int rows = 0;
        for (int row = 0; row < column.Ages.Length; row++)
        {
            if (column.Ages[row] is { } value && first.Ages[row] is { } one && second.Ages[row] is { } other)
            {
                if (value != formula(one, other))
                {
                    return false;
                }

                rows++;
            }
        }

        return rows >= FewestRows;
    }

    private static IEnumerable<(int Own, int[] Others)> RowsWithSeveral(ColumnFacts column, ColumnFacts[] others)
    {
        for (int row = 0; row < column.Ages.Length; row++)
        {
            int[] ages = [.. others.Select(other => other.Ages[row]).OfType<int>()];
            if (column.Ages[row] is { } own && ages.Length > 1)
            {
                yield return (own, ages);
            }
        }
    }

    private static bool IsRoundedMean(ColumnFacts column, ColumnFacts[] others)
    {
        (int Own, int[] Others)[] rows = [.. RowsWithSeveral(column, others)];
        int spread = rows.Count(row => row.Others.Max() - row.Others.Min() > 1);
        return spread >= FewestRows && rows.All(row => Math.Abs(row.Own - row.Others.Average()) <= 0.5);
    }

    private static Dissent DissentOf(ColumnFacts column, ColumnFacts[] others)
    {
        int rows = 0;
        int majorities = 0;
        int dissents = 0;
        int firstTwoDiffer = 0;
        foreach ((int own, int[] ages) in RowsWithSeveral(column, others))
        {
            rows++;
            firstTwoDiffer += ages[0] == ages[1] ? 0 : 1;
            KeyValuePair<int, int> commonest = ages.CountBy(age => age).MaxBy(age => age.Value);
            if (2 * commonest.Value > ages.Length)
            {
                majorities++;
                dissents += own == commonest.Key ? 0 : 1;
            }
        }

        // When two readers differ, about one of them has erred.
        double errorRate = rows == 0 ? 0 : 0.5 * firstTwoDiffer / rows;
        return new Dissent(dissents, majorities, majorities * errorRate);
    }

    /// <summary>How often a column stands against the majority of the others.</summary>
    private readonly record struct Dissent(int Count, int Majorities, double Expected)
    {
        public bool IsAbsent => Count <= Math.Min(MostShareOfExceptions * Majorities, 0.1 * Expected);
    }
}
