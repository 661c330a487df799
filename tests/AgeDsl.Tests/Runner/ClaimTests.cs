using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>Bounds and claims under <c>expect</c>, and the words that a report uses.</summary>
public sealed class ClaimTests : IDisposable
{
    private const string Pool = """
        agedsl: 1
        species: { cod: { ages: 1..25, natural_mortality: 0.2, growth: { linf: 110, k: 0.2 }, weight: { winf: 9 } } }
        error_models: { young_scales: { mean: 0.8 * age, sd: 0.1 * mean } }
        analyses:
          a:
            kind: dynamic_pool
            species: cod
            error_models: [young_scales]
            first_capture: 3
            catch_curve_ages: 3..12

        """;

    private const string Apparent = "cases.young_scales.apparent_mortality";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("above: reference.apparent_mortality", 0, "Holds")]
    [InlineData("above: 0.24, below: 0.26", 0, "Holds")]
    [InlineData("below: reference.apparent_mortality", 1, "Does not hold")]
    [InlineData("above: 0.1, below: 0.2", 1, "Does not hold")]
    [InlineData("above: " + Apparent, 1, "Does not hold")]
    [InlineData("above: reference.apparent_mortality_low", 1, "Does not hold")]
    [InlineData("below: 0, known_difference: it is invented", 0, "Does not hold")]
    public void A_report_opens_with_its_claims_and_one_that_fails_fails_the_run(string bounds, int exitCode, string verdict)
    {
        Assert.Equal(exitCode, Run(Expecting($"claim: M is biased, {bounds}")).ExitCode);

        string report = files.Read("report.md");
        Assert.InRange(report.IndexOf($"**{verdict}: M is biased.**", StringComparison.Ordinal), 0, report.IndexOf("## Findings", StringComparison.Ordinal));
        Assert.Equal(verdict == "Holds", (bool)JsonNode.Parse(files.Read("results.json"))["claims"]["M is biased"]);
    }

    [Theory]
    [InlineData("claim: nothing", "needs the key 'value'")]
    [InlineData("value: 1, above: 0", "cannot be used together")]
    [InlineData("above: 2, below: 1", "must be greater than 'above'")]
    [InlineData("above: reference.aparent_mortality", "apparent_mortality")]
    public void A_faulty_expectation_is_refused(string keys, string message)
    {
        Outcome outcome = Run(Expecting(keys));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Text);
    }

    [Fact]
    public void The_pollock_checks_fail_without_ageing_error()
    {
        string folder = Path.Combine(Workspace.RepositoryRoot, "scenarios");
        string scenario = File.ReadAllText(Path.Combine(folder, "pollock.yaml"));
        scenario = scenario[..scenario.IndexOf("  methods:", StringComparison.Ordinal)]
            .Replace("within_reader: { sd: 0.1 * age }", "within_reader: { sd: 0 }")
            .Replace("{ fitted: corrected, case: within_reader }", "{ linf: 70, k: 0.2 }")
            .Replace("file: data/", $"file: {folder}/data/")
            .Replace("replicates: 10000", "replicates: 200");

        Assert.Equal(1, Run(scenario).ExitCode);
        Assert.Contains(files.Warnings(), warning => warning.StartsWith("cases.within_reader.k.bias_percent is 0", StringComparison.Ordinal));
        Assert.DoesNotContain("**Holds: Random error raises the best F", files.Read("report.md"));
    }

    [Fact]
    public void Labels_and_units_reach_the_report_and_names_stay_in_the_csv()
    {
        Run("units: { weight: kg }\nlabels: { young_scales: Scale ages, typo: Nothing }\n" + Expecting("value: 0.3, source: a paper, known_difference: no"));

        string report = files.Read("report.md");
        Assert.DoesNotContain("young_scales", report[..report.IndexOf("## Assumptions", StringComparison.Ordinal)]);
        Assert.Contains("| Yield per recruit (kg) |", report);
        Assert.Contains("\nyoung_scales,", files.Read("a.summary.csv"));
        Assert.Contains(">Scale ages<", files.Read("a.bias.svg"));
        Assert.Contains(">published<", files.Read("a.bias.svg"));
        Assert.StartsWith("The label for 'typo' is not used", Assert.Single(files.Warnings()));
    }

    [Fact]
    public void Recruits_counted_later_yield_more_by_their_survival_until_then()
    {
        const string Yield = "a.reference.harvest.yield";
        JsonNode fromFirstAge = files.Results(Pool);
        JsonNode fromThree = files.Results(Pool + "    recruit_age: 3\n");

        Assert.Equal(Math.Exp(2 * 0.2), fromThree.Number(Yield) / fromFirstAge.Number(Yield), 1e-10);
        Assert.Equal(fromFirstAge.Number($"a.{Apparent}"), fromThree.Number($"a.{Apparent}"));
        Assert.Contains("at least the 'recruit_age' of 4", Run(Pool + "    recruit_age: 4\n").Text);
    }

    [Fact]
    public void The_true_limit_that_the_whitefish_study_quotes_is_that_of_its_simulation()
    {
        string folder = Path.Combine(Workspace.RepositoryRoot, "scenarios");
        string simulation = File.ReadAllText(Path.Combine(folder, "reports/whitefish-simulation/report.md"));
        string limit = simulation.Split("The true catch limit behind them is ")[1].Split(' ')[0];

        string study = File.ReadAllText(Path.Combine(folder, "whitefish.yaml"));
        Assert.Contains($"true limit of {limit} kg", study);
        Assert.Contains($"above: {limit.Replace(",", "")}\n", study);
    }

    private static string Expecting(string keys) => $"{Pool}    expect: {{ {Apparent}: {{ {keys} }} }}\n";

    private Outcome Run(string scenario) => files.With("study.yaml", scenario).Tool("run", files["study.yaml"], "--out", files["out"]);
}
