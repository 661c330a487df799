namespace AgeDsl.Core;

public enum ReadingDistribution
{
    Normal,

    /// <summary>With the given mean and SD.</summary>
    Gamma,

    /// <summary>The log of the reading has mean <c>log(mean)</c> and the given SD.</summary>
    Lognormal,

    /// <summary>Student's t with four degrees of freedom, and the given mean and SD.</summary>
    HeavyTailed,
}

public enum ReadingCells
{
    /// <summary>Read age b takes the probability from b - 0.5 to b + 0.5.</summary>
    Integrated,

    /// <summary>The density at each whole age, normalised (Punt et al. 2008, equation 2).</summary>
    Density,
}

public enum LowerTail
{
    /// <summary>The first read age takes the readings below it.</summary>
    Pool,

    /// <summary>They are dropped and the row is renormalised.</summary>
    Drop,
}

/// <summary>Readings that scatter about a mean curve, in whole years.</summary>
public sealed record CurveErrorModel : ErrorModel
{
    // An open-ended matrix stops where less than this is left, and at the latest at this age.
    private const double NegligibleTail = 1e-12;
    private const double NegligibleHeavyTail = 1e-5;
    private const int OldestPossibleReading = 2000;

    public Curve Mean { get; init; } = Curve.Identity;

    public required Curve Sd { get; init; }

    public ReadingDistribution Distribution { get; init; }

    public ReadingCells Cells { get; init; }

    public LowerTail Below { get; init; }

    /// <summary>The share of readings that are the true age, whatever the curves say.</summary>
    public double Exact { get; init; }

    /// <summary>The ages for which the curves are known, where they are lists.</summary>
    internal AgeRange? DefinedAges { get; init; }

    internal override AgeRange? OwnTrueAges => DefinedAges;

    internal override ErrorModel With(string parameter, double value) => this with { Mean = Mean.With(parameter, value), Sd = Sd.With(parameter, value) };

    internal override int OldestReading(AgeRange trueAges, int? year)
    {
        int oldest = trueAges.Last;
        foreach (Reading reading in trueAges.ToArray().Select(trueAge => ReadingOf(trueAge, year)))
        {
            double negligible = Distribution == ReadingDistribution.HeavyTailed ? NegligibleHeavyTail : NegligibleTail;
            while (oldest < OldestPossibleReading && reading.Above(oldest + 0.5) > negligible)
            {
                oldest++;
            }
        }

        return oldest;
    }

    internal override void Fill(AgeMatrix matrix, int? year)
    {
        foreach (int trueAge in matrix.TrueAges.ToArray())
        {
            if (!ReadingOf(trueAge, year).TryFill(matrix.Row(trueAge), matrix.ReadAges, Cells, Below))
            {
                throw new UnusableInputException(Invariant($"'{Name}' reads no fish of true age {trueAge} within the read ages {matrix.ReadAges}."));
            }

            Vectors.Scale(matrix.Row(trueAge), 1 - Exact);
            matrix.Row(trueAge)[matrix.ReadAges.PooledIndex(trueAge)] += Exact;
        }
    }

    internal bool IsPossibleOver(AgeRange trueAges, int? year) =>
        trueAges.ToArray().All(age => new Reading(Distribution, Mean.At(age, year), Sd.At(age, year)).IsPossible);

    private Reading ReadingOf(int trueAge, int? year)
    {
        var reading = new Reading(Distribution, Mean.At(trueAge, year), Sd.At(trueAge, year));
        return reading.IsPossible
            ? reading
            : throw new UnusableInputException(
                Invariant($"'{Name}' has mean {reading.Mean:G6} and sd {reading.Sd:G6} at age {trueAge}, which no reading can have."));
    }
}
