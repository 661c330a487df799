using System.Text.Json.Nodes;

namespace AgeDsl.Reports;

/// <summary>All that a run of one scenario produced.</summary>
internal sealed record ScenarioOutcome(
    string Title, string? Description, string FileName, string Hash, long Seed, IReadOnlyList<InputRecord> Inputs, IReadOnlyList<AnalysisOutcome> Analyses)
{
    /// <summary>The scenario's own, in place of the standard one.</summary>
    public MarkdownTemplate? Template { get; init; }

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

    public string Label => string.Join(", ", Parameters.Select(parameter => $"{parameter.Key} = {Exact(parameter.Value)}"));
}

internal sealed record ExpectationOutcome(string Path, string Expected, string Obtained, string Tolerance, bool IsMet, string? Source, string? KnownDifference)
{
    public bool Fails => !IsMet && KnownDifference is null;
}
