using System.Globalization;
using AgeDsl.Cli;

namespace AgeDsl.Tests;

public sealed class CommandTests : IDisposable
{
    private const string Matrix = "agedsl: 1\nerror_models: { e: { sd: 1 } }\nanalyses:\n  m:\n    kind: matrix\n    error_model: e\n    ages: 0..10\n";

    private readonly Workspace workspace = new();

    private static string MonteCarlo => $$"""
        agedsl: 1
        species: { s: { ages: 1..16, natural_mortality: 0.3, weight: { winf: 2730 } } }
        data: { d: { kind: age_length_key, file: '{{Workspace.RepositoryRoot}}/scenarios/data/pollock-age-length-key.csv' } }
        error_models: { e: { parameters: { cv: 0.1 }, sd: cv * age } }
        analyses:
          a: { kind: life_history, species: s, data: d, error_models: [e], replicates: 700 }
          b: { kind: life_history, species: s, data: d, error_models: [e], replicates: 20, vary: { cv: 0.1..0.2 by 0.01 } }
        """;

    public void Dispose() => workspace.Dispose();

    [Fact]
    public void Neither_threads_nor_culture_change_a_byte()
    {
        Assert.Equal(0, workspace.Run(MonteCarlo, "--threads", "1").ExitCode);
        Dictionary<string, string> first = workspace.Output();
        CultureInfo.CurrentCulture = new CultureInfo("") { NumberFormat = { NumberDecimalSeparator = ",", NegativeSign = "\u2212" } };

        foreach (string threads in new[] { "2", "7" })
        {
            workspace.Run(MonteCarlo, "--threads", threads);
            Assert.Equal(first, workspace.Output());
        }
    }

    [Fact]
    public void Adding_an_analysis_changes_no_other_but_the_seed_does()
    {
        string K(string yaml) => workspace.Results(yaml).At("a.cases.e.k.mean").ToString();

        Assert.Equal(K(MonteCarlo), K(MonteCarlo.Replace("analyses:", "analyses:\n  z: { kind: life_history, species: s, data: d, error_models: [e] }")));
        Assert.NotEqual(K(MonteCarlo), K("seed: 2\n" + MonteCarlo));
    }

    [Theory]
    [InlineData("value: 0.383", 0, "matches")]
    [InlineData("value: 0.384", 1, "FAILS")]
    [InlineData("value: 0.384, tolerance: 1%", 0, "matches")]
    [InlineData("value: null", 1, "FAILS")]
    [InlineData("value: 0.5, known_difference: a guess", 0, "known difference: a guess")]
    public void A_missed_expectation_fails_the_run_unless_it_is_known(string keys, int exitCode, string verdict)
    {
        Assert.Equal(exitCode, workspace.Run($"{Matrix}    expect: {{ matrix.5.5: {{ {keys} }} }}").ExitCode);
        Assert.Contains($"| {verdict} |", workspace.Read("report.md"));
    }

    [Fact]
    public void A_refusal_leaves_the_earlier_report_untouched()
    {
        workspace.Run(Matrix);
        Dictionary<string, string> earlier = workspace.Output();

        Assert.Equal(2, workspace.Run(Matrix.Replace("sd: 1", "sd: -1")).ExitCode);
        Assert.Equal(2, workspace.Run(Matrix + "    expect: { matrix.99.0: { value: 1 } }").ExitCode);
        Assert.Equal(earlier, workspace.Output());
    }

    [Fact]
    public void A_new_report_removes_its_own_stale_files_and_no_others()
    {
        workspace.With("out/mine.svg", "mine").Run(Matrix);

        workspace.Run(Matrix.Replace("  m:", "  n:"));

        Assert.Equal(["mine.svg", "n.matrix.csv", "n.matrix.svg", "report.md", "results.json"], workspace.Output().Keys.Order());
    }

    [Fact]
    public void Check_writes_nothing()
    {
        Assert.Equal(0, workspace.With("a.yaml", Matrix).Tool("check", workspace["a.yaml"]).ExitCode);
        Assert.False(Directory.Exists(workspace["reports"]));
    }

    [Theory]
    [InlineData("AGE0504", "--threads", "0")]
    [InlineData("AGE0504", "--thread", "2")]
    [InlineData("AGE0401", "missing.yaml")]
    public void A_wrong_command_is_refused(string id, params string[] options)
    {
        Outcome outcome = workspace.Run(Matrix, options);

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"error {id}", outcome.Text);
    }

    [Fact]
    public void A_file_in_the_way_of_the_output_is_refused() => Assert.Contains("error AGE0503", workspace.With("out", "a file").Run(Matrix).Text);

    [Fact]
    public void A_fault_in_the_program_has_its_own_exit_code_and_a_file_to_report()
    {
        using var errors = new StringWriter();
        Scenario broken =
            Scenarios.Decadefish.Definition with { Analyses = [new Analysis<MatrixResult> { Name = "a", Study = (_, _) => throw new InvalidOperationException("broken") }] };

        int code = new CommandLine(new BuiltScenarios([broken]), new Terminal(errors, errors, isInteractive: false)).Run(["check"]);

        string details = System.Text.RegularExpressions.Regex.Match(errors.ToString(), @"attach (.*crash\.txt)").Groups[1].Value;
        Assert.Equal(3, code);
        Assert.StartsWith("agedsl(1,1): error AGE0999: AgeDsl failed (broken).", errors.ToString());
        Assert.DoesNotContain("   at ", errors.ToString());
        Assert.Contains("   at AgeDsl.", File.ReadAllText(details));
        Directory.Delete(Path.GetDirectoryName(details), recursive: true);
    }

    [Fact]
    public void Progress_is_shown_only_to_a_person()
    {
        string Errors(bool isInteractive)
        {
            using var errors = new StringWriter();
            new CommandLine(new BuiltScenarios([Scenarios.Decadefish.Definition]), new Terminal(TextWriter.Null, errors, isInteractive))
                .Run(["run", "--out", workspace["out"]]);
            return errors.ToString();
        }

        Assert.Contains("% pool", Errors(isInteractive: true));
        Assert.Empty(Errors(isInteractive: false));
    }

    [Fact]
    public void The_cache_compiles_once_and_again_when_damaged()
    {
        var cache = new AssemblyCache(workspace["cache"]);

        Assert.Equal([1], cache.GetOrAdd("text", () => [1]));
        Assert.Equal([1], cache.GetOrAdd("text", () => [2]));
        File.AppendAllText(Directory.GetFiles(workspace["cache"]).Single(), "damage");
        Assert.Equal([3], cache.GetOrAdd("text", () => [3]));
        Assert.Equal([4], cache.GetOrAdd("other text", () => [4]));
    }
}
