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

    private double? Spread(int sign) => CatchLimitSe / CatchLimit is { } cv && double.IsFinite(cv)
        ? Math.Exp(sign * NormalPoints.Of95 * double.Hypot(cv, LogSeFromErrorModel ?? 0))
        : null;
}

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

    public IReadOnlyList<string> Warnings { get; init; } = [];

    /// <summary>Two objectives can be compared only if these are equal.</summary>
    internal double[] DataAndWeights { get; init; } = [];

    internal IReadOnlyList<Observation> Observations { get; init; } = [];

    internal IReadOnlyList<ErrorModel> ErrorModels { get; init; } = [];

    /// <summary>The parameters that are not one of a series by year or age.</summary>
    internal IReadOnlyList<Slot> MainParameters { get; init; } = [];
}

/// <param name="Ssb">With one year left out, then two, and so on. Empty where that fit did not converge.</param>
/// <param name="MohnsRho">The mean relative difference of each one's last spawning biomass from the full fit's.</param>
public sealed record Retrospective(IReadOnlyList<IReadOnlyList<double>> Ssb, double MohnsRho);
