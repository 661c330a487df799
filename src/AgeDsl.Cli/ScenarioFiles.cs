using System.Reflection;
using AgeDsl.Generator;
using AgeDsl.Language;

namespace AgeDsl.Cli;

/// <summary>Turns a YAML file into a scenario by compiling it, or by finding it already compiled.</summary>
internal sealed class ScenarioFiles(AssemblyCache cache) : IScenarioFinder
{
    public string ArgumentName => "FILE";

    public IReadOnlyList<string> Defaults => [];

    public string FullName(string argument) => Path.GetFullPath(argument);

    public void CompileInto(string folder, string argument) => new ScenarioFiles(new AssemblyCache(folder)).Find(argument);

    /// <summary>Expands folders and patterns, and leaves out files that the others include.</summary>
    public IReadOnlyList<string> Select(IReadOnlyList<string> arguments)
    {
        string[] files = [.. arguments.SelectMany(Matches).Distinct()];
        if (files.Length == 1)
        {
            return files;
        }

        IEnumerable<string> named = files.SelectMany(file => SourcesOf(file).Skip(1));
        HashSet<string> included = [.. named.Where(File.Exists).Select(Path.GetFullPath)];
        string[] scenarios = [.. files.Where(file => !File.Exists(file) || !included.Contains(Path.GetFullPath(file)))];
        return scenarios.Length > 0 ? scenarios : files;
    }

    public IEnumerable<string> SourcesOf(string argument)
    {
        try
        {
            return [argument, .. Included(SourceFile.Open(argument))];
        }
        catch (InputRefusedException)
        {
            return [argument];
        }
    }

    public static string CodeOf(string argument)
    {
        SourceFile source = Open(argument);
        return InProcessCompiler.CodeOf(source, OpenIncluded(source));
    }

    public Scenario Find(string argument)
    {
        SourceFile source = Open(argument);
        SourceFile[] included = OpenIncluded(source);
        string content = string.Join('\0', [source.Name, source.Text, .. included.Select(file => file.Text)]);
        byte[] image = cache.GetOrAdd(content, () => InProcessCompiler.Compile(source, included));

        Type program = Assembly.Load(image).GetType(EntryPointEmitter.TypeName)!;
        var scenarios = (Scenario[])program.GetProperty(EntryPointEmitter.ListName)!.GetValue(null)!;

        // The same text may have been compiled in another folder.
        return scenarios[0] with { Path = argument };
    }

    private static SourceFile Open(string argument)
    {
        var source = SourceFile.Open(argument);
        return ScenarioSigns.HasExtension(argument)
            ? source
            : throw source.Refuse(Catalogue.UnreadableFile, Position.Start, "A scenario is a file whose name ends in .yaml or .yml.");
    }

    private static SourceFile[] OpenIncluded(SourceFile scenario)
    {
        bool IsAnotherFile(string path) => File.Exists(path) && Path.GetFullPath(path) != Path.GetFullPath(scenario.Path);

        return [.. Included(scenario).Where(IsAnotherFile).Select(SourceFile.Open)];
    }

    // The word is looked for first, so that most cached runs never load the YAML parser.
    private static IEnumerable<string> Included(SourceFile scenario) =>
        scenario.Text.Contains(Includes.Key, StringComparison.Ordinal) ? Parsed(scenario) : [];

    private static IEnumerable<string> Parsed(SourceFile scenario) =>
        Includes.NamedIn(scenario.Text).Take(Limits.Includes).Select(named => Paths.Beside(scenario.Path, named));

    private static string[] Matches(string argument)
    {
        if (Directory.Exists(argument))
        {
            string[] own = new ScenarioFolder(argument == "." ? "" : argument).OwnFiles();
            return own.Length > 0 ? own : throw CommandLine.Refusal($"There is no scenario in the folder {Wording.Quote(argument)}.");
        }

        // Windows leaves *.yaml to the program. As in a shell, it does not match names that start with a dot.
        string folder = Path.GetDirectoryName(argument) ?? "";
        string pattern = Path.GetFileName(argument);
        var place = new DirectoryInfo(folder.Length == 0 ? "." : folder);
        if (!pattern.Contains('*') || File.Exists(argument) || !place.Exists)
        {
            return [argument];
        }

        IEnumerable<string> names = place.EnumerateFiles(pattern).Select(file => file.Name).Where(name => !name.StartsWith('.'));
        return [.. names.Order(StringComparer.Ordinal).Select(name => Path.Combine(folder, name)).DefaultIfEmpty(argument)];
    }
}
