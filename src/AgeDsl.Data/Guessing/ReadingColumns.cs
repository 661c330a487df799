namespace AgeDsl.Data;

/// <summary>Picks the columns that hold independent readings, by their headings and by their values.</summary>
internal sealed class ReadingColumns(IReadOnlyList<ColumnFacts> columns, ColumnRoles roles)
{
    private const string Reading = "reading";
    private const int MostToCombine = 40;
    private const int FewestPairs = 12;
    private const int MostScoreValues = 6;
    private const int OldestUnheaded = 150;
    private const int LongestInitials = 3;

    private readonly Dictionary<(int, int), Likeness> likenesses = [];

    /// <summary>Whether a heading says so, and not only the values.</summary>
    public static bool IsHeadedAsReading(ColumnFacts column) => column.Meaning switch
    {
        Meaning.Age or Meaning.Reader or Meaning.KnownAge => true,
        Meaning.Unknown => column.Words.Any(Vocabulary.IsStructure) || HeadingParts.Of(column).NamesReader,
        _ => false,
    };

    public static bool HoldsFractionalAges(ColumnFacts column) =>
        column is { Meaning: Meaning.Age, HoldsWords: false, Filled.Length: > 0, CouldBeAges: false };

    /// <summary>In the order of the table.</summary>
    public List<ColumnFacts> Find()
    {
        ColumnFacts[] candidates = [.. columns.Where(column => column.CouldBeAges)];
        candidates = [.. candidates.Where(column => !IsWorked(column, candidates))];

        List<ColumnFacts> readings = Headed(candidates);
        if (readings.Count == 0)
        {
            readings = BestPair(candidates);
        }

        AddByValues(readings, candidates);
        readings.Sort((one, other) => one.Index - other.Index);
        RemoveAgreedAges(readings);
        DoubtFractionalAges(readings);
        return readings;
    }

    private static bool AreSiblings(ColumnFacts one, ColumnFacts other) =>
        one != other && one.Words.Length > 0 && one.Pattern == other.Pattern;

    private Likeness Between(ColumnFacts one, ColumnFacts other)
    {
        (int, int) key = (Math.Min(one.Index, other.Index), Math.Max(one.Index, other.Index));
        if (!likenesses.TryGetValue(key, out Likeness likeness))
        {
            likenesses[key] = likeness = Likeness.Of(one, other);
        }

        return likeness;
    }

    private IEnumerable<Likeness> Against(ColumnFacts column, IEnumerable<ColumnFacts> others) =>
        others.Where(other => other != column).Select(other => Between(column, other));

    private bool IsWorked(ColumnFacts column, ColumnFacts[] candidates)
    {
        string? formula = candidates.Length <= MostToCombine ? WorkedColumns.Formula(column, candidates) : null;
        if (formula is not null)
        {
            roles.Give(column, ColumnRoles.Unused, $"it is {formula}");
        }

        return formula is not null;
    }

    private List<ColumnFacts> Headed(ColumnFacts[] candidates)
    {
        ColumnFacts[] headed = [.. candidates.Where(column => IsHeadedAsReading(column) && !NumbersStructures(column))];
        List<ColumnFacts> readings = [.. headed.Where(column => !HoldsReaderNumbers(column, headed))];
        foreach (ColumnFacts stray in readings.Where(column => IsStray(column, readings)).ToArray())
        {
            readings.Remove(stray);
            roles.Doubt("readers", $"{Quote(stray.Name)} is headed like a reading, but its values do not follow the others. It is not used.");
        }

        foreach (ColumnFacts column in readings)
        {
            roles.Give(column, Reading, "its heading says so, and it holds whole ages");
        }

        return readings;
    }

    // Beside "Reader" and "Age", a column "Otolith" that counts upwards holds ids.
    private bool NumbersStructures(ColumnFacts column)
    {
        bool hasReaderNames = columns.Any(other => other is { Meaning: Meaning.Reader, HoldsWords: true });
        bool hasAges = columns.Any(other => other is { Meaning: Meaning.Age, CouldBeAges: true });
        bool countsUp = column.Ages.Zip(column.Ages.Skip(1)).All(pair => pair.Second - pair.First is 0 or 1);
        return column.Meaning == Meaning.Unknown && hasReaderNames && hasAges && countsUp;
    }

