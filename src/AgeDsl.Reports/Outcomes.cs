using System.Text.Json.Nodes;

namespace AgeDsl.Reports;

/// <summary>All that a run of one scenario produced.</summary>
internal sealed record ScenarioOutcome(
    string Title, string? Description, string FileName, string Hash, long Seed, IReadOnlyList<InputRecord> Inputs, IReadOnlyList<AnalysisOutcome> Analyses)
{
    /// <summary>The scenario's own, in place of the standard one.</summary>
    public MarkdownTemplate? Template { get; init; }

    public ReportUnits Units { get; init; } = new();

    public IReadOnlyDictionary<string, string> Labels { get; init; } = new Dictionary<string, string>();

    public bool Fails => Analyses.SelectMany(analysis => analysis.Expectations).Any(expected => expected.Fails);
}

/// <param name="Results">The analysis's entry in results.json.</param>
internal sealed record AnalysisOutcome(string Name, string? Title, IReadOnlyList<StudyOutcome> Runs, JsonNode Results,
    IReadOnlyList<ExpectationOutcome> Expectations)
{
    /// <summary>What the reading of its files found.</summary>
    public IReadOnlyList<string> FileWarnings { get; init; } = [];
}

/// <param name="Parameters">The varied values; none unless the analysis has <c>vary</c>.</param>
internal sealed record StudyOutcome(IReadOnlyDictionary<string, double> Parameters, Study Study, object Result)
{
    public InputReview Review { get; init; } = new([]);
}

/// <param name="Path">Null if the bound is a plain number.</param>
internal sealed record Bound(double? Value, string? Path);

/// <summary>One entry of <c>expect</c>, judged. It has either an expected value or bounds.</summary>
internal sealed record ExpectationOutcome(string Path, string Obtained, bool IsMet)
{
    public string? Expected { get; init; }

    public string? Tolerance { get; init; }

    /// <summary>The expected value, if it is a number.</summary>
    public double? Published { get; init; }

    public Bound? Above { get; init; }

    public Bound? Below { get; init; }

    public string? Claim { get; init; }

    public string? Label { get; init; }

    public string? Source { get; init; }

    public string? KnownDifference { get; init; }

    public bool Fails => !IsMet && KnownDifference is null;
}
