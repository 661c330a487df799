namespace AgeDsl.Core;

public sealed record GrowthResult
{
    /// <summary>With a length or a reading.</summary>
    public required long Fish { get; init; }

    public required long Aged { get; init; }

    public required int SurvivalFromAge { get; init; }

    /// <summary>With the read ages taken as true.</summary>
    public required FittedGrowth Uncorrected { get; init; }

    public required IReadOnlyDictionary<string, FittedGrowth> Cases { get; init; }

    /// <summary>By grouping column, and then by its value.</summary>
    public IReadOnlyDictionary<string, IReadOnlyDictionary<string, GrowthResult>> ByGroup { get; init; } =
        new Dictionary<string, IReadOnlyDictionary<string, GrowthResult>>();

    public IReadOnlyList<string> Warnings { get; init; } = [];
}

/// <summary>One fit of growth. A parameter that is fixed has a standard error of 0.</summary>
public sealed record FittedGrowth
{
    public required bool Converged { get; init; }

    public required double NegativeLogLikelihood { get; init; }

    public required ParameterEstimate Linf { get; init; }

    public required ParameterEstimate K { get; init; }

    public required ParameterEstimate T0 { get; init; }

    /// <summary>Of length at age.</summary>
    public required ParameterEstimate Cv { get; init; }

    public required ParameterEstimate LengthAtZero { get; init; }

    /// <summary>Annual, from the corrected age composition.</summary>
    public required ParameterEstimate Survival { get; init; }

    /// <summary>All that was estimated, under its name, with the readers' own parameters if they were.</summary>
    public required IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; }

    /// <summary>The true ages. The next four lists run in step with them.</summary>
    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyList<double> Length { get; init; }

    public required IReadOnlyList<double?> LengthSe { get; init; }

    public required IReadOnlyList<double> Shares { get; init; }

    public required IReadOnlyList<double?> SharesSe { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }
}
