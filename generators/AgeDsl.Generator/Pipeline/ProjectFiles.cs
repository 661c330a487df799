namespace AgeDsl.Generator;

/// <summary>
/// What a scenario needs of the rest of its project. It changes only when a scenario is added, removed or renamed, or an included file is
/// edited.
/// </summary>
internal sealed class ProjectFiles : IEquatable<ProjectFiles>
{
    private readonly string[] scenarios;
    private readonly (string Path, string Text)[] included;

    public ProjectFiles(IReadOnlyCollection<ScenarioSource> files)
    {
        HashSet<string> named =
            [.. files.Where(file => file.MayBeScenario).SelectMany(file => file.Includes.Select(file.Resolve).Where(path => path != file.FullPath))];
        included = [.. files.Where(file => named.Contains(file.FullPath)).Select(file => (file.FullPath, file.Text))];
        scenarios = [.. files.Where(file => file.MayBeScenario && !named.Contains(file.FullPath))
            .Select(file => file.Path).OrderBy(path => path, StringComparer.Ordinal)];
    }

    public IEnumerable<string> ClassNames => scenarios.Select(ScenarioSource.ClassNameOf);

    public bool IsScenario(ScenarioSource file) => scenarios.Contains(file.Path);

    public string? TextOf(string fullPath) => included.FirstOrDefault(file => file.Path == fullPath).Text;

    /// <summary>The file that keeps the name when several files would give the same class.</summary>
    public string OwnerOf(string className) =>
        scenarios.First(path => string.Equals(ScenarioSource.ClassNameOf(path), className, StringComparison.OrdinalIgnoreCase));

    public bool Equals(ProjectFiles? other) => other is not null && scenarios.SequenceEqual(other.scenarios) && included.SequenceEqual(other.included);

    public override bool Equals(object? obj) => Equals(obj as ProjectFiles);

    public override int GetHashCode() => scenarios.Length;
}