    // Beside columns headed as ages, one headed as a reader may hold the readers' numbers.
    private bool HoldsReaderNumbers(ColumnFacts column, ColumnFacts[] headed)
    {
        ColumnFacts[] ages = [.. headed.Where(other => other.Meaning == Meaning.Age)];
        bool followsAges = Against(column, ages).Any(likeness => likeness.IsAsReaders && likeness.Correlation > 0.6);
        bool hasReaderSibling = headed.Any(other => AreSiblings(column, other) && Between(column, other) is { IsClose: true, Correlation: > 0.8 });
        return column.Meaning == Meaning.Reader && ages.Length > 0 && !followsAges && !(hasReaderSibling && ages.Length == 1);
    }

    // A poor reader is still one, if headed like the others.
    private bool IsStray(ColumnFacts column, List<ColumnFacts> readings)
    {
        ColumnFacts[] others = [.. readings.Where(other => other != column)];
        Likeness[] judged = [.. Against(column, others).Where(likeness => likeness.Pairs >= FewestPairs)];
        bool isUnrelated = judged.Length > 0 && judged.All(likeness => likeness.Correlation < 0.2 && likeness.Kappa < 0.15 && likeness.MeanGap > 0);
        bool othersAgree = others.Any(other => Against(other, others).Any(likeness => likeness.IsAsReaders));
        return isUnrelated && othersAgree && !others.Any(other => AreSiblings(column, other));
    }

    // With no heading to go by: two columns that agree, over as many ages as possible.
    private List<ColumnFacts> BestPair(ColumnFacts[] candidates)
    {
        ColumnFacts[] open = [.. candidates.Where(column => MayBeReading(column) && column.OldestAge <= OldestUnheaded)];
        List<ColumnFacts> best = [];
        double bestScore = 0;
        foreach ((int index, ColumnFacts one) in open.Index())
        {
            foreach (ColumnFacts other in open.Skip(index + 1))
            {
                Likeness likeness = Between(one, other);
                double breadth = Math.Min(Math.Min(one.DistinctAges, other.DistinctAges), 2 * MostScoreValues);
                double score = breadth * likeness.Correlation * (likeness.Kappa > 0.1 ? 1 : 0.3) * Math.Min(likeness.Pairs, 2 * FewestPairs);
                if (likeness.IsAsReaders && score > bestScore)
                {
                    best = [one, other];
                    bestScore = score;
                }
            }
        }

        best.ForEach(column => roles.Give(column, Reading, "whole ages that agree with those of another column"));
        return best;
    }

    // A reader's initials can spell TL, SD or ID.
    private static bool MayBeReading(ColumnFacts column) =>
        column.Meaning == Meaning.Unknown || (IsAmbiguous(column) && column.Meaning != Meaning.AgreedAge);

    private static bool IsAmbiguous(ColumnFacts column)
    {
        bool areInitials = column.Words.All(word => word.Length <= LongestInitials || Vocabulary.IsGeneral(word) || Vocabulary.IsReaderWord(word));
        bool isNumbered = column.Words.Any(word => char.IsAsciiDigit(word[0]));
        return areInitials || (isNumbered && column.Meaning is Meaning.Origin or Meaning.Id or Meaning.Structure or Meaning.Species)
            || column.Meaning is Meaning.Origin or Meaning.Structure;
    }

