using System.Globalization;
using YamlDotNet.RepresentationModel;

namespace AgeDsl.Tests;

/// <summary>The manual's simulated Stock Synthesis model, in a workspace.</summary>
internal sealed class Snapper : IDisposable
{
    private static readonly Dictionary<string, YamlMappingNode> Options = ReadOptions();

    public static IEnumerable<string> OptionNames => Options.Keys;

    public Workspace Files { get; } = new Workspace().WithExamples();

    public string Folder => Files["snapper"];

    public string Scenario => Files["snapper.yaml"];

    /// <summary>What Stock Synthesis gives for an option, at the starting values.</summary>
    public static double PeerFigure(string option, string figure) =>
        double.Parse((string)Options[option]["stock_synthesis"][figure], CultureInfo.InvariantCulture);

    public void Dispose() => Files.Dispose();

    public Snapper WithOption(string name)
    {
        if (Options[name].Children.TryGetValue("lines", out YamlNode edits))
        {
            foreach ((YamlNode comment, YamlNode lines) in (YamlMappingNode)edits)
            {
                With((string)comment, [.. ((YamlSequenceNode)lines).Select(line => (string)line)]);
            }
        }

        return this;
    }

    /// <summary>Replaces the one line of the model's files that ends in a comment.</summary>
    public Snapper With(string comment, params string[] replacement)
    {
        bool IsMeant(string line) => line.EndsWith($"# {comment}", StringComparison.Ordinal);

        string path = Directory.GetFiles(Folder).Single(file => File.ReadLines(file).Any(IsMeant));
        File.WriteAllLines(path, File.ReadAllLines(path).SelectMany(line => IsMeant(line) ? replacement : [line]));
        return this;
    }

    public Outcome Import() => Files.Tool("import", Folder, "--out", Scenario);

    /// <summary>The text of the scenario.</summary>
    public string Imported()
    {
        Outcome outcome = Import();
        Assert.True(outcome.ExitCode == 0, outcome.Text);
        return File.ReadAllText(Scenario);
    }

    private static Dictionary<string, YamlMappingNode> ReadOptions()
    {
        var stream = new YamlStream();
        using StreamReader text = File.OpenText(Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/StockSynthesis/options.yml"));
        stream.Load(text);
        return ((YamlSequenceNode)stream.Documents[0].RootNode).Cast<YamlMappingNode>().ToDictionary(option => (string)option["name"]);
    }
}
