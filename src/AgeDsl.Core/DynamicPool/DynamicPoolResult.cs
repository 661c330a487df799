namespace AgeDsl.Core;

public sealed record DynamicPoolResult
{
    /// <summary>The stock as true ages show it.</summary>
    public required DynamicPoolCase Reference { get; init; }

    /// <summary>By the name of the error model or perceived species.</summary>
    public required IReadOnlyDictionary<string, DynamicPoolCase> Cases { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}

/// <summary>An unfished stock as one way of ageing shows it. Biomass is per fish of the first age, and yield per recruit.</summary>
public sealed record DynamicPoolCase
{
    /// <summary>Minus the slope of log numbers on read age.</summary>
    public double? ApparentMortality { get; init; }

    /// <summary>With the next, the 95% interval from the uncertainty of a fitted error model, where that is asked for.</summary>
    public double? ApparentMortalityLow { get; init; }

    public double? ApparentMortalityHigh { get; init; }

    /// <summary>The read ages from which that slope is taken.</summary>
    public IReadOnlyList<int> CatchCurveAges { get; init; } = [];

    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyList<double> Proportions { get; init; }

    /// <summary>The mean weight of the fish read at each age; null where none is.</summary>
    public required IReadOnlyList<double?> Weights { get; init; }

    public required IReadOnlyList<double> Biomass { get; init; }

    public required int AgeOfGreatestBiomass { get; init; }

    /// <summary>Yield with the apparent weights and the apparent mortality.</summary>
    public HarvestResult? Harvest { get; init; }

    /// <summary>Yield with the apparent weights only.</summary>
    public required HarvestResult HarvestWithTrueMortality { get; init; }

    public double? YieldBiasPercent { get; init; }

    public required double YieldBiasFromWeightsPercent { get; init; }

    public YieldSurface? Isopleths { get; init; }

    /// <summary>What the true stock gets under the advice from these ages, by rule.</summary>
    public required IReadOnlyDictionary<string, AdviceCost> Advice { get; init; }

    /// <summary>Whether its matrix is by groups of read ages, so that its catch curve rests on how they are spread.</summary>
    internal bool RestsOnSpread { get; init; }
}
