namespace AgeDsl.Runner;

/// <summary>A compiled scenario file.</summary>
public sealed record Scenario
{
    /// <summary>The file's name without its extension.</summary>
    public required string Name { get; init; }

    public string? Title { get; init; }

    public string? Description { get; init; }

    public ReportUnits Units { get; init; } = new();

    /// <summary>What the report calls a case, a gear, a model or any other name.</summary>
    public IReadOnlyList<KeyValuePair<string, string>> Labels { get; init; } = [];

    public long Seed { get; init; } = 1;

    /// <summary>The scenario file. Its data files are found relative to it.</summary>
    public required string Path { get; init; }

    /// <summary>SHA-256 of the scenario's text, and of the files that it includes.</summary>
    public required string Hash { get; init; }

    public required IReadOnlyList<DataFile> Files { get; init; }

    public required IReadOnlyList<Analysis> Analyses { get; init; }

    public TemplateFile? Template { get; init; }

    internal IEnumerable<DataFile> Inputs => Template is null ? Files : Files.Append(Template);

    internal InputRefusedException Refusal(Rule rule, Place place, string message) => new(new Problem(rule, Path, place.Position, message));
}
