namespace AgeDsl.Core;

public enum GrowthForm
{
    VonBertalanffy,
    Richards,

    /// <summary>A steady rate <c>k</c>, which stops as steeply as <c>shape</c> says.</summary>
    Cessation,
}

/// <summary>How the older fish of a plus group add to its mean length.</summary>
public enum OlderFish
{
    /// <summary>It has the length of its first age.</summary>
    None,
    Linear,
    OnCurve,
}

public enum SpreadMeasure
{
    Cv,
    Sd,

    /// <summary>The SD of the log of lognormal lengths.</summary>
    LogSd,
}

/// <summary>
/// Mean length by age, with normal lengths about it. A curve by <see cref="T0"/> gives one length for each year of
/// age. One from a <see cref="YoungLength"/> also grows within the year.
/// </summary>
public sealed record LengthGrowth
{
    public GrowthForm Form { get; init; }

    public Quantity Linf { get; init; } = new();

    public required Quantity K { get; init; }

    public Quantity T0 { get; init; } = Quantity.Default(0);

    public Quantity Sd { get; init; } = new();

    /// <summary>The midpoints of the length classes. The first and last take the tails.</summary>
    public IReadOnlyList<double> Lengths { get; init; } = [];

    /// <summary>In place of <see cref="Lengths"/>, the lower edge of each class.</summary>
    public IReadOnlyList<double> Edges { get; init; } = [];

    public double YoungAge { get; init; }

    public Quantity? YoungLength { get; init; }

    /// <summary>With <see cref="OldLength"/>, in place of <see cref="Linf"/>.</summary>
    public double? OldAge { get; init; }

    public Quantity? OldLength { get; init; }

    /// <summary>The power of Richards's curve, or the steepness of cessation.</summary>
    public Quantity? Shape { get; init; }

    /// <summary>In place of <see cref="Sd"/>.</summary>
    public LengthSpread? Spread { get; init; }

    /// <summary>How many times in a year the lengths change.</summary>
    public int Steps { get; init; } = 2;

    public OlderFish OlderFish { get; init; }

    /// <summary>The rate at which the numbers of the plus group fall with age, for its length.</summary>
    public double Decay { get; init; } = 0.2;

    /// <summary>Whether the plus group keeps its first length when growth changes.</summary>
    public bool FixedPlusGroup { get; init; }

    /// <summary>The lower edge of each class, and the upper edge of the last.</summary>
    internal double[] Boundaries
    {
        get
        {
            double[] given = [.. (Edges.Count > 0 ? Edges : Lengths).Distinct().Order()];
            double firstWidth = given[1] - given[0];
            double lastWidth = given[^1] - given[^2];
            return Edges.Count > 0
                ? [.. given, given[^1] + lastWidth]
                : [given[0] - (firstWidth / 2), .. Between(given), given[^1] + (lastWidth / 2)];
        }
    }

    internal double[] Midpoints => Edges.Count > 0 ? [.. Between(Boundaries)] : [.. Lengths.Distinct().Order()];

    private static IEnumerable<double> Between(double[] values) => values.Zip(values.Skip(1), (lower, upper) => (lower + upper) / 2);
}

/// <summary>The spread of length at the young age and at the old one, joined by a line and flat beyond them.</summary>
public sealed record LengthSpread
{
    public required Quantity Young { get; init; }

    public required Quantity Old { get; init; }

    public SpreadMeasure Measure { get; init; }

    /// <summary>Whether the line runs over age or over mean length.</summary>
    public SelectivityBasis By { get; init; } = SelectivityBasis.Length;

    /// <summary>Added to each SD.</summary>
    public double Added { get; init; }
}
