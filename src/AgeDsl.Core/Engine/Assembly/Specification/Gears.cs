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

    /// <summary>All at once after half the year's natural deaths (Pope 1972).</summary>
    MidYear,
}

/// <summary>What an index measures.</summary>
public enum IndexSubject
{
    SelectedFish,

    /// <summary>That of the survey's fleet.</summary>
    FishingMortality,
    Spawners,

    /// <summary>Spawners as a share of the unfished ones.</summary>
    Depletion,
    Recruits,
    RecruitmentDeviation,

    /// <summary>The exponential of the deviation.</summary>
    RecruitmentFactor,
    SpawnersTimesFactor,

    /// <summary>The dead catch of all fleets, in weight.</summary>
    Catch,

    Fbar,
}

/// <summary>What an index is, of its lognormal distribution.</summary>
public enum CatchabilityCentre
{
    Median,
    Mean,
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

    /// <summary>A second curve, which multiplies the first.</summary>
    public Selectivity? AgeSelectivity { get; init; }

    /// <summary>The share of the caught fish that is kept.</summary>
    public Quantity? Retention { get; init; }

    /// <summary>The share of the discarded fish that dies. By default all do.</summary>
    public Quantity? DiscardMortality { get; init; }

    /// <summary>Of a fish in this gear, in place of the model's.</summary>
    public Quantity? Weight { get; init; }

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

    /// <summary>Its catch or index at each age.</summary>
    public NumbersAtAge? AtAge { get; init; }

    public IReadOnlyList<KeyValuePair<string, SampleSet>> Samples { get; init; } = [];

    internal CatchUnits? StatedUnits { get; private init; }

    /// <summary>For each set of data that rests on read ages, its own choice of error.</summary>
    internal IEnumerable<AgeingError?> AgeingErrors =>
    [
        .. new[] { Ages, AgeLengthKeys }.OfType<Composition>().Select(composition => composition.AgeingError),
        .. Samples.Where(set => set.Value.IsAged).Select(set => set.Value.AgeingError),
        .. new[] { AtAge }.OfType<NumbersAtAge>().Select(numbers => numbers.AgeingError),
    ];

    internal IEnumerable<Composition> Compositions => new[] { Ages, Lengths, AgeLengthKeys }.OfType<Composition>();
}

public sealed record Fleet : Gear
{
    internal const double UsualSd = 0.05;

    public Quantity? Catch { get; init; }

    public Quantity? Effort { get; init; }

    /// <summary>Of the log of effort. With it, F deviates from catchability times effort.</summary>
    public Quantity? EffortSd { get; init; }

    /// <summary>Whether those deviations are integrated out.</summary>
    public bool RandomEffort { get; init; }

    /// <summary>In place of a selectivity and a rate.</summary>
    public FishingWalk? FishingAtAge { get; init; }

    /// <summary>By default free for each year. For a catch at the start of the year, the share that is taken.</summary>
    public Quantity? FishingMortality { get; init; }

    public CatchTiming Timing { get; init; }

    /// <summary>Whether F is solved from the catch in each year, in place of being estimated.</summary>
    public bool ExactCatch { get; init; }

    public EarlierFishing? Earlier { get; init; }

    /// <summary>Whether its rate of fishing is stated, and so needs no catch.</summary>
    internal bool IsDriven => Effort is not null || FishingMortality is not null || FishingAtAge is not null;

    /// <summary>Whether its rate follows from its catch, with nothing to estimate.</summary>
    internal bool IsCatchExact => !IsDriven && (ExactCatch || Timing == CatchTiming.MidYear || (Timing == CatchTiming.StartOfYear && Sd is null));
}

/// <summary>A fleet's steady fishing before the first year.</summary>
public sealed record EarlierFishing
{
    public required Quantity FishingMortality { get; init; }

    /// <summary>In each of those years, as an observation.</summary>
    public double? Catch { get; init; }

    /// <summary>Of the log of that catch.</summary>
    public double Sd { get; init; } = Fleet.UsualSd;

    public double Emphasis { get; init; } = 1;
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

    /// <summary>The time of the index in each year, where that changes.</summary>
    public Quantity? Times { get; init; }

    /// <summary>The fleet whose selectivity, retention and timing it has, as a catch per unit of effort does.</summary>
    public string? Fleet { get; init; }

    public IndexSubject Of { get; init; }

    /// <summary>Has catchability found in closed form, in place of being a parameter.</summary>
    public CatchabilityCentre? AnalyticCatchability { get; init; }

    /// <summary>The index is catchability times (amount + offset)^power.</summary>
    public Quantity? Power { get; init; }

    /// <inheritdoc cref="Power"/>
    public Quantity? Offset { get; init; }

    public SeriesDistribution Distribution { get; init; }

    /// <summary>Puts Student's t in place of the normal.</summary>
    public double? DegreesOfFreedom { get; init; }

    internal double? StatedTime { get; private init; }
}
