using System.Runtime.CompilerServices;
using System.Text.Json.Nodes;
using AgeDsl.Cli;

namespace AgeDsl.Tests;

/// <summary>A scratch folder in which the tool is run as a user would run it.</summary>
internal sealed class Workspace : IDisposable
{
    public string Folder { get; } = Directory.CreateTempSubdirectory("agedsl-test-").FullName;

    public static string RepositoryRoot => Path.GetFullPath(Path.Combine(ThisFile(), "../../../.."));

    public string this[string name] => Path.Combine(Folder, name);

    public Workspace With(string name, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[name]));
        File.WriteAllText(this[name], text);
        return this;
    }

    /// <summary>With the tables of the manual's examples.</summary>
    public Workspace WithExamples()
    {
        string examples = Path.Combine(RepositoryRoot, "docs/examples");
        foreach (string file in Directory.GetFiles(examples, "*", SearchOption.AllDirectories))
        {
            With(Path.GetRelativePath(examples, file), File.ReadAllText(file));
        }

        return this;
    }

    public Outcome Tool(params string[] arguments)
    {
        using var output = new StringWriter();
        int code = Cli.Tool.Create(new AssemblyCache(this["cache"]), new Terminal(output, output, isInteractive: false)).Run(arguments);
        return new Outcome(code, output.ToString().Replace(Folder + Path.DirectorySeparatorChar, "").ReplaceLineEndings("\n"));
    }

    public Outcome Run(string yaml, params string[] options) => With("study.yaml", yaml).Tool(["run", this["study.yaml"], "--out", this["out"], .. options]);

    /// <summary>Runs a scenario that must succeed, and returns its analyses.</summary>
    public JsonNode Results(string yaml)
    {
        Outcome outcome = Run(yaml);
        Assert.True(outcome.ExitCode == 0, outcome.Text);
        return Analyses();
    }

    /// <summary>Of the last run.</summary>
    public JsonNode Analyses() => JsonNode.Parse(Read("results.json"))["analyses"];

    /// <inheritdoc cref="Analyses"/>
    public string[] Warnings() =>
        [.. JsonNode.Parse(Read("results.json"))["words"].AsObject().SelectMany(each => each.Value["warnings"].AsArray()).Select(text => (string)text)];

    /// <summary>The study of each analysis of a scenario, by name.</summary>
    public Dictionary<string, Study> Studies(string path)
    {
        Scenario scenario = new ScenarioFiles(new AssemblyCache(this["cache"])).Find(path);
        var run = new ScenarioRun(scenario);
        return scenario.Analyses.ToDictionary(analysis => analysis.Name, analysis => analysis.StudyAt(run, analysis.Combinations().Last()));
    }

    public string Read(string outputFile) => File.ReadAllText(this[$"out/{outputFile}"]);

    public Dictionary<string, string> Output() => Directory.GetFileSystemEntries(this["out"]).ToDictionary(Path.GetFileName, File.ReadAllText);

    public void Dispose() => Directory.Delete(Folder, recursive: true);

    private static string ThisFile([CallerFilePath] string path = "") => path;
}

internal sealed record Outcome(int ExitCode, string Text);

internal static class JsonPaths
{
    public static JsonNode At(this JsonNode node, string path) =>
        path.Split('.').Aggregate(node, (parent, key) => parent is JsonArray list ? list[int.Parse(key, provider: null)] : parent[key]);

    public static double Number(this JsonNode node, string path) => (double)node.At(path);

    public static double[] Numbers(this JsonNode node, string path) => [.. node.At(path).AsArray().Select(item => (double)item)];
}
