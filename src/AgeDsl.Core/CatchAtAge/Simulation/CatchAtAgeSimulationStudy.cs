namespace AgeDsl.Core;

/// <summary>Fits a population model to its own simulated data under other assumptions about ageing error (Punt and Polacheck).</summary>
public sealed record CatchAtAgeSimulationStudy : Study<CatchAtAgeSimulationResult>
{
    public required PopulationModel Model { get; init; }

    /// <summary>The operating model. A parameter that it leaves out is at its start, and deviations are 0.</summary>
    public ModelCase Truth { get; init; } = new();

    public IReadOnlyList<KeyValuePair<string, ModelCase>> Estimators { get; init; } = [];

    /// <summary>With sampling error, beside the fit to exact data.</summary>
    public int Replicates { get; init; }

    public IReadOnlyList<DataKind> SamplingError { get; init; } = Enum.GetValues<DataKind>();

    /// <summary>Whether each replicate's truth draws its own deviations and random walks.</summary>
    public bool ProcessError { get; init; }

    /// <summary>By default 1, or as many as the model states.</summary>
    public int? Starts { get; init; }

    public EffectSizeSearch? EffectSize { get; init; }

    internal int StartCount => Starts ?? Math.Max(1, Model.StartAt.Count);

    internal override Study WithReplicates(int count) => Replicates == 0 ? this : this with { Replicates = count };

    internal override void Check() => Review();

    internal override InputReview Review() => new PopulationSimulation(this).Review();

    internal override CatchAtAgeSimulationResult Run(StudyContext context) => new PopulationSimulation(this).Run(context);
}

/// <summary>Asks how far a parameter of the true error model must move before the first estimator shows a false trend in abundance.</summary>
public sealed record EffectSizeSearch
{
    public required string Parameter { get; init; }

    /// <summary>The value without bias.</summary>
    public required double From { get; init; }

    public required double To { get; init; }

    /// <summary>The error, in percent, in the ratio of last to first abundance, in any stock.</summary>
    public required double Threshold { get; init; }

    public YearRange? Years { get; init; }
}

public sealed record CatchAtAgeSimulationResult
{
    /// <summary>Without process error.</summary>
    public required PopulationState Truth { get; init; }

    /// <summary>Each estimator on exact data.</summary>
    public required IReadOnlyDictionary<string, AssessmentCase> Cases { get; init; }

    /// <summary>Each estimator over the replicates; empty if there are none.</summary>
    public required IReadOnlyDictionary<string, EstimatorPerformance> Replicates { get; init; }

    public EffectSize? EffectSize { get; init; }

    /// <summary>The data of the first replicate, or else the exact data.</summary>
    internal IReadOnlyList<Observation> Example { get; init; } = [];

    internal PopulationState ExampleTruth { get; init; } = null!;

    internal IReadOnlyList<ErrorModel> TrueErrorModels { get; init; } = [];
}

public sealed record EstimatorPerformance
{
    /// <summary>Fits that did not converge. They are left out of the errors.</summary>
    public required int Failed { get; init; }

    /// <summary>Converged fits for which another start ended at an optimum nearly as good.</summary>
    public required int RivalOptima { get; init; }

    public required int OnBound { get; init; }

    /// <summary>For all stocks together, by figure.</summary>
    public required IReadOnlyDictionary<string, FigurePerformance> Figures { get; init; }

    /// <summary>For each stock, or under <c>all</c> for the only one.</summary>
    public required IReadOnlyDictionary<string, Envelope> Abundance { get; init; }
}

/// <param name="CoveragePercent">How often the lognormal 95% interval held the truth, among the fits that have one.</param>
/// <param name="Intervals">How many have one.</param>
public sealed record FigurePerformance(RelativeError Error, double CoveragePercent, int Intervals);

/// <summary>The 5%, 50% and 95% points in each year.</summary>
public sealed record Envelope(IReadOnlyList<double> Low, IReadOnlyList<double> Median, IReadOnlyList<double> High)
{
    internal static Envelope Of(int years, Func<int, IEnumerable<double>> valuesIn)
    {
        double[] Points(double share) => [.. Enumerable.Range(0, years).Select(year => valuesIn(year).Point(share))];

        return new Envelope(Points(0.05), Points(0.5), Points(0.95));
    }
}

/// <param name="Value">The least bias found to pass the threshold; null if none tried does.</param>
/// <param name="Tried">Each value in the order tried.</param>
/// <param name="FalseTrendPercent">For each; null where the fit did not converge.</param>
public sealed record EffectSize(double? Value, IReadOnlyList<double> Tried, IReadOnlyList<double> FalseTrendPercent)
{
    /// <summary>Whether the false trend leaps past the threshold at the value, as it does where a fit changes its optimum.</summary>
    public bool IsJump { get; init; }

    /// <summary>The false trend at the nearest value tried that does not pass the threshold.</summary>
    public double? TrendBeforePercent { get; init; }

    /// <summary>The false trend at the value.</summary>
    public double? TrendAfterPercent { get; init; }
}
