using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>The closed loop, on the manual's simulated stocks.</summary>
public sealed class ClosedLoopTests : IDisposable
{
    private readonly SmallStock stock = new();

    private Workspace Files => stock.Files;

    public void Dispose() => stock.Dispose();

    [Theory]
    [InlineData("")]
    [InlineData(", exact_catch: true")]
    public void With_perfect_information_the_stock_settles_where_the_closed_form_says(string fleet)
    {
        const double Fishing = 0.2;
        const double Steepness = 0.7;
        const string Loop = "years: 150\nreplicates: 1\nprocess_error: false\nprocedures: { perfect: { perfect_information: true } }";

        // The advice cannot know the year's recruits, so the fleet spares them.
        string yaml = SmallStock.Scenario("recruitment: { form: beverton_holt, steepness: 0.7 }\nadvice: { fishing_mortality: 0.2 }", Loop, fleet + ", selectivity: { from: 2 }");
        JsonNode results = Files.Results(yaml);

        double[] selectivity = results.Numbers("a.cases.base.selectivity.trawlers");
        selectivity = [.. selectivity.Select(share => share / selectivity.Max())];
        double[] numbers = SmallStock.PerRecruit(Fishing, selectivity);
        double unfished = stock.Spawners(SmallStock.PerRecruit(0, selectivity));
        double ratio = stock.Spawners(numbers) / unfished;
        double mean = results.Number("a.cases.base.parameters.recruitment_mean.estimate");
        double recruits = mean * ((4 * Steepness * ratio) - 1 + Steepness) / (((5 * Steepness) - 1) * ratio);

        Assert.Equal(1, results.Number("loop.unfished_ssb") / (mean * unfished), 1e-8);
        Assert.Equal(1, results.Number("loop.procedures.perfect.ssb.median.149") / (recruits * stock.Spawners(numbers)), 1e-6);
        Assert.Equal(1, results.Number("loop.procedures.perfect.catch.median.149") / (recruits * stock.Catch(numbers, Fishing, selectivity)), 1e-6);
    }

    [Theory]
    [InlineData("")]
    [InlineData(", exact_catch: true")]
    [InlineData(", effort: 1 + 0 * landings.tonnes, effort_sd: 0.3")]
    public void An_estimator_that_knows_the_error_tracks_the_stock_and_a_misled_one_does_not(string fleet)
    {
        const string Loop = """
            years: 12
            replicates: 6
            procedures:
              perfect: { perfect_information: true }
              known: {}
              twin: { assumed_error: otoliths }
              told: { true_error: young }
              untold: { true_error: young, assumed_error: otoliths }
              misled: { assumed_error: young }
            """;

        JsonNode results = Files.Results(SmallStock.Scenario("cases: { base: {}, misled: young }", Loop, fleet));
        JsonNode procedures = results.At("loop.procedures");
        double Spawners(string name) => procedures.Number($"{name}.performance.ssb.mean") / procedures.Number("perfect.performance.ssb.mean");

        Assert.Equal(1, procedures.Number("known.catch.median.0") / results.Number("a.cases.base.advice.catch_limit"), 1e-4);
        Assert.Equal(Spawners("known"), Spawners("twin"), 1e-12);
        Assert.Equal(1, Spawners("known"), 0.05);
        Assert.Equal(1, Spawners("told"), 0.05);
        Assert.NotEqual(Spawners("told"), Spawners("untold"), 1e-3);
        Assert.NotEqual(1, Spawners("misled"), 0.05);
        Assert.Equal(1, procedures.Number("misled.catch.median.0") / results.Number("a.cases.misled.advice.catch_limit"), 1e-3);
        Assert.Equal(72, procedures.Number("known.assessments"));
        Assert.Equal(0, procedures.Number("known.failed"));
    }

    [Fact]
    public void A_failed_assessment_leaves_the_limit_in_force_and_a_limit_that_is_too_high_is_counted()
    {
        const string Loop = """
            years: 6
            replicates: 2
            procedures:
              hopeless: { advice: { recruit_years: 1900..1901 } }
              greedy: { interval: 6, advice: { fishing_mortality: 2.5 } }
            """;

        JsonNode procedures = Files.Results(SmallStock.Scenario("", Loop)).At("loop.procedures");
        double[] catches = procedures.Numbers("hopeless.catch.median");

        Assert.Equal(12, procedures.Number("hopeless.failed"));
        Assert.All(catches, each => Assert.Equal(catches[0], each, 1e-5));
        Assert.Equal(2, procedures.Number("greedy.assessments"));
        Assert.True(procedures.Number("greedy.shortfalls") > 0);
        Assert.Equal(1, procedures.Number("greedy.performance.risk_ever.mean"));
        Assert.Contains(Files.Warnings(), warning => warning.Contains("12 of 12 assessments failed", StringComparison.Ordinal));
    }