    private void AddByValues(List<ColumnFacts> readings, ColumnFacts[] candidates)
    {
        ColumnFacts[] rest = [.. candidates.Where(column => !IsHeadedAsReading(column) && MayBeReading(column))];
        bool hasGrown = readings.Count > 0;
        while (hasGrown)
        {
            hasGrown = false;
            foreach (ColumnFacts column in rest.Except(readings).ToArray())
            {
                if (ReasonToAdd(column, readings, rest) is { } reason)
                {
                    roles.Give(column, Reading, reason);
                    readings.Add(column);
                    hasGrown = true;
                }
            }
        }

        foreach (ColumnFacts column in readings.Where(column => column.Meaning != Meaning.Unknown && !IsHeadedAsReading(column)))
        {
            roles.Doubt("readers", $"{Quote(column.Name)} is headed like {ColumnRoles.NounOf(column.Meaning)}, but holds ages like the others. It is taken as a reading.");
        }
    }

    private string? ReasonToAdd(ColumnFacts column, List<ColumnFacts> readings, ColumnFacts[] rest)
    {
        Likeness[] against = [.. Against(column, readings).Where(likeness => likeness.Pairs > 2)];
        if (column.Meaning != Meaning.Unknown)
        {
            bool isClose = against.Any(likeness => likeness is { IsAsReaders: true, Kappa: > 0.3, Correlation: > 0.8 });
            return isClose && !LooksLikeScore(column, readings) ? "its values agree closely with the readings" : null;
        }

        if (LooksLikeScore(column, readings))
        {
            roles.Give(column, ColumnRoles.Unused, "it has only a few small values, like a score or a flag");
            return null;
        }

        if (against.Any(likeness => likeness.IsAsReaders && (likeness.Kappa > 0.05 || likeness.MeanGap < 0.25 * likeness.MeanAge)))
        {
            return "whole ages that agree with the other readings";
        }

        bool isRelated = against.Any(likeness => likeness.Correlation > 0.25);
        bool isOfOneLevel = against.Any(likeness => likeness.MeanGap <= Math.Max(1, 0.7 * likeness.MeanAge));
        if (readings.Any(reading => AreSiblings(column, reading)) && isRelated && isOfOneLevel)
        {
            return "it is headed like the other readings, though it agrees less with them";
        }

        bool hasOwnPartner = rest.Any(other => AreSiblings(column, other) && Between(column, other).IsClose);
        if (isRelated && column.OldestAge <= OldestUnheaded && (hasOwnPartner || against.Any(likeness => likeness.IsOfOneLevel)))
        {
            roles.Doubt("readers", $"{Quote(column.Name)} follows the other readings only loosely. It is taken as a reading.");
            return "whole ages that loosely follow the other readings";
        }

        return null;
    }

    private static bool LooksLikeScore(ColumnFacts column, List<ColumnFacts> readings)
    {
        // Only fish that this column has a value for say how old its ages should go.
        int oldest = readings.Max(reading => Likeness.Paired(column.Ages, reading.Ages).Select(pair => pair.Second).DefaultIfEmpty().Max());
        return column.DistinctAges <= MostScoreValues && column.OldestAge <= MostScoreValues && oldest >= Math.Max(3, 2 * column.OldestAge);
    }

    private void RemoveAgreedAges(List<ColumnFacts> readings)
    {
        ColumnFacts[] independent = [.. readings.Where(column => column.Meaning != Meaning.KnownAge)];
        List<string> removed = [];
        foreach (ColumnSet set in independent.Length > 0 ? HeadingSets.Of(independent).Sets : [])
        {
            List<ColumnFacts> left = [.. set.Columns];
            while (WorkedColumns.AgreedAge(left) is { } agreed)
            {
                left.Remove(agreed);
                readings.Remove(agreed);
                removed.Add(agreed.Name);
                roles.Give(agreed, ColumnRoles.Unused, "it sides with every majority of the readers, as an agreed age does");
            }
        }

        if (removed.Count > 0)
        {
            roles.Doubt("readers", $"By its values, {Phrases.Quoted(removed)} is taken as an agreed age and left out. If it is a reading, add it.");
        }
    }

    private void DoubtFractionalAges(List<ColumnFacts> readings)
    {
        foreach (ColumnFacts column in columns.Where(column => readings.Count > 0 && HoldsFractionalAges(column)))
        {
            roles.Doubt("readers", $"{Quote(column.Name)} is headed like an age, but its values are not whole ages. It is not used.");
        }
    }
}
