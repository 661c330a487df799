namespace AgeDsl.Core;

/// <summary>The target from which the catch limit follows. By default 40% of unfished spawning per recruit.</summary>
public sealed record Advice
{
    /// <summary>The share of the most vulnerable age that dies in a year.</summary>
    public double? AnnualMortality { get; init; }

    public double? FishingMortality { get; init; }

    public double? SpawningRatio { get; init; }

    /// <summary>The spawning ratio at whose F the overfishing limit is taken.</summary>
    public double? OverfishingRatio { get; init; }

    /// <summary>Lowers F for a small stock.</summary>
    public AdviceRule? Rule { get; init; }

    /// <summary>The years between are fished as the last was.</summary>
    public int YearsAhead { get; init; } = 1;

    /// <summary>How many years are projected, from that of the limit on.</summary>
    public int ProjectedYears { get; init; } = 5;

    /// <summary>Over which recruits are averaged, for the projection and for B40.</summary>
    public YearRange? RecruitYears { get; init; }

    public double? SpawningTime { get; init; }
}

public enum AdviceRuleForm
{
    /// <summary>The Pacific Fishery Management Council's.</summary>
    FortyTen,

    /// <summary>The North Pacific Fishery Management Council's.</summary>
    Tier3,

    Ices,
}

/// <summary>The share of the target F that a stock is allowed.</summary>
public sealed record AdviceRule
{
    public AdviceRuleForm? Form { get; init; }

    /// <summary>The spawning biomass below which the ICES rule lowers F.</summary>
    public double? Trigger { get; init; }

    /// <summary>In <c>spawners</c> and <c>status</c>, in place of a form.</summary>
    public Quantity? Formula { get; init; }
}
