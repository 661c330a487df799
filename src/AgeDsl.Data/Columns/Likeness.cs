namespace AgeDsl.Data;

/// <summary>How alike two columns of ages are, over the rows that have both.</summary>
/// <param name="Kappa">Cohen's (1960): the share of equal ages beyond chance.</param>
/// <param name="MeanGap">The mean absolute difference.</param>
internal readonly record struct Likeness(int Pairs, double Correlation, double Kappa, double MeanGap, double MeanAge)
{
    /// <summary>A length or a month can be a small whole number too, but only readers give about the same one.</summary>
    public bool IsAsReaders => Pairs > 2 && IsOfOneLevel && (Correlation > 0.5 || Kappa > 0.3);

    /// <summary>They often give the very same age.</summary>
    public bool IsClose => IsAsReaders && Kappa > 0.25;

    public bool IsOfOneLevel => MeanGap <= Math.Max(1, 0.4 * MeanAge);

    public static Likeness Of(ColumnFacts one, ColumnFacts other) => Of(Paired(one.Ages, other.Ages));

    public static Likeness Of(IReadOnlyList<(int First, int Second)> pairs)
    {
        if (pairs.Count == 0)
        {
            return default;
        }

        double correlation = MathNet.Numerics.Statistics.Correlation.Pearson(
            pairs.Select(pair => (double)pair.First), pairs.Select(pair => (double)pair.Second));
        double meanGap = pairs.Average(pair => Math.Abs(pair.First - pair.Second));
        double meanAge = pairs.Average(pair => pair.First + pair.Second) / 2;
        return new Likeness(pairs.Count, double.IsNaN(correlation) ? 0 : correlation, KappaOf(pairs), meanGap, meanAge);
    }

    public static List<(int First, int Second)> Paired(int?[] one, int?[] other)
    {
        List<(int, int)> pairs = [];
        for (int row = 0; row < one.Length; row++)
        {
            if (one[row] is { } first && other[row] is { } second)
            {
                pairs.Add((first, second));
            }
        }

        return pairs;
    }

    private static double KappaOf(IReadOnlyList<(int First, int Second)> pairs)
    {
        Dictionary<int, int> secondCounts = pairs.CountBy(pair => pair.Second).ToDictionary();
        double byChance = pairs.Average(pair => secondCounts.GetValueOrDefault(pair.First)) / pairs.Count;
        double observed = (double)pairs.Count(pair => pair.First == pair.Second) / pairs.Count;
        return byChance < 1 ? (observed - byChance) / (1 - byChance) : 0;
    }
}
