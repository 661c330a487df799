using AgeDsl.Core.Inference;
using static AgeDsl.Tests.SimulatedReaders;

namespace AgeDsl.Tests;

public class ReaderFitTests
{
    private static readonly ReaderModel TrueModel = Model(
        Reader(ReaderForm.ConstantCv), new() { Sd = new() { SameAs = "a" }, Mean = new() { Form = ReaderForm.Proportional } });

    [Fact]
    public void Known_parameters_are_recovered_with_intervals_that_cover()
    {
        const int Replicates = 300;
        FittedReaders[] fits =
            [.. Enumerable.Range(0, Replicates).Select(replicate => Fit(Draw(600, replicate, Truth(0.1), Truth(0.1, slope: 0.9)), TrueModel).Models["m"])];

        Assert.All(fits, fit => Assert.True(fit.Converged));
        foreach ((string name, double truth) in new[] { ("a_sd_cv", 0.1), ("b_mean_slope", 0.9) })
        {
            ParameterEstimate[] estimates = [.. fits.Select(fit => fit.Parameters[name])];
            Assert.Equal(truth, estimates.Average(each => each.Estimate), 0.01 * truth);

            // Three binomial standard errors either side of 95%.
            Assert.InRange(estimates.Count(each => Math.Abs(each.Estimate - truth) <= 1.96 * each.Se) / (double)Replicates, 0.912, 0.988);
        }
    }

    [Fact]
    public void The_standard_candidates_find_the_true_model() =>
        Assert.Equal("proportional_bias_constant_cv", Fit(Draw(2000, 0, Truth(0.1), Truth(0.1, slope: 0.9))).Selected);

    [Fact]
    public void A_share_that_has_fallen_to_nothing_comes_back()
    {
        var design = new ReaderDesign(Draw(600, 0, Truth(0.1), Truth(0.1, slope: 0.9)), Ages, new AgeRange(0, 12));
        ReaderFit fit = ReaderFit.Of(design, TrueModel).Search(starts: 1);
        double[] point = [.. fit.Estimates];
        point[fit.Table.Groups[0].FirstShare + 8] = AgeMixture.LeastShare;

        Assert.Equal(fit.Best.Value, new NewtonOptimiser(fit.Likelihood).Minimise(point).Value, 1e-6);
    }

    [Fact]
    public void An_outlier_share_keeps_typing_mistakes_out_of_the_sd()
    {
        Readings clean = Draw(1000, 0, Truth(0.08), Truth(0.08));
        var data = new Readings("typos", clean.Readers, [new("all", [.. clean.Fish, new("typo", 8, [new(0, 1), new(1, 11)])])]);
        ReaderModel model = Model(Reader(ReaderForm.ConstantCv), new() { Sd = new() { SameAs = "a" } });

        ReaderErrorResult plain = Fit(data, model);

        Assert.Equal("typo", plain.Surprising[0].Fish);
        Assert.True(plain.Models["m"].Parameters["a_sd_cv"].Estimate > 0.095);
        Assert.Equal(0.08, Fit(data, model with { Outliers = new() }).Models["m"].Parameters["a_sd_cv"].Estimate, 0.006);
    }

    [Fact]
    public void Predicted_counts_add_up_to_the_fish() =>
        Assert.Equal(2000, Fit(Draw(2000, 0, Truth(0.1), Truth(0.1, slope: 0.9)), TrueModel).Counts[0].Predicted.Sum(), 5.0);

    [Fact]
    public void Doubtful_fits_say_why()
    {
        Readings data = Draw(60, 0, Truth(0.1), Truth(0.1));
        var absent = new Readings("three", ["a", "b", "c"], data.Sets);
        Reader biased = Reader(ReaderForm.ConstantCv, ReaderForm.Proportional);
        Reader bounded = biased with { Sd = new() { Form = ReaderForm.ConstantCv, Parameters = [new("cv", new() { Max = 0.03 })] } };

        string warnings = string.Join("\n", Fit(absent, Model(bounded, biased, Reader(ReaderForm.ConstantCv))).Warnings);

        Assert.Contains("On a bound, and so taken as known in the standard errors: a_sd_cv (0.03)", warnings);
        Assert.Contains("singular: the data do not determine c_sd_cv", warnings);
        Assert.Contains("Bias cannot be identified", warnings);
        Assert.Contains("Fewer than 10 fish", warnings);
    }

    [Fact]
    public void The_uncertainty_of_a_fit_reaches_the_optimal_f()
    {
        var run = new ScenarioRun(Scenarios.PollockReaders.Definition);

        LifeHistoryResult result = run.Results(Scenarios.PollockReaders.AdviceAnalysis)[0].Result;

        Optimum fitted = result.Cases["fitted"].FMax;
        Assert.InRange(fitted.AtMean.Value, fitted.Low.Value + 1e-3, fitted.High.Value - 1e-3);
        Assert.Null(result.Cases["as_in_the_paper"].FMax.Low);
    }

    [Fact]
    public void Correlated_readers_and_the_mean_age_method_understate_the_sd()
    {
        ReaderModel model = Model(Reader(ReaderForm.ConstantCv), new() { Sd = new() { SameAs = "a" } });
        var study = new ReaderSimulationStudy
        {
            Ages = Ages,
            Composition = Curve.Constant(1),
            Readers = [new("a", Truth(0.12)), new("b", Truth(0.12))],
            Fish = [100, 1600],
            Replicates = 40,
            TargetError = 8,
            Models = [new("punt", model), new("mean_age", model with { TrueAge = TrueAge.MeanReading })],
        };
        var context = new StudyContext(1, "study", threads: 2);
        static double Error(ReaderSimulationResult result, string name) => result.Samples[1].Estimators[name].Readers["a"].Sd[1].Median;

        ReaderSimulationResult independent = study.Run(context);

        Assert.InRange(Error(independent, "punt"), -2, 2);
        Assert.InRange(Error(independent, "mean_age"), -45, -25);
        Assert.InRange(independent.FishNeeded["punt"].Value, 101, 1599);
        Assert.Null(independent.FishNeeded["mean_age"]);

        // Only the variance that the readers do not share shows, with the 1/12 that rounding adds. The SD is about 0.8.
        Assert.Equal(100 * (Math.Sqrt(0.29 + (1 / (12 * 0.64))) - 1), Error((study with { Correlation = 0.71 }).Run(context), "punt"), 3.0);
    }
}
