namespace AgeDsl.Runner;

/// <summary>A folder of scenarios, with their reports in <c>reports</c>.</summary>
/// <param name="Path">Empty for the current folder.</param>
internal sealed record ScenarioFolder(string Path)
{
    public const string ReportsName = "reports";

    private static readonly string[] ForeignFolders = ["bin", "obj", "node_modules", ReportsName];

    public string Reports => System.IO.Path.Combine(Path, ReportsName);

    private string Place => Path.Length == 0 ? "." : Path;

    public static ScenarioFolder Of(string scenarioFile) => new(System.IO.Path.GetDirectoryName(scenarioFile) ?? "");

    public bool Is(string folder) => FullName(folder) == FullName(Place);

    /// <summary>Its scenarios, and the files that they include, without the YAML of other tools.</summary>
    public string[] OwnFiles()
    {
        IEnumerable<string> names = Directory.Exists(Place) ? Directory.EnumerateFiles(Place).Select(NameOf) : [];
        IEnumerable<string> yaml = names.Where(ScenarioSigns.HasExtension).Order(StringComparer.Ordinal);
        return [.. yaml.Select(name => System.IO.Path.Combine(Path, name)).Where(file => ScenarioSigns.IsOwn(TextOf(file)))];
    }

    /// <summary>The files that have analyses, and so a report.</summary>
    public IEnumerable<string> Scenarios() => OwnFiles().Where(file => ScenarioSigns.HasAnalyses(TextOf(file)));

    public IEnumerable<string> NestedScenarios()
    {
        IEnumerable<DirectoryInfo> inner = new DirectoryInfo(Place).EnumerateDirectories()
            .Where(folder => folder.LinkTarget is null && !folder.Name.StartsWith('.') && !ForeignFolders.Contains(folder.Name));
        IEnumerable<ScenarioFolder> folders = inner.Select(folder => new ScenarioFolder(System.IO.Path.Combine(Path, folder.Name)));
        return folders.SelectMany(folder => folder.Scenarios().Concat(folder.NestedScenarios()));
    }

    /// <summary>The scenario whose report has this name, if there is one.</summary>
    public string? ScenarioOf(string reportName) => OwnFiles().FirstOrDefault(file => StemOf(file) == reportName);

    /// <summary>The results.json of each report whose scenario is gone.</summary>
    public IEnumerable<string> Orphans()
    {
        HashSet<string> named = [.. OwnFiles().Select(StemOf)];
        IEnumerable<string> reports = Directory.Exists(Reports) ? Directory.EnumerateDirectories(Reports) : [];
        IEnumerable<string> unnamed = reports.Where(report => !named.Contains(NameOf(report))).Order(StringComparer.Ordinal);
        return unnamed.Select(report => System.IO.Path.Combine(report, ResultsJson.FileName)).Where(File.Exists);
    }

    /// <summary>Refuses a scenario whose report would share a folder with another's, here or on Windows and macOS.</summary>
    public void RefuseTwinOf(string scenario)
    {
        bool IsTwin(string name) =>
            ScenarioSigns.HasExtension(name) && StemOf(name).Equals(StemOf(scenario), StringComparison.OrdinalIgnoreCase);

        string[] twins = Directory.Exists(Place) ? [.. Directory.EnumerateFiles(Place).Where(IsTwin)] : [];
        if (twins.Length > 1 && twins.Count(file => ScenarioSigns.HasAnalyses(TextOf(file))) > 1)
        {
            string names = Phrases.Quoted(twins.Select(NameOf).Order(StringComparer.Ordinal));
            string message = $"{names} differ only by case or by extension, so their reports would share a folder. Rename one.";
            throw new InputRefusedException(new Problem(Catalogue.ScenarioNameTaken, scenario, Position.Start, message));
        }
    }

    public static string StemOf(string file) => System.IO.Path.GetFileNameWithoutExtension(file);

    private static string NameOf(string path) => System.IO.Path.GetFileName(path);

    private static string FullName(string folder) => System.IO.Path.TrimEndingDirectorySeparator(System.IO.Path.GetFullPath(folder));

    // A file that cannot be read may be a scenario, and is refused as one when it is opened.
    private static string TextOf(string file)
    {
        try
        {
            return SourceFile.Open(file).Text;
        }
        catch (InputRefusedException)
        {
            return "analyses:";
        }
    }
}
