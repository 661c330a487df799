using System.Text.Json;
using AgeDsl.Cli;
using AgeDsl.Language;
using JsonSchema = Json.Schema.JsonSchema;

namespace AgeDsl.Tests;

public sealed class StartTests : IDisposable
{
    private static readonly JsonSchema Schema = JsonSchema.FromText(Tool.Schema());

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_new_repository_runs_at_once_and_overwrites_nothing()
    {
        files.With("lab/README.md", "Mine.").Tool("new", files["lab"]);

        Assert.Equal(0, files.Tool("run", files["lab/*.yaml"]).ExitCode);
        Assert.Equal("Mine.", File.ReadAllText(files["lab/README.md"]));
        Assert.All([".gitattributes", ".github/workflows/review.yml", ".vscode/settings.json", "Scenarios.csproj", "reports/example/report.md"],
            name => Assert.True(File.Exists(files[$"lab/{name}"])));
    }

    [Theory]
    [InlineData("No,Len (cm),Monat,Anna K.,b,final\n1,31,4,2,2,2\n2,40,4,3,4,3\n3,52,1,5,5,5\n4,60,2,7,6,7\n5,31,9,2,2,2\n",
        "readers: [\"Anna K.\", b]|fish: No")]
    [InlineData("true_age,b\n1,1\n2,99\n3,4\n5,5\n7,99\n8,8\n", "missing: \"99\"|known: true_age")]
    [InlineData("a;b;n\n1;1;30\n2;2;12\n3;4;1\n5;5;1\n", "readers: [a, b]|count: n")]
    [InlineData("Otolith,Reader,Age,Sex\n1,a,2,F\n1,b,2,F\n2,a,3,M\n2,b,4,M\n3,a,5,F\n3,b,5,F\n", "fish: Otolith|reader: Reader|age: Age|groups: Sex")]
    [InlineData("reader1,age1,reader2,age2\na,2,b,2\nb,4,a,3\na,5,b,5\n", "reader: [reader1, reader2]|age: [age1, age2]")]
    public void A_scenario_is_written_for_the_users_own_table(string table, string lines)
    {
        string[] command = ["new", files["lab"], "--from", files.With("My reads.csv", table)["My reads.csv"]];

        Assert.Equal(0, files.Tool(command).ExitCode);

        Assert.All(lines.Split('|'), line => Assert.Contains(line, File.ReadAllText(files["lab/my-reads.yaml"])));
        Assert.Equal(0, files.Tool("check", files["lab/my-reads.yaml"]).ExitCode);
        Assert.Contains("It already has my-reads.yaml, which is not overwritten.", files.Tool(command).Text);
    }

    [Fact]
    public void A_table_without_readings_makes_nothing()
    {
        Assert.Contains("No repeated readings were found",
            files.Tool("new", files["lab"], "--from", Path.Combine(Workspace.RepositoryRoot, "scenarios/data/pollock-age-length-key.csv")).Text);
        Assert.False(Directory.Exists(files["lab"]));
    }

    [Fact]
    public void The_schema_accepts_every_scenario_in_the_repository() => Assert.All(
        Directory.GetFiles(Workspace.RepositoryRoot, "*.yaml", SearchOption.AllDirectories), file => Assert.True(Accepts(File.ReadAllText(file))));

    [Theory]
    [InlineData("example", "title:", "titel:")]
    [InlineData("example", "linf:", "lnif:")]
    [InlineData("example", "mean:", "maen:")]
    [InlineData("example", "first_capture:", "first_catch:")]
    [InlineData("example", "dynamic_pool", "dynamic")]
    [InlineData("minke", "min: 0.01", "low: 0.01")]
    public void The_schema_rejects_a_misspelling(string scenario, string right, string wrong) =>
        Assert.False(Accepts(File.ReadAllText(Path.Combine(Workspace.RepositoryRoot, $"scenarios/{scenario}.yaml")).Replace(right, wrong)));

    [Fact]
    public void Every_error_is_explained_and_every_command_has_an_example()
    {
        Assert.All(Catalogue.All, rule => Assert.StartsWith($"{rule.Id}: {rule.Title}\n\n", files.Tool("explain", rule.Id.ToLowerInvariant()).Text));
        Assert.All("new run check verify diff merge submit import explain schema".Split(' '),
            command => Assert.Matches($@"Examples:\n  \S+ {command} ", files.Tool(command, "--help").Text));
        Assert.Matches(@"^\d+\.\d+\.\d+", files.Tool("--version").Text);
    }

    [Fact]
    public async Task Watching_outlasts_a_mistake_and_sees_an_included_file_change()
    {
        files.With("study.yaml", "agedsl: 1\ninclude: lab.yaml\nanalyses: { m: { kind: matrix, error_model: e, ages: 1..3 } }")
            .With("lab.yaml", "agedsl: 1\nerror_models: { e: { sd: -1 } }");
        using var stop = new CancellationTokenSource(TimeSpan.FromMinutes(2));
        using var output = new Lines(line =>
        {
            if (line.StartsWith("Watching", StringComparison.Ordinal) && !Directory.Exists(files["out"]))
            {
                files.With("lab.yaml", "agedsl: 1\nerror_models: { e: { sd: 0.75 } }");
            }
            else if (line.StartsWith("Report:", StringComparison.Ordinal))
            {
                stop.Cancel();
            }
        });

        await Task.Run(() => Tool.Create(new AssemblyCache(null), new Terminal(output, output, isInteractive: false))
            .Run(["run", files["study.yaml"], "--watch", "--out", files["out"]], stop.Token));

        Assert.Contains("SD 0.75", files.Read("report.md"));
    }

    private static bool Accepts(string yaml) => Schema.Evaluate(JsonSerializer.SerializeToElement(Plain(YamlReader.Read(yaml, new ProblemList(""))))).IsValid;

    // As an editor sees it.
    private static object Plain(YamlNode node) => node switch
    {
        YamlMap map => map.Entries.ToDictionary(entry => entry.Key.Text, entry => Plain(entry.Value)),
        YamlList list => list.Items.Select(Plain),
        YamlScalar { IsEmpty: true } => null,
        YamlScalar { IsQuoted: false, Text: "true" or "false" } flag => flag.Text == "true",
        YamlScalar { IsQuoted: false } word when NumberType.Parse(word.Text) is { } number => number,
        _ => ((YamlScalar)node).Text,
    };

    private sealed class Lines(Action<string> take) : StringWriter
    {
        public override void WriteLine(string value) => take(value);
    }
}
