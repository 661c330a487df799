namespace AgeDsl.Core;

public enum ForecastTarget
{
    SpawningRatio,
    BiomassRatio,
    Msy,

    /// <summary>The mean F of the forecast's fishing years.</summary>
    Recent,
}

public enum ForecastRecruits
{
    Curve,
    Unfished,

    /// <summary>The mean over the forecast's recruit years.</summary>
    Mean,
}

public enum ForecastPart
{
    /// <summary>Growth, weight and maturity.</summary>
    Biology,
    Mortality,
    Selectivity,
}

/// <summary>A spawning biomass to which others are compared.</summary>
public enum ReferenceBiomass
{
    /// <summary>Unfished, under the first year's biology.</summary>
    FirstYear,

    /// <summary>Unfished, under the benchmarks' biology.</summary>
    Benchmark,
    Msy,
}

public enum RuleSubject
{
    FishingMortality,
    Catch,
}

/// <summary>Reference points, the overfishing limit, and the years after the assessment. Each range of years is by default the last year.</summary>
public sealed record Forecast
{
    public int Years { get; init; } = 1;

    /// <summary>Whose F gives the overfishing limit.</summary>
    public ForecastTarget Target { get; init; }

    /// <summary>In place of a target, the sum of the fleets' rates.</summary>
    public double? FishingMortality { get; init; }

    public double SpawningRatio { get; init; } = 0.4;

    public double BiomassRatio { get; init; } = 0.4;

    public Benchmarks Benchmarks { get; init; } = new();

    public ControlRule? Rule { get; init; }

    public YearRange? BiologyYears { get; init; }

    public YearRange? MortalityYears { get; init; }

    public YearRange? SelectivityYears { get; init; }

    /// <summary>Over which F is divided among the fleets, unless they have shares.</summary>
    public YearRange? FishingYears { get; init; }

    /// <summary>What follows its own formulas and tables into the future, in place of a mean over years.</summary>
    public IReadOnlyList<ForecastPart> Continues { get; init; } = [];

    public ForecastRecruits Recruits { get; init; }

    /// <summary>By default all years.</summary>
    public YearRange? RecruitYears { get; init; }

    public double RecruitFactor { get; init; } = 1;

    public IReadOnlyList<KeyValuePair<string, FleetForecast>> Fleets { get; init; } = [];

    /// <summary>On the weight that all fleets take in a year.</summary>
    public double? Cap { get; init; }

    /// <summary>The first year of caps and allocations.</summary>
    public int CappedFrom { get; init; }

    /// <summary>Whether they count landings, and not the dead catch.</summary>
    public bool CapsLandings { get; init; }
}

/// <summary>The conditions under which reference points are found.</summary>
public sealed record Benchmarks
{
    public YearRange? BiologyYears { get; init; }

    public YearRange? SelectivityYears { get; init; }

    /// <summary>By default F is divided among the fleets as in the forecast.</summary>
    public YearRange? FishingYears { get; init; }

    /// <summary>The unfished stock to which steepness refers.</summary>
    public ReferenceBiomass CurveOf { get; init; } = ReferenceBiomass.Benchmark;

    /// <summary>The unfished stock of which the biomass ratio is a share.</summary>
    public ReferenceBiomass BiomassOf { get; init; } = ReferenceBiomass.Benchmark;

    /// <summary>The target that stands for MSY. Null to search for the greatest yield.</summary>
    public ForecastTarget? MsyProxy { get; init; }
}

/// <summary>Lowers the catch from the overfishing limit, by a ramp on spawning biomass and by a buffer.</summary>
public sealed record ControlRule
{
    /// <summary>What falls in a straight line. Null for no ramp.</summary>
    public RuleSubject? Ramp { get; init; }

    /// <summary>The share of the reference biomass at which the ramp reaches 0.</summary>
    public double From { get; init; } = 0.1;

    /// <summary>That at which it reaches the full rate.</summary>
    public double To { get; init; } = 0.4;

    /// <summary>Below this share nothing is caught.</summary>
    public double ClosedBelow { get; init; }

    public ReferenceBiomass Of { get; init; } = ReferenceBiomass.Benchmark;

    public Quantity Buffer { get; init; } = Quantity.Default(1);

    public RuleSubject BufferOn { get; init; }
}

/// <summary>One fleet's part in a forecast. A table may leave out the years in which the rule sets its catch.</summary>
public sealed record FleetForecast
{
    /// <summary>Of F, relative to the other fleets'.</summary>
    public double? Share { get; init; }

    /// <summary>In the fleet's units.</summary>
    public Quantity? DeadCatch { get; init; }

    /// <inheritdoc cref="DeadCatch"/>
    public Quantity? Landings { get; init; }

    public Quantity? FishingMortality { get; init; }

    public double? Cap { get; init; }

    /// <summary>The fleets of a group share one allocation.</summary>
    public string? Group { get; init; }

    /// <summary>Its group's part of the catch, relative to the other groups'.</summary>
    public Quantity? Allocation { get; init; }
}
