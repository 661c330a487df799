using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace AgeDsl.Tests;

public sealed partial class SynthesisImportTests : IDisposable
{
    private const string Cases = "cases: { imported: {}, no_ageing_error: { ageing_error: none } }";

    private static readonly string[] Damage = ["0", "1", "2", "3", "-1", "-2", "0.5", "7", "24", "99", "-999", "-9999", "1e308", "1e-300", "2030", "NaN", "x", "", "#"];

    private readonly Snapper model = new();

    private Workspace Files => model.Files;

    public void Dispose() => model.Dispose();

    [Fact]
    public void What_is_not_supported_is_refused_in_one_list()
    {
        Outcome outcome = model.With("Beverton and Holt", "6").With("search for MSY", "2").With("benchmarks", "2").With("one natural mortality", "2", "4").Import();

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches(@"forecast.ss\(1,1\): error AGE0407: Not supported: the F0.1 benchmark", outcome.Text);
        Assert.Matches(@"snapper.ctl\(\d+,1\): error AGE0407: Not supported: Lorenzen", outcome.Text);
        Assert.Matches(@"snapper.ctl\(\d+,1\): error AGE0407: Not supported: the flat-topped", outcome.Text);
        Assert.False(File.Exists(model.Scenario));
    }

    [Theory]
    [InlineData("recruits from the curve", "4", "must end by the last main deviation, in 2018")]
    [InlineData("search for MSY", "4", "an MSY which is set to the last year's F")]
    [InlineData("autocorrelation", "-1 1 0.4 0 0 0 4 0 0 0 0 0 0 0", "autocorrelated recruits before the forecast's third loop")]
    public void A_forecast_that_would_differ_is_refused(string comment, string line, string words)
    {
        model.With("forecast at the target spawning ratio", "2").With("first loop with random recruits", "1").Imported();
        File.Delete(model.Scenario);

        Assert.Contains(words, model.With(comment, line).Import().Text);
        Assert.False(File.Exists(model.Scenario));
    }

    // Stock Synthesis gives 394.272 for a length of 0.001.
    [Fact]
    public void A_length_of_0_at_age_0_can_be_fitted()
    {
        model.With("young age", "0").With("young length, females", "0 30 0 0 0 0 -2 0 0 0 0 0 0 0").With("first mature age", "0");

        JsonNode fit = Files.Results(model.Imported()).At("assessment.cases.imported");

        Assert.True((bool)fit["converged"]);
        Assert.Equal(394.272, fit.Number("objective"), 0.01);
    }

    [Fact]
    public void The_findings_give_the_change_in_status_and_in_the_overfishing_limit()
    {
        Outcome outcome = Files.Run(model.Imported());

        Assert.Contains("the overfishing limit changes by -18.0%", outcome.Text);
        Assert.Contains("from 76.0% to 63.5% of the unfished level", outcome.Text);
    }

    // The trawl's ages were simulated with a slope of 0.88.
    [Fact]
    public void The_bias_of_an_imported_model_can_be_estimated()
    {
        const string Estimated = "cases: { free: { ageing_error: { Trawl: sloped }, error_parameters: { slope: { start: 1, min: 0.5, max: 1.5 } } } }";
        string scenario = model.Imported().Replace(Cases, Estimated)
            .Replace("error_models:\n", "error_models:\n  sloped: { parameters: { slope: 1 }, mean: slope * age, sd: 0.3 + 0.08 * age }\n");

        JsonNode slope = Files.Results(scenario).At("assessment.cases.free.parameters.error_slope");

        Assert.InRange(slope.Number("se"), 0.005, 0.05);
        Assert.Equal(0.88, slope.Number("estimate"), 2 * slope.Number("se"));
    }

    [Fact]
    public void An_imported_model_recovers_itself_from_exact_data()
    {
        string scenario = model.Imported().Replace("kind: catch_at_age", "kind: catch_at_age_simulation").Replace("cases:", "estimators:");

        JsonNode results = Files.Results(scenario)["assessment"];
        double ErrorOf(string estimator) => (results.Number($"cases.{estimator}.series.ssb.0") / results.Number("truth.series.ssb.0")) - 1;

        Assert.InRange(ErrorOf("imported"), -0.02, 0.02);
        Assert.True(results.Number("cases.no_ageing_error.objective") > results.Number("cases.imported.objective") + 10);
    }

