using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

/// <summary>Each diagnostic against a calculation of its own. All data are simulated.</summary>
public sealed class DiagnosticsTests : IDisposable
{
    private readonly SmallStock stock = new();

    public void Dispose() => stock.Dispose();

    [Fact]
    public void Residuals_of_a_multinomial_are_independent_and_standard_normal_even_for_rare_bins()
    {
        double[] chances = [0.01, 0.3, 0.5, 0.15, 0.04];
        var random = new Random(1);
        double[][] Residuals(double[] assumed) =>
        [
            .. Enumerable.Range(0, 4000).Select(sample =>
                OneStepAhead.OfSample([.. Multinomial.Sample(random, chances, 40).Select(count => (double)count)], assumed, new RandomStream(1, sample)).ToArray()),
        ];

        double[][] right = Residuals(chances);
        double[] Bin(int bin) => [.. right.Select(sample => sample[bin])];

        Assert.All([0, 1, 2], bin => Assert.Equal(0, Bin(bin).Mean(), 0.05));
        Assert.All([0, 1, 2], bin => Assert.Equal(1, Bin(bin).StandardDeviation(), 0.04));
        Assert.Equal(0, Correlation.Pearson(Bin(1), Bin(2)), 0.05);
        Assert.True(Residuals([0.01, 0.2, 0.6, 0.15, 0.04]).Average(sample => sample[1]) > 1);
    }

    [Fact]
    public void Every_case_has_its_fitted_values_and_the_right_one_has_the_smaller_residuals()
    {
        stock.Files.Results(SmallStock.Scenario("cases: { right: otoliths, wrong: young }"));
        Dictionary<string, string> row = stock.Rows("a.fitted.csv").First(each => each["Case"] == "wrong" && each["Age or length"] == "4");
        double Cell(string column) => double.Parse(row[column], provider: null);
        double SdUnder(string name) => double.Parse(stock.Rows("a.residual-summary.csv").Single(each => each["Data"] == "trawlers_ages" && each["Case"] == name)["SD"], provider: null);

        double pearson = (Cell("Observed") - Cell("Predicted")) / Math.Sqrt(Cell("Predicted") * (1 - Cell("Predicted")) / 200);
        Assert.Equal(pearson, Cell("Pearson residual"), 0.01);
        Assert.InRange(SdUnder("right"), 0.7, 1.1);
        Assert.True(SdUnder("wrong") > SdUnder("right") + 0.1);
        Assert.Equal(6, stock.Rows("a.starts.csv").Length);
    }

    [Fact]
    public void Francis_weights_leave_mean_ages_with_the_scatter_that_they_promise()
    {
        JsonNode cases = stock.Files.Results(SmallStock.Scenario("francis_weights: true\ncases: { right: otoliths, ignored: none }")).At("a.cases");

        foreach (string name in new[] { "right", "ignored" })
        {
            double size = 200 * cases.Number($"{name}.francis_weights.trawlers_ages");
            double Standardised(IEnumerable<Dictionary<string, string>> year)
            {
                double Moment(string column, int power) =>
                    year.Sum(row => double.Parse(row[column], provider: null) * Math.Pow(double.Parse(row["Age or length"], provider: null), power));
                double mean = Moment("Predicted", 1);
                return (Moment("Observed", 1) - mean) / Math.Sqrt((Moment("Predicted", 2) - (mean * mean)) / size);
            }

            var years = stock.Rows("a.fitted.csv").Where(row => row["Case"] == name && row["Data"] == "trawlers_ages").GroupBy(row => row["Year"]);
            Assert.Equal(1, years.Select(Standardised).Variance(), 0.03);
        }

        Assert.NotEqual(cases.Number("right.francis_weights.trawlers_ages"), cases.Number("ignored.francis_weights.trawlers_ages"), 0.02);
        Assert.Null(cases.At("ignored.above_best"));
        Assert.NotNull(cases.At("ignored.advice.change_low_percent"));
    }

    [Fact]
    public void A_profile_is_the_case_with_that_value_and_curves_as_the_standard_error_says()
    {
        JsonNode plain = stock.Fit("");
        double estimate = plain.Number("parameters.spring_catchability.estimate");
        double step = 0.2 * plain.Number("parameters.spring_catchability.se");
        JsonNode cases = stock.Files.Results(SmallStock.Scenario(FormattableString.Invariant($$"""
            cases: { base: {}, higher: { parameters: { natural_mortality: 0.3 } }, vaguer: { error_parameters: { cv: 0.13 } }, exact: none }
            profiles: { natural_mortality: [0.3], error_cv: [0.13], spring_catchability: [{{estimate - step}}, {{estimate + step}}] }
            """))).At("a.cases");
        double Rise(int point) => cases.Number($"base.profiles.spring_catchability.{point}.objective") - plain.Number("objective");

        Assert.Equal(cases.Number("higher.objective"), cases.Number("base.profiles.natural_mortality.0.objective"), 1e-6);
        Assert.Equal(cases.Number("vaguer.components.trawlers_ages"), cases.Number("base.profiles.error_cv.0.components.trawlers_ages"), 1e-3);
        Assert.Equal(0.2 * 0.2, Rise(0) + Rise(1), 0.001);
        Assert.Null(cases.At("exact.profiles")["error_cv"]);
    }

    [Fact]
    public void The_profile_of_a_fixed_sd_counts_its_logarithm()
    {
        const string Keys = """
            recruitment: { sd: 0.5 }
            cases: { base: {}, wide: { parameters: { recruitment_sd: 1 } } }
            profiles: { recruitment_sd: [0.5, 1] }
            """;

        JsonNode cases = stock.Files.Results(SmallStock.Scenario(Keys)).At("a.cases");
        double profiled = cases.Number("base.profiles.recruitment_sd.1.objective") - cases.Number("base.profiles.recruitment_sd.0.objective");
        double withoutLogs = cases.Number("wide.objective") - cases.Number("base.objective");

        // The recruits of 20 years have a deviation each, and so have the ages 2 to 7 of the first year.
        Assert.Equal(26 * Math.Log(2), profiled - withoutLogs, 1e-5);
    }

    [Fact]
    public void A_profile_of_an_unknown_name_is_refused()
    {
        Outcome outcome = stock.Files.Run(SmallStock.Scenario("profiles: { natural_mortalty: [0.2] }"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("'natural_mortality'", outcome.Text);
    }

    [Fact]
    public void Shards_share_profiles_and_retrospectives_and_merge_to_the_same_results()
    {
        string yaml = SmallStock.Scenario("retrospective: 2\nprofiles: { natural_mortality: 0.1..0.4 by 0.1 }", "years: 3\nreplicates: 3\nprocedures: { usual: {} }");
        stock.Files.Results(yaml);
        string whole = stock.Files.Read("results.json");
        Workspace files = stock.Files;

        Assert.All([1, 2], shard => Assert.Equal(0, files.Tool("run", files["study.yaml"], "--shard", $"{shard}/2", "--out", files["parts"]).ExitCode));
        Outcome merged = files.Tool("merge", files["study.yaml"], files["parts"], "--out", files["merged"]);

        Assert.True(merged.ExitCode == 0, merged.Text);
        Assert.Equal(whole, File.ReadAllText(files["merged/results.json"]));
    }
}
