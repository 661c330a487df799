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

    internal static Agreement Of(FishAgreement[] fish)
    {
        double Total(Func<FishAgreement, double> amount) => fish.Sum(each => each.Fish.Count * amount(each));

        double readings = Total(each => each.Ages.Length);
        return new Agreement
        {
            Fish = (long)Total(_ => 1),
            Readings = (long)readings,
            PercentAgreement = MeanOf(fish, each => each.AtMode == each.Ages.Length ? 100 : 0),
            ModalAgreement = 100 * Total(each => each.AtMode) / readings,
            PairAgreement = 100 * Total(each => each.AgreeingPairs) / Total(each => each.AllPairs),
            Ape = MeanOf(fish, each => each.Ape),
            Cv = MeanOf(fish, each => each.Cv),
        };
    }

    // Over the fish for which the figure is defined.
    private static double MeanOf(FishAgreement[] fish, Func<FishAgreement, double> figure)
    {
        double sum = 0;
        double count = 0;
        foreach (FishAgreement each in fish)
        {
            if (figure(each) is var value and not double.NaN)
            {
                sum += each.Fish.Count * value;
                count += each.Fish.Count;
            }
        }

        return sum / count;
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
}

/// <param name="Ape">The mean distance of the reader's age from the fish's centre, in percent of it.</param>
/// <param name="Cv">The same as a root mean square.</param>
/// <param name="MeanDifference">In years, from the mean of the fish's other readings.</param>
public sealed record ReaderAgreement(long Readings, double ModalAgreement, double Ape, double Cv, double MeanDifference)
{
    internal static ReaderAgreement Of((FishAgreement Fish, int Age)[] readings)
    {
        double MeanOf(Func<FishAgreement, int, double> figure)
        {
            (int Count, double Value)[] defined =
                [.. readings.Select(each => (each.Fish.Fish.Count, Value: figure(each.Fish, each.Age))).Where(each => !double.IsNaN(each.Value))];
            return defined.Sum(each => each.Count * each.Value) / defined.Sum(each => (double)each.Count);
        }

        // The distance from the mean of the fish's other readings.
        static double Bias(FishAgreement fish, int age) => (age - fish.Mean) * fish.Fish.Readings.Length / (fish.Fish.Readings.Length - 1);

        double modalAgreement = MeanOf((fish, age) => 100 * fish.ChanceOfBeingModal(age));
        double ape = MeanOf((fish, age) => fish.Percent(Math.Abs(age - fish.Centre)));
        double cv = Math.Sqrt(MeanOf((fish, age) => Math.Pow(fish.Percent(age - fish.Centre), 2)));
        return new ReaderAgreement(readings.Sum(each => (long)each.Fish.Fish.Count), modalAgreement, ape, cv, MeanOf(Bias));
    }
}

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