    [Fact]
    public void A_trend_stops_at_the_last_real_year_and_a_procedure_keeps_the_years_of_mean_recruits()
    {
        const string Loop = """
            years: 120
            replicates: 1
            process_error: false
            procedures:
              usual: { perfect_information: true }
              restated: { perfect_information: true, advice: { rule: tier_3 } }
            """;
        string yaml = SmallStock.Scenario("advice: { rule: tier_3, recruit_years: 2003..2005 }", Loop)
            .Replace("natural_mortality: 0.25", "natural_mortality: 0.25 + 0.002 * (year - 2020)");

        JsonNode procedures = Files.Results(yaml).At("loop.procedures");
        double[] spawners = procedures.Numbers("usual.ssb.median");

        Assert.Equal(1, spawners[^1] / spawners[^20], 1e-5);
        Assert.Equal(spawners, procedures.Numbers("restated.ssb.median"));
    }

    [Fact]
    public void New_readers_keep_their_own_parameters_when_the_case_changes_those_of_the_old()
    {
        const string Loop = "years: 4\nreplicates: 2\nprocedures: { named: { true_error: named }, plain: { true_error: plain } }";
        string yaml = SmallStock.Scenario("cases: { base: { error_parameters: { cv: 0.15 } } }", Loop)
            .Replace("error_models:", "error_models:\n  named: { sd: cv * age, parameters: { cv: 0.03 } }\n  plain: { sd: 0.03 * age }");

        JsonNode procedures = Files.Results(yaml).At("loop.procedures");

        Assert.Equal(procedures.Number("plain.performance.catch.mean"), procedures.Number("named.performance.catch.mean"), 1e-6);
    }

    [Theory]
    [InlineData("haddock")]
    [InlineData("snapper")]
    public void An_imported_model_can_be_the_truth(string model)
    {
        const string Loop = "analyses:\n  loop: { kind: closed_loop, assessment: assessment, years: 6, replicates: 3, procedures: { perfect: { perfect_information: true }, fitted: {} } }";
        Files.Tool("import", Files[model], "--out", Files["imported.yaml"]);

        JsonNode procedures = Files.Results(File.ReadAllText(Files["imported.yaml"]).Replace("analyses:", Loop)).At("loop.procedures");

        Assert.Equal(model == "haddock", Files.Warnings().Any(warning => warning.Contains("are a random walk", StringComparison.Ordinal)));
        Assert.Equal(0, procedures.Number("fitted.failed"));
        Assert.Equal(1, procedures.Number("fitted.catch.median.0") / procedures.Number("perfect.catch.median.0"), 1e-3);
        Assert.Equal(1, procedures.Number("fitted.performance.ssb.mean") / procedures.Number("perfect.performance.ssb.mean"), 0.15);
        Assert.True(procedures.Number("fitted.ssb.high.5") > 1.01 * procedures.Number("fitted.ssb.low.5"));
    }

    [Fact]
    public void A_replicate_allocates_nothing_and_owes_nothing_to_the_one_before()
    {
        Files.With("s.yaml", SmallStock.Scenario("advice: { rule: tier_3 }", "years: 5\nprocedures: { usual: {} }", ", exact_catch: true"));
        var study = (ClosedLoopStudy)Files.Studies(Files["s.yaml"])["loop"];
        ModelFit truth = new ClosedLoop(study).FitTruth(new StudyContext(1, "loop", threads: 1));
        var settings = new LoopSettings(truth.Model.Context.Setting, study.Procedures[0].Value, study.Years);
        var managed = ManagedStock.Of(settings, truth.Point, hasProcessError: true);
        var record = LoopRecord.For(study.Years);
        double[] first = [.. managed.Run(new RandomStream(1, 0), record).Numbers];

        Assert.Equal(0, Allocations.Of(() => managed.Run(new RandomStream(1, 1), record)));
        Assert.NotEqual(first, record.Numbers);
        Assert.Equal(first, managed.Run(new RandomStream(1, 0), record).Numbers);
    }
}
