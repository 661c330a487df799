namespace AgeDsl.Core;

/// <summary>Manages a fitted stock for decades under several procedures, with the assessment in the loop.</summary>
public sealed record ClosedLoopStudy : Study<ClosedLoopResult>
{
    public required CatchAtAgeStudy Assessment { get; init; }

    /// <summary>The case whose fit is the true stock. By default the first.</summary>
    public string? Truth { get; init; }

    /// <summary>The first is the one with which the others are compared.</summary>
    public required IReadOnlyList<KeyValuePair<string, ManagementProcedure>> Procedures { get; init; }

    public int Years { get; init; } = 30;

    public int Replicates { get; init; } = 100;

    /// <summary>The share of unfished spawning biomass below which the stock is at risk.</summary>
    public double Limit { get; init; } = 0.2;

    /// <summary>Whether the true stock draws its recruits and its other deviations.</summary>
    public bool ProcessError { get; init; } = true;

    internal string TruthName => Truth ?? Assessment.Cases[0].Key;

    internal override Study WithReplicates(int count) => this with { Replicates = count };

    internal override void Check() => new ClosedLoop(this).Check();

    internal override ClosedLoopResult Run(StudyContext context) => new ClosedLoop(this).Run(context);
}

/// <summary>One way to set the catch.</summary>
public sealed record ManagementProcedure
{
    /// <summary>What the estimator assumes in every year. By default it knows the true error.</summary>
    public AgeingError? AssumedError { get; init; }

    /// <summary>How fish are misread from now on. By default as they were.</summary>
    public AgeingError? TrueError { get; init; }

    /// <summary>By default the assessment's.</summary>
    public Advice? Advice { get; init; }

    /// <summary>The years from one assessment to the next, in which the catch limit stays the same.</summary>
    public int Interval { get; init; } = 1;

    /// <summary>Whether the advice comes from the true stock itself, with no sampling and no fit.</summary>
    public bool PerfectInformation { get; init; }
}

public sealed record ClosedLoopResult
{
    public required IReadOnlyList<int> Year { get; init; }

    /// <summary>Where the true stock would settle without fishing.</summary>
    public required double UnfishedSsb { get; init; }

    public required IReadOnlyDictionary<string, ProcedureOutcome> Procedures { get; init; }

    internal IReadOnlyList<string> Warnings { get; init; } = [];

    internal IReadOnlyList<ErrorModel> ErrorModels { get; init; } = [];
}

/// <summary>A mean over the replicates, with its Monte Carlo standard error.</summary>
public sealed record MonteCarloMean(double Mean, double Se);

/// <param name="Catch">The mean yearly dead catch.</param>
/// <param name="CatchVariability">The mean change in the catch from one year to the next, as a share of the mean catch.</param>
/// <param name="Ssb">The mean over the years.</param>
/// <param name="Risk">The share of years in which spawning biomass is below the limit.</param>
/// <param name="RiskEver">The share of replicates in which it is so in any year.</param>
public sealed record LoopPerformance(
    MonteCarloMean Catch, MonteCarloMean CatchVariability, MonteCarloMean Ssb, MonteCarloMean LastSsb, MonteCarloMean Risk, MonteCarloMean RiskEver);

public sealed record ProcedureOutcome
{
    public required LoopPerformance Performance { get; init; }

    /// <summary>Less the first procedure's, replicate by replicate.</summary>
    public required LoopPerformance Difference { get; init; }

    public required int Assessments { get; init; }

    /// <summary>Assessments that gave no limit. The limit before them stayed in force.</summary>
    public required int Failed { get; init; }

    /// <summary>Years in which the stock could not give the limit.</summary>
    public required int Shortfalls { get; init; }

    public required Envelope Ssb { get; init; }

    public required Envelope Catch { get; init; }
}
