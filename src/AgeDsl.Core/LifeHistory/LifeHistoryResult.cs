namespace AgeDsl.Core;

public sealed record LifeHistoryResult
{
    public required int SurvivalFromAge { get; init; }

    public required LifeHistoryReference Reference { get; init; }

    /// <summary>By the name of the error model.</summary>
    public required IReadOnlyDictionary<string, LifeHistoryCase> Cases { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>The estimates from the ages as they stand. Null marks what the data cannot give.</summary>
public sealed record LifeHistoryReference
{
    public double? Linf { get; init; }

    public double? K { get; init; }

    public double? T0 { get; init; }

    public double? Survival { get; init; }

    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyList<double?> MeanLength { get; init; }

    public required IReadOnlyList<double> Composition { get; init; }

    /// <summary>Null unless the species has natural mortality and weight.</summary>
    public HarvestResult? Harvest { get; init; }
}

/// <summary>The estimates after rereading through one error model.</summary>
public sealed record LifeHistoryCase
{
    public required int FailedGrowthFits { get; init; }

    public required int FailedSurvivalEstimates { get; init; }

    public required Bias Linf { get; init; }

    public required Bias K { get; init; }

    public required Bias T0 { get; init; }

    public required Bias Survival { get; init; }

    public required Optimum FMax { get; init; }

    public required Optimum BestFirstCapture { get; init; }

    /// <summary>The read ages that occurred in any replicate.</summary>
    public required IReadOnlyList<int> Ages { get; init; }

    /// <summary>The mean over the replicates in which the age occurred.</summary>
    public required IReadOnlyList<double?> MeanLength { get; init; }

    public required IReadOnlyList<double> Composition { get; init; }

    /// <summary>Yield as it appears at the mean growth parameters.</summary>
    public HarvestResult? Harvest { get; init; }

    /// <summary>What the true stock gets under the advice from misread ages, by rule.</summary>
    public required IReadOnlyDictionary<string, AdviceCost> Advice { get; init; }
}

/// <summary>An estimate over the replicates. Percentages are <c>100 (estimate - reference) / reference</c>.</summary>
public sealed record Bias
{
    public double? Mean { get; init; }

    public double? BiasPercent { get; init; }

    /// <summary>The Monte Carlo standard error of <see cref="BiasPercent"/>.</summary>
    public double? BiasPercentSe { get; init; }

    /// <summary>The 2.5% point of the percent deviation.</summary>
    public double? Low { get; init; }

    /// <summary>The 97.5% point of the percent deviation.</summary>
    public double? High { get; init; }
}

/// <summary>An optimum found at the mean of the replicates' growth parameters.</summary>
public sealed record Optimum
{
    public double? AtMean { get; init; }

    /// <summary>The Monte Carlo standard error, from ten batches of replicates.</summary>
    public double? AtMeanSe { get; init; }

    public double? BiasPercent { get; init; }

    /// <summary>With <see cref="High"/>, the 95% interval from the uncertainty of a fitted error model, where that is asked for.</summary>
    public double? Low { get; init; }

    public double? High { get; init; }
}
