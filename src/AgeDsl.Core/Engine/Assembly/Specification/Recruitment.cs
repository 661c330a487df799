namespace AgeDsl.Core;

public enum RecruitmentForm
{
    Mean,
    Ricker,
    BevertonHolt,

    /// <summary>Births fall as abundance nears a carrying capacity (Punt and Polacheck).</summary>
    DensityDependent,

    /// <summary>About last year's recruits, in a state-space model.</summary>
    RandomWalk,
}

public sealed record Recruitment
{
    internal const double UsualSteepness = 0.7;

    public RecruitmentForm Form { get; init; }

    /// <summary>Expected recruits from <c>spawners</c> and <c>abundance</c>, in place of a form.</summary>
    public Quantity? Formula { get; init; }

    /// <summary>Mean recruitment. With a curve, that before the first year, and with a steepness the unfished level.</summary>
    public Quantity? Mean { get; init; }

    public Quantity? Steepness { get; init; }

    public Quantity? Alpha { get; init; }

    public Quantity? Beta { get; init; }

    public Quantity? Capacity { get; init; }

    public Quantity? Resilience { get; init; }

    /// <summary>Of log recruits about their expected value.</summary>
    public Quantity Sd { get; init; } = Quantity.Default(0.6);

    /// <summary>Whether the deviations are integrated out, in place of being estimated with a penalty.</summary>
    public bool Random { get; init; }

    /// <summary>Estimates each year's recruits themselves, rather than their deviations.</summary>
    public Quantity? Recruits { get; init; }

    /// <summary>Those that have deviations.</summary>
    public YearRange? Years { get; init; }

    public bool BiasCorrection { get; init; }

    /// <summary>From spawning to recruitment. By default the first age.</summary>
    public int? Lag { get; init; }

    /// <summary>Turns spawning biomass into <c>spawners</c>.</summary>
    public Quantity Fecundity { get; init; } = Quantity.Default(1);

    public double? SpawningTime { get; init; }

    /// <summary>In place of <see cref="Years"/>, runs of years with their own deviations.</summary>
    public IReadOnlyList<KeyValuePair<string, RecruitmentEra>> Eras { get; init; } = [];

    public BiasRamp? BiasRamp { get; init; }

    /// <summary>Of an era's deviations in neighbouring years.</summary>
    public Quantity Correlation { get; init; } = Quantity.Default(0);

    /// <summary>Added to the log of the expected recruits.</summary>
    public Quantity? Shift { get; init; }

    /// <summary>When recruits arrive, as a part of the year.</summary>
    public double Time { get; init; }

    /// <summary>Their share of the recruits, where there are two sexes.</summary>
    public double Females { get; init; } = 0.5;

    /// <summary>Whether recruits depend on their parents.</summary>
    internal bool HasCurve => Form is not (RecruitmentForm.Mean or RecruitmentForm.RandomWalk) || Formula is not null;
}

/// <summary>A run of years with recruitment deviations. It may start before the model does.</summary>
public sealed record RecruitmentEra
{
    public required YearRange Years { get; init; }

    /// <summary>Estimated, unless they are given.</summary>
    public Quantity Deviations { get; init; } = new();

    public bool SumToZero { get; init; }

    /// <summary>False leaves it out of the bias correction.</summary>
    public bool BiasCorrection { get; init; } = true;

    public double Emphasis { get; init; } = 1;

    /// <summary>Of a further penalty, which takes the deviations as independent.</summary>
    public double ExtraEmphasis { get; init; }

    /// <summary>Where its expected recruits come from.</summary>
    public ForecastRecruits Recruits { get; init; }

    /// <summary>Those of a mean. They lie before the era.</summary>
    public YearRange? RecruitYears { get; init; }

    public double RecruitFactor { get; init; } = 1;
}

/// <summary>The share of the full bias correction in each year (Methot and Taylor 2011).</summary>
public sealed record BiasRamp
{
    /// <summary>Four years: it leaves 0, reaches its top, leaves its top and reaches 0.</summary>
    public required IReadOnlyList<double> Years { get; init; }

    public double Top { get; init; } = 1;

    internal double In(double year) => year switch
    {
        _ when year <= Years[0] => 0,
        _ when year <= Years[1] => Top * (year - Years[0]) / (Years[1] - Years[0]),
        _ when year <= Years[2] => Top,
        _ when year <= Years[3] => Top * (Years[3] - year) / (Years[3] - Years[2]),
        _ => 0,
    };
}

public enum FirstYearForm
{
    /// <summary>Equilibrium, with a recruitment deviation for each age.</summary>
    Deviations,
    Equilibrium,
    Free,
}

public sealed record FirstYear
{
    public FirstYearForm Form { get; init; }

    /// <summary>The ages with a deviation or a free number. With free numbers, the others have no fish.</summary>
    public AgeRange? Ages { get; init; }

    public Quantity? Numbers { get; init; }

    /// <summary>Before the first year.</summary>
    public Quantity FishingMortality { get; init; } = Quantity.Default(0);

    /// <summary>The fleets whose selectivity that F has. By default those that fish first, weighted by their F.</summary>
    public IReadOnlyList<string> Fleet { get; init; } = [];

    /// <summary>Whether earlier fishing lowered recruitment along the curve.</summary>
    public bool OnCurve { get; init; } = true;

    /// <summary>Added to the log of the earlier recruits.</summary>
    public Quantity? Shift { get; init; }

    public double ShiftEmphasis { get; init; } = 1;
}
