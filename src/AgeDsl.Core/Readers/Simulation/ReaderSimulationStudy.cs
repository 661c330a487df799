namespace AgeDsl.Core;

/// <summary>How well reader error is estimated from simulated readings (Punt et al. 2008), and how many fish that takes.</summary>
public sealed record ReaderSimulationStudy : Study<ReaderSimulationResult>
{
    public required AgeRange Ages { get; init; }

    /// <summary>The relative frequency of each true age in the sample.</summary>
    public required Curve Composition { get; init; }

    /// <summary>The true error of each reader. Each reads every fish once.</summary>
    public required IReadOnlyList<KeyValuePair<string, ErrorModel>> Readers { get; init; }

    /// <summary>Of the normal scores of any two readers' errors on one fish.</summary>
    public double Correlation { get; init; }

    /// <summary>The sample sizes.</summary>
    public required IReadOnlyList<int> Fish { get; init; }

    public int Replicates { get; init; } = 250;

    public required IReadOnlyList<KeyValuePair<string, ReaderModel>> Models { get; init; }

    /// <summary>Sets of models, each of which makes an estimator that takes its best.</summary>
    public IReadOnlyList<KeyValuePair<string, IReadOnlyList<string>>> SelectAmong { get; init; } = [];

    public InformationCriterion SelectBy { get; init; }

    /// <summary>By default the quartiles of the composition.</summary>
    public IReadOnlyList<int> ReportAges { get; init; } = [];

    /// <summary>The relative error, in percent, within which 90% of the estimates of each SD should fall.</summary>
    public double? TargetError { get; init; }

    public int Starts { get; init; } = 2;

    public int? Year { get; init; }

    internal override Study WithReplicates(int count) => this with { Replicates = count };

    internal override void Check() => ReaderSimulation.Of(this).Check();

    internal override ReaderSimulationResult Run(StudyContext context) => ReaderSimulation.Of(this).Run(context);
}

public sealed record ReaderSimulationResult
{
    /// <summary>The ages to which the lists of errors belong.</summary>
    public required IReadOnlyList<int> Ages { get; init; }

    public required IReadOnlyList<SimulatedSample> Samples { get; init; }

    /// <summary>For each estimator, the sample size that meets the target error. Null if the largest tried does not.</summary>
    public required IReadOnlyDictionary<string, int?> FishNeeded { get; init; }

    public required IReadOnlyList<string> Warnings { get; init; }

    /// <summary>The first replicate of the smallest sample.</summary>
    internal Readings Example { get; init; } = null!;
}

/// <param name="Estimators">Each model, and each set under <c>select_among</c>.</param>
public sealed record SimulatedSample(int Fish, IReadOnlyDictionary<string, SimulatedEstimator> Estimators);

public sealed record SimulatedEstimator
{
    /// <summary>Replicates without a converged fit. They are left out of the errors.</summary>
    public required int Failed { get; init; }

    /// <summary>The percentage of replicates in which each model was chosen; empty for a single model.</summary>
    public required IReadOnlyDictionary<string, double> SelectedPercent { get; init; }

    public required IReadOnlyDictionary<string, ReaderPerformance> Readers { get; init; }
}

/// <summary>The relative errors at each reported age.</summary>
public sealed record ReaderPerformance(IReadOnlyList<RelativeError> Mean, IReadOnlyList<RelativeError> Sd);
