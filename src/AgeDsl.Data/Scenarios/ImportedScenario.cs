namespace AgeDsl.Data;

/// <summary>Another program's model as a scenario.</summary>
/// <param name="Files">The text of each file that it reads, by its path from the scenario.</param>
/// <param name="Notes">Where it differs from that program's own run, in sentences.</param>
internal sealed record ImportedScenario(string Yaml, IReadOnlyDictionary<string, string> Files, IReadOnlyList<string> Notes);