    [Fact]
    public void The_way_back_changes_only_the_numbers_of_the_definitions()
    {
        string data = Path.Combine(model.Folder, "snapper.dat");
        File.WriteAllText(data, File.ReadAllText(data).ReplaceLineEndings("\r\n"));
        string sds = File.ReadLines(data).Single(line => line.StartsWith("0.2 0.25", StringComparison.Ordinal));

        Outcome outcome = Files.Tool("export", model.Folder, "--ageing-error", "none", "--definition", "2", "--out", Files["copy.dat"]);

        Assert.Equal(0, outcome.ExitCode);
        Assert.Equal(File.ReadAllText(data).Replace(sds, string.Join(' ', Enumerable.Repeat("0.001", 15))), File.ReadAllText(Files["copy.dat"]));
    }

    [Fact]
    public void A_block_for_other_ages_is_not_written_back()
    {
        Files.With("block.ss", "1\n0.5 1.5 2.5\n0.1 0.2 0.3\n");

        Outcome outcome = Files.Tool("export", model.Folder, "--ageing-error", Files["block.ss"], "--out", Files["copy.dat"]);

        Assert.Contains("the model needs 0..14", outcome.Text);
        Assert.False(File.Exists(Files["copy.dat"]));
    }

    [Theory]
    [InlineData("snapper.dat")]
    [InlineData("snapper.ctl")]
    [InlineData("forecast.ss")]
    public void A_file_that_is_cut_short_is_refused(string name)
    {
        string path = Path.Combine(model.Folder, name);
        string[] lines = File.ReadAllLines(path);
        for (int kept = 0; kept < lines.Length - 2; kept += 3)
        {
            File.WriteAllLines(path, lines[..kept]);

            Assert.Matches($@"^snapper/{name}\(\d+,\d+\): error AGE04", model.Import().Text);
        }
    }

    // AGEDSL_MUTATIONS sets how many are tried.
    [Fact]
    public void Every_mutation_gives_a_scenario_or_a_diagnostic()
    {
        string[] paths = [.. Directory.GetFiles(model.Folder).Order(StringComparer.Ordinal)];
        List<string> faults = [];
        for (int mutation = 0; mutation < MutationTests.Setting("AGEDSL_MUTATIONS", 150); mutation++)
        {
            var random = new Random(mutation);
            string path = paths[random.Next(paths.Length)];
            string whole = File.ReadAllText(path);
            Match number = random.GetItems(Value().Matches(whole).ToArray(), 1)[0];
            string damage = random.GetItems(Damage, 1)[0];
            File.WriteAllText(path, whole[..number.Index] + damage + whole[(number.Index + number.Length)..]);
            if (Fault(Files[$"{mutation}/model.yaml"], isChecked: mutation % 5 == 0) is { } fault)
            {
                faults.Add($"{mutation}: '{damage}' on line {whole[..number.Index].Count('\n') + 1} of {Path.GetFileName(path)}: {fault}");
            }

            File.WriteAllText(path, whole);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    [GeneratedRegex(@"(?<=^[^#\n]{0,30})(?<!\S)-?\d\S*", RegexOptions.Multiline)]
    private static partial Regex Value();

    [GeneratedRegex(@"\(\d+,\d+\): error AGE0(?!999)\d\d\d: ")]
    private static partial Regex Diagnostic();

    private string Fault(string scenario, bool isChecked)
    {
        Outcome outcome = Files.Tool("import", model.Folder, "--out", scenario);
        outcome = outcome.ExitCode == 0 && isChecked ? Files.Tool("check", scenario) : outcome;
        return outcome.ExitCode == 0 || (outcome.ExitCode == 2 && Diagnostic().IsMatch(outcome.Text)) ? null : outcome.Text;
    }
}
