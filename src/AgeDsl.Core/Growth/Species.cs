namespace AgeDsl.Core;

/// <summary>A life history. Each analysis needs only some of it.</summary>
public sealed record Species
{
    public required string Name { get; init; }

    public required AgeRange Ages { get; init; }

    /// <summary>The instantaneous rate per year, constant within each year of age.</summary>
    public Curve? NaturalMortality { get; init; }

    public Growth? Growth { get => field ?? GrowthFromFit?.Curve; init; }

    /// <summary>In place of <see cref="Growth"/>.</summary>
    public GrowthFromFit? GrowthFromFit { get; init; }

    public Weight? Weight { get; init; }

    /// <summary>The share that is mature, constant within each year of age.</summary>
    public Curve? Maturity { get; init; }

    public string? Note { get; init; }

    /// <summary>From the length at that age, where the species has a weight by length.</summary>
    internal double WeightAt(double age)
    {
        if (this is not { Weight.Winf: null, Growth.Linf: { } linf })
        {
            return WeightCurve().At(age);
        }

        double shareOfLinf = 1 - Math.Exp(-Growth.K * (age - Growth.T0));
        return Weight.AtLength(linf * Math.Max(0, shareOfLinf));
    }

    /// <summary>As the cube of length whatever the species' own power, which Beverton and Holt's closed form needs.</summary>
    internal VonBertalanffyWeight WeightCurve()
    {
        Growth growth = Growth ?? throw Lacks("growth");
        Weight weight = Weight ?? throw Lacks("weight");
        return new VonBertalanffyWeight(weight.Winf ?? weight.AtLength(growth.Linf ?? throw Lacks("linf")), growth.K, growth.T0);
    }

    internal double[] MortalityAtAge() => (NaturalMortality ?? throw Lacks("natural_mortality")).Over(Ages);

    private UnusableInputException Lacks(string key) => new($"For this analysis the species '{Name}' needs '{key}'.");
}

/// <summary>Von Bertalanffy growth: length is <c>Linf (1 - exp(-K (age - T0)))</c>.</summary>
public sealed record Growth
{
    public double? Linf { get => field ?? AsymptoteOfTwoLengths(); init; }

    public required double K { get; init; }

    public double T0 { get => (LengthAtZero ?? YoungLength) is { } length ? AgeAtLengthZero(length) : field; init; }

    /// <summary>In place of <see cref="T0"/>.</summary>
    public double? LengthAtZero { get; init; }

    /// <summary>With the next three, in place of <see cref="Linf"/> and <see cref="T0"/>.</summary>
    public double? YoungAge { get; init; }

    public double? YoungLength { get; init; }

    public double? OldAge { get; init; }

    public double? OldLength { get; init; }

    // Linf = L1 + (L2 - L1) / (1 - exp(-K (a2 - a1))).
    private double? AsymptoteOfTwoLengths() => YoungLength + ((OldLength - YoungLength) / (1 - Math.Exp(-K * (OldAge - YoungAge ?? 0))));

    private double AgeAtLengthZero(double youngLength) => youngLength < Linf
        ? (YoungAge ?? 0) + (Math.Log(1 - (youngLength / Linf.Value)) / K)
        : throw new UnusableInputException("A growth curve must rise: its young length must be below its old or asymptotic one.");
}

/// <summary>Weight as <c>A length^B</c>, or only its asymptote <see cref="Winf"/>.</summary>
public sealed record Weight
{
    public double? A { get; init; }

    public double? B { get; init; }

    public double? Winf { get; init; }

    internal double AtLength(double length) =>
        A * Math.Pow(length, B ?? double.NaN) ?? throw new UnusableInputException("A weight needs 'a' and 'b', or 'winf'.");
}
