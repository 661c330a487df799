namespace AgeDsl.Core;

public sealed record ReaderErrorResult
{
    /// <summary>The sound model with the lowest criterion. If none is sound, the best that converged, or else the best of all.</summary>
    public required string Selected { get; init; }

    /// <summary>Whether the selected model fails its test at the 1% level.</summary>
    public bool LackOfFit => FitTest?.P < ReaderFitTest.Level;

    public ReaderFitTest? FitTest { get; init; }

    /// <summary>The fish in the selected model's likelihood.</summary>
    public required double Fish { get; init; }

    public required IReadOnlyDictionary<string, FittedReaders> Models { get; init; }

    /// <summary>Under the selected model, for the pairs of readers that share most fish.</summary>
    public required IReadOnlyList<PairedCounts> Counts { get; init; }

    public required IReadOnlyList<SurprisingFish> Surprising { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>Tells draws of this fit from those of others.</summary>
    internal ulong RandomKey { get; init; }
}

/// <summary>One model's fit.</summary>
public sealed record FittedReaders
{
    /// <summary>No parameter, and no true age's share, can move within its bounds to any gain.</summary>
    public required bool Converged { get; init; }

    public required double NegativeLogLikelihood { get; init; }

    /// <summary>With penalties.</summary>
    public required double Objective { get; init; }

    public required int ParameterCount { get; init; }

    public required double Aic { get; init; }

    public required double Bic { get; init; }

    /// <summary>Its share of the evidence among the sound models, by the chosen criterion.</summary>
    public double Weight { get; init; }

    /// <summary>Why it is not selected over a sound model. Null if it is sound.</summary>
    public string? Flaw { get; init; }

    public required int StartsAtBest { get; init; }

    public required IReadOnlyDictionary<string, ParameterEstimate> Parameters { get; init; }

    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyDictionary<string, ReaderCurves> Readers { get; init; }

    /// <summary>The share of each true age, for each group of fish.</summary>
    public required IReadOnlyDictionary<string, IReadOnlyList<double>> TrueAgeShares { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    internal FitSummary Summary { get; init; } = null!;
}

/// <summary>The expected reading and its SD at each age. Standard errors take parameters on a bound as known.</summary>
public sealed record ReaderCurves(IReadOnlyList<double> Mean, IReadOnlyList<double?> MeanSe, IReadOnlyList<double> Sd, IReadOnlyList<double?> SdSe);

/// <summary>How often two readings were each pair of ages. The lists run in step, over the pairs that were seen or expected.</summary>
public sealed record PairedCounts(
    string First, string Second, IReadOnlyList<int> FirstAge, IReadOnlyList<int> SecondAge, IReadOnlyList<double> Observed, IReadOnlyList<double> Predicted);

/// <param name="Chance">That of its least likely reading, given its others.</param>
public sealed record SurprisingFish(string Fish, double Count, string Readings, double Chance);
