using System.Text.Json.Serialization;

namespace AgeDsl.Core;

public sealed record CatchAtAgeResult
{
    /// <summary>The first is the one with which the others are compared.</summary>
    public required IReadOnlyDictionary<string, AssessmentCase> Cases { get; init; }
}

/// <summary>A stock's history and advice, true or estimated. Standard errors are null for a truth, and where the Hessian gives none.</summary>
public record StockState
{
    public required StockSeries Series { get; init; }

    public required IReadOnlyList<int> Ages { get; init; }

    /// <summary>By age, in the last year.</summary>
    public required IReadOnlyList<double> NaturalMortality { get; init; }

    public required CatchAdvice Advice { get; init; }

    /// <summary>Null unless it is a case of an assessment of one stock, or has a forecast.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Outlook? Outlook { get; init; }
}

/// <summary>A whole model's state. With several stocks, amounts are their sums and rates the highest among them.</summary>
public record PopulationState : StockState
{
    /// <summary>Empty unless there are several.</summary>
    public required IReadOnlyDictionary<string, StockState> Stocks { get; init; }

    /// <summary>By gear and then by age, in its last year.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> Selectivity { get; init; }
}

public sealed record StockSeries
{
    public required IReadOnlyList<int> Year { get; init; }

    public required IReadOnlyList<double> Ssb { get; init; }

    public IReadOnlyList<double>? SsbSe { get; init; }

    public required IReadOnlyList<double> Recruits { get; init; }

    public IReadOnlyList<double>? RecruitsSe { get; init; }

    public required IReadOnlyList<double> Biomass { get; init; }

    public required IReadOnlyList<double> Abundance { get; init; }

    public IReadOnlyList<double>? AbundanceSe { get; init; }

    public IReadOnlyList<double>? CarryingCapacity { get; init; }

    /// <summary>Of the most heavily fished age.</summary>
    public required IReadOnlyList<double> FishingMortality { get; init; }

    /// <summary>The plain mean over the ages.</summary>
    public required IReadOnlyList<double> MeanFishingMortality { get; init; }

    /// <summary>The plain mean over the ages of <c>fbar</c>, by default all.</summary>
    public IReadOnlyList<double> Fbar { get; init; } = [];

    public IReadOnlyList<double>? FbarSe { get; init; }

    /// <summary>The greatest share of any age that dies in the year.</summary>
    public required IReadOnlyList<double> AnnualMortality { get; init; }
}

public sealed record CatchAdvice
{
    public required int Year { get; init; }

    public required double CatchLimit { get; init; }

    public double? CatchLimitSe { get; init; }

    /// <summary>The standard error of the log limit that comes from a fitted error model. It is part of the interval.</summary>
    public double? LogSeFromErrorModel { get; init; }

    /// <summary>With <see cref="High"/>, a lognormal 95% interval.</summary>
    public double? Low => CatchLimit * Spread(-1);

    public double? High => CatchLimit * Spread(1);

    /// <summary>From the first case's limit.</summary>
    public double? ChangePercent { get; init; }

    /// <summary>With the next, a 95% interval of that change. Null unless both cases have the same data and weights.</summary>
    public double? ChangeLowPercent { get; init; }

    public double? ChangeHighPercent { get; init; }

    public required double FishingMortality { get; init; }

    public required double F40 { get; init; }

    public required double B40 { get; init; }

    /// <summary>The spawning biomass of mean recruits at the target F, or a forecast's target biomass.</summary>
    public double TargetSsb { get; init; }

    /// <summary>The dead catch at the F of overfishing. This and the rest need a forecast or an overfishing ratio.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? OverfishingLimit { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? OverfishingLimitSe { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Change? OverfishingLimitChange { get; init; }

    /// <summary>Spawning biomass in the year of the advice, over the unfished one.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? Depletion { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public double? DepletionSe { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public Change? DepletionChange { get; init; }

    private double? Spread(int sign) => CatchLimitSe / CatchLimit is { } cv && double.IsFinite(cv)
        ? Math.Exp(sign * NormalPoints.Of95 * double.Hypot(cv, LogSeFromErrorModel ?? 0))
        : null;
}

/// <summary>From the first case, with its 95% interval if both cases have the same data and weights.</summary>
public sealed record Change(double Percent, double? LowPercent, double? HighPercent);

/// <summary>One fit. If it failed, its figures are undefined and its warnings say why.</summary>
public sealed record AssessmentCase : PopulationState
{
    [System.Diagnostics.CodeAnalysis.SetsRequiredMembers]
    internal AssessmentCase(PopulationState state)
        : base(state)
    {
    }

    public bool Converged { get; init; }

    /// <summary>Whether the data leave some parameter undetermined.</summary>
    public bool Singular { get; init; }

    public double Objective { get; init; }

    /// <summary>How far the objective is above the lowest among the cases with the same data and weights. Null if there is no other.</summary>
    public double? AboveBest { get; init; }

    /// <summary>Whether that is more than 100.</summary>
    public bool FarWorse => AboveBest > CaseComparison.FarWorse;

    public int ParameterCount { get; init; }

    public int StartsAtBest { get; init; }

    public IReadOnlyDictionary<string, double> Components { get; init; } = new Dictionary<string, double>();

    public IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; } = new Dictionary<string, ParameterEstimate>();

    public Retrospective? Retrospective { get; init; }

    /// <summary>By the name of the parameter.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, IReadOnlyList<ProfilePoint>>? Profiles { get; init; }

    /// <summary>By composition, what multiplies its sample sizes.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IReadOnlyDictionary<string, double>? FrancisWeights { get; init; }

    /// <summary>How many are integrated out.</summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public int RandomEffects { get; init; }

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Two objectives can be compared only if these are equal.</summary>
    internal double[] DataAndWeights { get; init; } = [];

    internal IReadOnlyList<Observation> Observations { get; init; } = [];

    internal IReadOnlyList<DataFit> Fits { get; init; } = [];

    internal IReadOnlyList<StartOutcome> Starts { get; init; } = [];

    internal IReadOnlyList<AtAgeHistory> AtAge { get; init; } = [];

    internal IReadOnlyList<ErrorModel> ErrorModels { get; init; } = [];

    /// <summary>The parameters that are not one of a series by year or age.</summary>
    internal IReadOnlyList<Slot> MainParameters { get; init; } = [];
}

/// <summary>Where one start of a search ended.</summary>
internal sealed record StartOutcome(double Objective, bool Converged);

/// <summary>One sex of one stock, by year and then by age.</summary>
internal sealed record AtAgeHistory(string? Stock, string? Sex, double[] Numbers, double[] FishingMortality);
