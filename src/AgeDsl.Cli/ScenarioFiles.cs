using System.Reflection;
using AgeDsl.Generator;

namespace AgeDsl.Cli;

/// <summary>Turns a YAML file into a scenario by compiling it, or by finding it already compiled.</summary>
internal sealed class ScenarioFiles(AssemblyCache cache) : IScenarioFinder
{
    public string ArgumentName => "FILE";

    public IReadOnlyList<string> Defaults => [];

    public string FullName(string argument) => Path.GetFullPath(argument);

    public void CompileInto(string folder, string argument) => new ScenarioFiles(new AssemblyCache(folder)).Find(argument);

    public Scenario Find(string argument)
    {
        var source = SourceFile.Open(argument);
        if (Path.GetExtension(argument).ToUpperInvariant() is not (".YAML" or ".YML"))
        {
            throw source.Refuse(Catalogue.UnreadableFile, Position.Start, "A scenario is a file whose name ends in .yaml or .yml.");
        }

        byte[] image = cache.GetOrAdd($"{Path.GetFileName(argument)}\n{source.Text}", () => InProcessCompiler.Compile(argument, source.Text));
        var scenarios = (Scenario[])Assembly.Load(image).GetType(EntryPointEmitter.TypeName)!.GetProperty(EntryPointEmitter.ListName)!.GetValue(null)!;

        // The same text may have been compiled in another folder.
        return scenarios[0] with { Path = argument };
    }
}
