namespace AgeDsl.Core;

/// <summary>Agreement among the fish that have two or more readings. All shares are in percent.</summary>
public record Agreement
{
    private Agreement()
    {
    }

    public long Fish { get; private init; }

    public long Readings { get; private init; }

    /// <summary>Of fish whose readings are all the same.</summary>
    public double PercentAgreement { get; private init; }

    /// <summary>Of readings that are their fish's most common age.</summary>
    public double ModalAgreement { get; private init; }

    /// <summary>Of pairs of readings of one fish that are the same.</summary>
    public double PairAgreement { get; private init; }

    public double Ape { get; private init; }

    public double Cv { get; private init; }

    /// <summary>The mean over the fish of the SD of their readings, in years.</summary>
    public double Sd { get; private init; }

    /// <summary>The same for the mean distance of a fish's readings from their mean.</summary>
    public double AbsoluteDeviation { get; private init; }

    internal static Agreement Of(FishAgreement[] fish)
    {
        double Total(Func<FishAgreement, double> amount) => fish.Sum(each => each.Fish.Count * amount(each));

        double readings = Total(each => each.ReadingCount);
        return new Agreement
        {
            Fish = (long)Total(_ => 1),
            Readings = (long)readings,
            PercentAgreement = MeanOf(fish, each => each.AtMode == each.ReadingCount ? 100 : 0),
            ModalAgreement = 100 * Total(each => each.AtMode) / readings,
            PairAgreement = 100 * Total(each => each.AgreeingPairs) / Total(each => each.AllPairs),
            Ape = MeanOf(fish, each => each.Ape),
            Cv = MeanOf(fish, each => each.Cv),
            Sd = MeanOf(fish, each => each.Sd),
            AbsoluteDeviation = MeanOf(fish, each => each.AbsoluteDeviation),
        };
    }

    // Over the fish for which the figure is defined.
    private static double MeanOf(FishAgreement[] fish, Func<FishAgreement, double> figure)
    {
        var mean = new RunningMean();
        Array.ForEach(fish, each => mean.Add(figure(each), each.Fish.Count));
        return mean.Value;
    }
}

public sealed record PrecisionResult : Agreement
{
    internal PrecisionResult(Agreement overall)
        : base(overall)
    {
    }

    public required long FishReadOnce { get; init; }

    public required long FishNotRead { get; init; }

    public required IReadOnlyDictionary<string, Agreement> ByAge { get; init; }

    public required IReadOnlyDictionary<string, ReaderAgreement> ByReader { get; init; }

    /// <summary>By grouping column, and then by its value.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyDictionary<string, Agreement>> ByGroup { get; init; }

    /// <summary>Each two readers who share a fish, in the order of the readers.</summary>
    public required IReadOnlyList<ReaderPair> Pairs { get; init; }

    internal IReadOnlyList<FishAgreement> DoubtfulFirst { get; init; } = [];
}

/// <param name="Ape">The mean distance of the reader's age from the fish's centre, in percent of it.</param>
/// <param name="Cv">The same as a root mean square.</param>
/// <param name="MeanDifference">In years, from the mean of the fish's other readings.</param>
public sealed record ReaderAgreement(long Readings, double ModalAgreement, double Ape, double Cv, double MeanDifference);

/// <summary>The second reader's ages against the first's.</summary>
public sealed record ReaderPair
{
    public required string First { get; init; }

    public required string Second { get; init; }

    public required long Fish { get; init; }

    public required double PercentAgreement { get; init; }

    /// <summary>Of these two alone, about each fish's mean age.</summary>
    public double Ape { get; init; }

    /// <inheritdoc cref="Ape"/>
    public double Cv { get; init; }

    public required SymmetryTest Mcnemar { get; init; }

    public required SymmetryTest EvansHoenig { get; init; }

    public required SymmetryTest Bowker { get; init; }

    /// <summary>The second age less the first.</summary>
    public required MeanDifference Difference { get; init; }

    /// <summary>The SD of the second age at each first age, regressed on that age (Lai and Gunderson 1987). Null with fewer than three such ages.</summary>
    public Regression? SdOnAge { get; init; }

    /// <summary>The same with both ages as logarithms.</summary>
    public Regression? SdOnLogAge { get; init; }

    internal IReadOnlyList<(int First, int Second, long Fish)> Counts { get; init; } = [];
}

/// <param name="P">Null where the readers never disagree.</param>
public sealed record SymmetryTest(double Chi2, int Df, double? P);

/// <summary>A mean with Student's test against zero.</summary>
public sealed record MeanDifference(double Mean, double? Se, double? T, double? P);

/// <param name="P">Of the test that the slope is zero.</param>
public sealed record Regression(double Intercept, double Slope, double? RSquared, double? P);
