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

    /// <summary>Expands <c>*.yaml</c> where the shell did not, as on Windows, and leaves out files that the others include.</summary>
    public IReadOnlyList<string> Select(IReadOnlyList<string> arguments)
    {
        string[] files = [.. arguments.SelectMany(Matches).Distinct()];
        HashSet<string> included = [.. files.Length == 1 ? [] : files.SelectMany(file => SourcesOf(file).Skip(1).Where(File.Exists).Select(Path.GetFullPath))];
        return files.Where(file => !File.Exists(file) || !included.Contains(Path.GetFullPath(file))).ToArray() is [_, ..] scenarios ? scenarios : files;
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

    public Scenario Find(string argument)
    {
        var source = SourceFile.Open(argument);
        if (Path.GetExtension(argument).ToUpperInvariant() is not (".YAML" or ".YML"))
        {
            throw source.Refuse(Catalogue.UnreadableFile, Position.Start, "A scenario is a file whose name ends in .yaml or .yml.");
        }

        SourceFile[] included =
            [.. Included(source).Where(path => File.Exists(path) && Path.GetFullPath(path) != Path.GetFullPath(argument)).Select(SourceFile.Open)];
        string content = string.Join('\0', [Path.GetFileName(argument), source.Text, .. included.Select(file => file.Text)]);
        byte[] image = cache.GetOrAdd(content, () => InProcessCompiler.Compile(source, included));
        var scenarios = (Scenario[])Assembly.Load(image).GetType(EntryPointEmitter.TypeName)!.GetProperty(EntryPointEmitter.ListName)!.GetValue(null)!;

        // The same text may have been compiled in another folder.
        return scenarios[0] with { Path = argument };
    }

    // The word is looked for first, so that most cached runs never load the YAML parser.
    private static IEnumerable<string> Included(SourceFile scenario) => scenario.Text.Contains(Includes.Key, StringComparison.Ordinal) ? Parsed(scenario) : [];

    private static IEnumerable<string> Parsed(SourceFile scenario) =>
        Includes.NamedIn(scenario.Text).Take(Limits.Includes).Select(named => Paths.Beside(scenario.Path, named));

    private static IEnumerable<string> Matches(string argument)
    {
        string folder = Path.GetDirectoryName(argument) ?? "";
        bool isPattern = Path.GetFileName(argument).Contains('*') && !File.Exists(argument) && (folder.Length == 0 || Directory.Exists(folder));
        string[] found = isPattern ? Directory.GetFiles(folder.Length == 0 ? "." : folder, Path.GetFileName(argument)) : [];
        return found.Length == 0 ? [argument] : found.Select(file => Path.Combine(folder, Path.GetFileName(file))).Order(StringComparer.Ordinal);
    }
}
