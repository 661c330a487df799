namespace AgeDsl.Generator;

/// <summary>The paths of all scenarios in a project. It changes only when a file is added, removed or renamed.</summary>
internal sealed class ProjectFiles(IEnumerable<string> paths) : IEquatable<ProjectFiles>
{
    private readonly string[] paths = [.. paths.OrderBy(path => path, StringComparer.Ordinal)];

    public IEnumerable<string> ClassNames => paths.Select(ScenarioSource.ClassNameOf);

    /// <summary>The file that keeps the name when several files would give the same class.</summary>
    public string OwnerOf(string className) =>
        paths.First(path => string.Equals(ScenarioSource.ClassNameOf(path), className, StringComparison.OrdinalIgnoreCase));

    public bool Equals(ProjectFiles? other) => other is not null && paths.SequenceEqual(other.paths);

    public override bool Equals(object? obj) => Equals(obj as ProjectFiles);

    public override int GetHashCode() => paths.Length;
}
