namespace AgeDsl.Generator;

/// <summary>
/// What a scenario needs of the rest of its project. It changes only when a scenario is added, removed or renamed, or an included file is
/// edited.
/// </summary>
internal sealed class ProjectFiles : IEquatable<ProjectFiles>
{
    private readonly string[] scenarios;
    private readonly (string Path, string Text)[] included;

    private ProjectFiles(string[] scenarios, (string Path, string Text)[] included)
    {
        this.scenarios = scenarios;
        this.included = included;
    }

    public static ProjectFiles Of(IReadOnlyCollection<ScenarioSource> files)
    {
        static IEnumerable<string> IncludedBy(ScenarioSource file) => file.Includes.Select(file.Resolve).Where(path => path != file.FullPath);

        ScenarioSource[] candidates = [.. files.Where(file => file.MayBeScenario)];
        HashSet<string> named = [.. candidates.SelectMany(IncludedBy)];
        IEnumerable<string> scenarios = candidates.Where(file => !named.Contains(file.FullPath)).Select(file => file.Path);
        IEnumerable<(string, string)> included = files.Where(file => named.Contains(file.FullPath)).Select(file => (file.FullPath, file.Text));
        return new ProjectFiles([.. scenarios.OrderBy(path => path, StringComparer.Ordinal)], [.. included]);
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
