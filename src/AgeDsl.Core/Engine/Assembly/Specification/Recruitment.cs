namespace AgeDsl.Core;

public enum RecruitmentForm
{
    Mean,
    Ricker,
    BevertonHolt,

    /// <summary>Births fall as abundance nears a carrying capacity (Punt and Polacheck).</summary>
    DensityDependent,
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

    /// <summary>Whether recruits depend on their parents.</summary>
    internal bool HasCurve => Form != RecruitmentForm.Mean || Formula is not null;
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
}
