using System.Diagnostics;
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using AgeDsl.Cli;
using AgeDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using YamlDotNet.RepresentationModel;

namespace AgeDsl.Tests;

/// <summary>
/// Runs each page's examples in order, beside the files of docs/examples. A block marked <c>file=NAME</c> is saved under that name.
/// YAML that is no whole scenario adds to the one before it: if indented, to its last analysis.
/// </summary>
public sealed partial class ExampleTests : IDisposable
{
    private static readonly string Root = Workspace.RepositoryRoot;

    private readonly Workspace files = new();
    private string scenario = "study.yaml";

    public static TheoryData<string> Pages => [.. Manual.Where(page => Blocks(page).Any())];

    private static IEnumerable<string> Manual =>
        Directory.GetFiles(Path.Combine(Root, "docs"), "*.md").Select(page => Path.GetRelativePath(Root, page)).Append("README.md");

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Pages))]
    public void Every_example_runs(string page)
    {
        files.WithExamples();
        foreach (Match block in Blocks(page))
        {
            (string name, string text) = (block.Groups["file"].Value, block.Groups["text"].Value);
            Outcome outcome = block.Groups["language"].Value switch
            {
                "yaml" => Yaml(name, text),
                "sh" => Shell(text),
                "r" => Shell($"command -v Rscript > /dev/null && Rscript -e 'library(jsonlite)' 2> /dev/null || exit 0\nRscript - <<'END'\n{text}END"),
                "csharp" => CSharp(text),
                _ => Saved(name, text),
            };
            Assert.True(outcome.ExitCode == 0, $"{text}\n{outcome.Text}");

            // The blocks that follow an import add to the scenario that it wrote.
            if (Import().Match(text) is { Success: true } import && !File.Exists(files[scenario]))
            {
                scenario = import.Groups[1].Value;
            }
        }
    }

    [Fact]
    public void Every_link_leads_somewhere() => Assert.All(
        Manual.SelectMany(page => Link().Matches(File.ReadAllText(Path.Combine(Root, page)))
            .Select(link => (Page: Path.Combine(Root, page), File: link.Groups[1].Value, Part: link.Groups[2].Value))),
        link =>
        {
            string target = link.File.Length == 0 ? link.Page : Path.Combine(Path.GetDirectoryName(link.Page), link.File);
            Assert.True(Path.Exists(target));
            Assert.True(link.Part.Length == 0 || File.ReadLines(target).Any(line => line.StartsWith('#')
                && line.Trim('#', ' ').Replace(' ', '-').Replace(",", "").Replace("#", "").Equals(link.Part, StringComparison.OrdinalIgnoreCase)));
        });

    [Fact]
    public void The_reference_is_what_the_schema_gives()
    {
        string path = Path.Combine(Root, "docs/reference.md");
        string generated = new KeyReference(System.Text.Json.Nodes.JsonNode.Parse(files.Tool("schema").Text)).Write();
        if (Environment.GetEnvironmentVariable("AGEDSL_WRITE_REFERENCE") is not null)
        {
            File.WriteAllText(path, generated);
        }

        Assert.Equal(generated, File.ReadAllText(path).ReplaceLineEndings("\n"));
    }

    [Fact]
    public void The_readme_shows_the_scenario_whose_chart_it_shows() =>
        Assert.Contains(File.ReadAllText(Path.Combine(Root, "scenarios/example.yaml")), File.ReadAllText(Path.Combine(Root, "README.md")));

    // Commands that build or install are run by tests/packages/run and .ci/run.
    private static IEnumerable<Match> Blocks(string page) =>
        Block().Matches(File.ReadAllText(Path.Combine(Root, page)))
            .Where(block => block.Groups["language"].Value is not ("math" or "text" or "mermaid") && !block.Groups["text"].Value.StartsWith("dotnet ", StringComparison.Ordinal));

    private static YamlMappingNode Parse(string text)
    {
        var stream = new YamlStream();
        stream.Load(new StringReader(text));
        return (YamlMappingNode)stream.Documents[0].RootNode;
    }

    // An entry that both have takes the keys of both.
    private static YamlMappingNode Joined(YamlMappingNode declared, YamlMappingNode added)
    {
        foreach ((YamlNode name, YamlNode entry) in added)
        {
            if (!declared.Children.TryAdd(name, entry))
            {
                foreach ((YamlNode key, YamlNode value) in (YamlMappingNode)entry)
                {
                    ((YamlMappingNode)declared[name]).Children[key] = value;
                }
            }
        }

        return declared;
    }

    [GeneratedRegex(@"^```(?<language>\w+)( file=(?<file>\S+))?\n(?<text>.*?)^```", RegexOptions.Multiline | RegexOptions.Singleline)]
    private static partial Regex Block();

    [GeneratedRegex(@"\]\((?!https:)([^)#]*)#?([^)]*)\)")]
    private static partial Regex Link();

    [GeneratedRegex(@"agedsl import .*--out (\S+)")]
    private static partial Regex Import();

    private Outcome Saved(string name, string text)
    {
        files.With(name, text);
        return new(0, "");
    }

    private Outcome Yaml(string name, string text)
    {
        if (text.StartsWith("agedsl:", StringComparison.Ordinal))
        {
            name = name.Length > 0 ? name : "study.yaml";
            return text.Contains("\nanalyses:") ? files.With(name, text).Tool("run", files[scenario = name], "--out", files["out"]) : Saved(name, text);
        }

        YamlMappingNode whole = Parse(File.ReadAllText(files[scenario]));
        var owner = (YamlMappingNode)(text[0] == ' ' ? ((YamlMappingNode)whole["analyses"]).Children[^1].Value : whole);
        foreach ((YamlNode key, YamlNode value) in Parse(text))
        {
            owner.Children[key] = owner == whole && whole.Children.TryGetValue(key, out YamlNode section) && section is YamlMappingNode declared
                ? Joined(declared, (YamlMappingNode)value)
                : value;
        }

        using var merged = new StringWriter();
        new YamlStream(new YamlDocument(whole)).Save(merged, assignAnchors: false);
        return files.With(scenario, merged.ToString()).Tool("run", files[scenario], "--out", files["out"]);
    }

    // The shell goes on in the folder where the last block left it, and Slurm is a stand-in that takes every job.
    private Outcome Shell(string text)
    {
        if (OperatingSystem.IsWindows())
        {
            return new(0, "");
        }

        File.SetUnixFileMode(files.With("bin/sbatch", "#!/bin/sh\necho 1\n")
            .With("cwd", File.Exists(files["cwd"]) ? File.ReadAllText(files["cwd"]) : ".")["bin/sbatch"], UnixFileMode.UserRead | UnixFileMode.UserExecute);
        string script =
            $"exec 2>&1; export PATH=\"$PWD/bin:$PATH\" HOME=\"$PWD\" AGEDSL_CACHE=\"$PWD/cache\"; agedsl() {{ dotnet \"$TOOL\" \"$@\"; }}; cd \"$(cat cwd)\"\n"
            + $"printf '[user]\\nname = test\\nemail = test@example.invalid\\n' > ~/.gitconfig\n{text}\npwd > ~/cwd";
        using Process shell = Process.Start(new ProcessStartInfo("sh", ["-ec", script])
        {
            WorkingDirectory = files.Folder,
            RedirectStandardOutput = true,
            Environment = { ["TOOL"] = typeof(Tool).Assembly.Location },
        });
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        return new(shell.ExitCode, output);
    }

    private Outcome CSharp(string text)
    {
        CSharpCompilation project = InProcessCompiler.EmptyProject().WithOptions(new(OutputKind.ConsoleApplication))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(text))
            .AddReferences(MetadataReference.CreateFromFile(Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), "System.Console.dll")));
        CSharpGeneratorDriver.Create([new ScenarioGenerator().AsSourceGenerator()],
            [new InProcessCompiler.ScenarioText(files[scenario], File.ReadAllText(files[scenario]))])
            .RunGeneratorsAndUpdateCompilation(project, out Compilation built, out _);
        using var image = new MemoryStream();
        if (built.Emit(image) is { Success: false } failed)
        {
            return new(1, string.Join('\n', failed.Diagnostics));
        }

        System.Reflection.Assembly.Load(image.ToArray()).EntryPoint.Invoke(null, [Array.Empty<string>()]);
        return new(0, "");
    }
}
