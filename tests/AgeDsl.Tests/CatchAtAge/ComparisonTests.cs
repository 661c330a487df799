using System.Text.Json.Nodes;
using AgeDsl.Core.Management;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

/// <summary>How the cases of an assessment are set against each other, and what may be said of a search.</summary>
public sealed class ComparisonTests : IDisposable
{
    private const string Assessment = $$"""
        {{SmallStock.Tables}}
        error_models: { otoliths: { sd: 0.1 * age }, absurd: { mean: age + 2, sd: 0.1 } }
        analyses:
          a:
            kind: catch_at_age
            years: 2001..2020
            ages: 1..8
            plus_group: last_age
            natural_mortality: 0.25
            weight: biology.weight
            maturity: biology.maturity
            fleets: { boats: { catch: landings.tonnes, ages: ages } }
            surveys: { spring: { index: trawl.biomass, cv: trawl.cv, selectivity: 1 } }
            starts: 1

        """;

    private readonly Workspace files = new Workspace().WithExamples();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_case_with_other_weights_is_not_called_the_best()
    {
        JsonNode cases = Cases("ignored: none, corrected: otoliths, light: { ageing_error: none, parameters: { boats_ages_emphasis: 0.01 } }");

        Assert.True((double)cases["light"]["objective"] < (double)cases["corrected"]["objective"]);
        Assert.Null(cases["light"]["above_best"]);
        Assert.Null(cases["light"]["advice"]["change_low_percent"]);
        Assert.Contains("'corrected' has the lowest objective", Findings());
        Assert.Contains("The data or weights of 'light' differ", Findings());
    }

    [Fact]
    public void A_fit_that_is_far_worse_feeds_no_finding_and_is_marked()
    {
        JsonNode cases = Cases("ignored: none, wrong: absurd, corrected: otoliths");

        Assert.NotNull(cases["wrong"]["objective"]);
        Assert.DoesNotContain("Under 'wrong'", Findings());
        Assert.Contains("left out of the findings: 'wrong' (", Findings());
        Assert.Contains(">wrong (", files.Read("a.advice.svg"));
        Assert.Contains(">doubtful fit<", files.Read("a.advice.svg"));
    }

    // Each of 200 independent data sets is fitted in full under both cases.
    [Fact]
    public void The_interval_of_a_change_has_the_spread_of_full_refits_to_new_data()
    {
        var reader = new ModelCase { AgeingError = new() { Model = new CurveErrorModel { Name = "reader", Sd = Curve.Constant(0.6) } } };
        var truth = OperatingModel.Of(SimulatedStock(), reader);
        ModelFit[] FitBoth() => [ModelFit.Of(truth.Estimator(new()), starts: 1), ModelFit.Of(truth.Estimator(reader), starts: 1)];
        static double LogLimit(ModelFit fit) => Math.Log(fit.Outputs.Whole[Output.CatchLimit][0]);

        List<double> changes = [];
        List<double> foretold = [];
        for (int replicate = 0; replicate < 200; replicate++)
        {
            truth.Draw(new RandomStream(1, replicate), Enum.GetValues<DataKind>(), hasProcessError: false);
            ModelFit[] fits = FitBoth();
            changes.Add(LogLimit(fits[1]) - LogLimit(fits[0]));
            if (replicate % 5 == 0)
            {
                static IEnumerable<double> Parts(ModelFit fit) =>
                    DataInfluence.Of(fit, fit.Model.Observations(), new FitErrors(fit, projecting: null).Find().Advice).Select(part => part.CatchLimit);

                foretold.Add(Math.Sqrt(Parts(fits[1]).Zip(Parts(fits[0]), (one, other) => Math.Pow(one - other, 2)).Sum()));
            }
        }

        // A few data sets give a much wider interval, so this takes the median. The two SDs are each known to about 5%.
        Assert.InRange(foretold.Median() / changes.StandardDeviation(), 0.8, 1.2);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_jump_in_the_false_trend_is_told_from_a_smooth_rise(bool jumps)
    {
        double Trend(double value) => jumps ? (100 * (1 - value)) + (value < 0.84 ? 80 : 0) : 310 * (1 - value);

        double[] tried = [1, 0.95, 0.9, 0.85, 0.8, 0.825, 0.8375, 0.84375, 0.840625, 0.8390625];
        var search = new EffectSizeSearch { Parameter = "kappa", From = 1, To = 0.8, Threshold = 50 };
        EffectSize found = EffectSizeFinder.Found([.. tried.SelectMany(value => new[] { value, Trend(value) })], search);

        Assert.Equal(jumps, found.IsJump);
        Assert.Equal(0.838, found.Value.Value, 0.002);
    }

    private static PopulationModel SimulatedStock() => new()
    {
        Years = new(2001, 2012),
        Ages = new(1, 6),
        NaturalMortality = 0.3,
        Weight = 1,
        Maturity = new() { ByAge = [0, 0, 1, 1, 1, 1] },
        Fleets = [new("boats", new() { FishingMortality = new() { Start = 0.4, Deviations = new() { Sd = 0.4 } }, Ages = new() { SampleSize = 400 } })],
        Surveys = [new("spring", new() { Cv = 0.1, Ages = new() { SampleSize = 400 } })],
    };

    private JsonNode Cases(string cases) => files.Results($"{Assessment}    cases: {{ {cases} }}\n")["a"]["cases"];

    private string Findings() => string.Join(' ', JsonNode.Parse(files.Read("results.json"))["words"]["a"]["findings"].AsArray().Select(each => (string)each));
}
