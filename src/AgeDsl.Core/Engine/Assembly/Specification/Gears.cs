namespace AgeDsl.Core;

public enum CatchUnits
{
    Weight,
    Numbers,
}

public enum CatchTiming
{
    Continuous,
    StartOfYear,
}

/// <summary>What fleets and surveys have in common.</summary>
public abstract record Gear
{
    private protected Gear()
    {
    }

    public string? Stock { get; init; }

    public string? Area { get; init; }

    public YearRange? Years { get; init; }

    public Selectivity Selectivity { get; init; } = new();

    /// <summary>In place of the model's.</summary>
    public Quantity? Availability { get; init; }

    public Quantity? Catchability { get; init; }

    public CatchUnits Units
    {
        get => StatedUnits ?? CatchUnits.Weight;
        init => StatedUnits = value;
    }

    /// <summary>Whether its data are given for each sex.</summary>
    public bool BySex { get; init; }

    /// <summary>Of the log of the catch or index.</summary>
    public Quantity? Sd { get; init; }

    /// <summary>Multiplies the term of the catch or index.</summary>
    public Quantity Emphasis { get; init; } = Quantity.Default(1);

    /// <summary>Added to observed and predicted before their logs are taken.</summary>
    public double Floor { get; init; }

    /// <summary>Whether the log of an SD counts in the objective even though it is fixed.</summary>
    public bool WithConstant { get; init; }

    public Composition? Ages { get; init; }

    public Composition? Lengths { get; init; }

    /// <summary>Ages within each length class.</summary>
    public Composition? AgeLengthKeys { get; init; }

    internal CatchUnits? StatedUnits { get; private init; }

    internal Composition? AgedFish => Ages ?? AgeLengthKeys;

    internal IEnumerable<Composition> Compositions => new[] { Ages, Lengths, AgeLengthKeys }.OfType<Composition>();
}

public sealed record Fleet : Gear
{
    internal const double UsualSd = 0.05;

    public Quantity? Catch { get; init; }

    public Quantity? Effort { get; init; }

    /// <summary>Of the log of effort. With it, F deviates from catchability times effort.</summary>
    public Quantity? EffortSd { get; init; }

    /// <summary>By default free for each year. For a catch at the start of the year, the share that is taken.</summary>
    public Quantity? FishingMortality { get; init; }

    public CatchTiming Timing { get; init; }

    /// <summary>Whether F is solved from the catch in each year, in place of being estimated.</summary>
    public bool ExactCatch { get; init; }

    /// <summary>Whether its rate of fishing is stated, and so needs no catch.</summary>
    internal bool IsDriven => Effort is not null || FishingMortality is not null;

    /// <summary>Whether its rate follows from its catch, with nothing to estimate.</summary>
    internal bool IsCatchExact => !IsDriven && (ExactCatch || (Timing == CatchTiming.StartOfYear && Sd is null));
}

public sealed record Survey : Gear
{
    public Quantity? Index { get; init; }

    public Quantity? Cv { get; init; }

    /// <summary>Its square is added to the variance.</summary>
    public Quantity ExtraSd { get; init; } = Quantity.Default(0);

    /// <summary>As a part of the year. Unless it is set, a survey from a Lowestoft file takes that file's timing.</summary>
    public double Time
    {
        get => StatedTime ?? 0;
        init => StatedTime = value;
    }

    internal double? StatedTime { get; private init; }
}
