using System.Text.Json.Nodes;
using static AgeDsl.Tests.SimulatedReaders;

namespace AgeDsl.Tests;

/// <summary>Whether a reader fit knows when it is wrong, and what it does about it. All readings are simulated.</summary>
public sealed class FitQualityTests
{
    private static readonly ReaderModel Plain = new() { Readers = [new("all", Reader(ReaderForm.ConstantCv))] };

    [Fact]
    public void A_true_model_is_seldom_said_to_lack_fit()
    {
        double[] chances = [.. Enumerable.Range(0, 60).Select(replicate => Fit(Draw(300, replicate, Truth(0.1), Truth(0.1)), Plain).FitTest.P)];

        // Without a refit in each draw the test errs towards passing.
        Assert.InRange(chances.Count(chance => chance < 0.01), 0, 1);
        Assert.InRange(chances.Count(chance => chance < 0.5), 10, 35);
    }

    [Theory]
    [InlineData("copies", "Too many readings agree exactly")]
    [InlineData("slips", "The tails are too heavy")]
    [InlineData("offset", "A constant offset")]
    [InlineData("colleagues", "'b' and 'c' agree on")]
    public void A_misfit_is_named(string fault, string words)
    {
        ReaderErrorResult result = Fit(Faulty(fault), Plain);

        Assert.True(result.LackOfFit);
        Assert.Contains(result.FitTest.Faults, text => text.Contains(words, StringComparison.Ordinal));
        Assert.Contains(result.Warnings, text => text.Contains("does not fit", StringComparison.Ordinal));
    }

    [Fact]
    public void A_reader_who_only_breaks_ties_is_found_and_is_no_misfit()
    {
        Readings all = Draw(1000, 0, Truth(0.1), Truth(0.1), Truth(0.1));
        Readings data = all.With(all.Fish.Select(fish => fish.Readings[0].Age == fish.Readings[1].Age ? fish with { Readings = fish.Readings[..2] } : fish));

        ReaderErrorResult result = Fit(data, Plain);
        ParameterEstimate cv = result.Models[result.Selected].Parameters.Values.Single();

        Assert.Empty(TieBreakers.In(all));
        Assert.False(result.LackOfFit);
        Assert.Equal(0.1, cv.Estimate, 3 * cv.Se.Value);
        Assert.Contains(result.Warnings, text => text.StartsWith("The readings of 'c' are mostly", StringComparison.Ordinal));
    }

    [Fact]
    public void Copied_readings_are_mended_and_the_true_sd_comes_back()
    {
        Readings data = Faulty("copies");

        ReaderErrorResult result = Fit(data);
        FittedReaders copied = result.Models["constant_cv_copied"];

        Assert.False(result.LackOfFit);
        Assert.Equal("constant_cv_copied", result.Selected);
        Assert.Equal(0.3, copied.Parameters["copied_share"].Estimate, 3 * copied.Parameters["copied_share"].Se.Value);
        Assert.Equal(0.15, copied.Parameters["a_sd_cv"].Estimate, 3 * copied.Parameters["a_sd_cv"].Se.Value);
        Assert.True(result.Models["constant_cv"].Parameters["a_sd_cv"].Estimate < 0.135);
        Assert.Equal(result.Counts[0].Observed.Sum(), result.Counts[0].Predicted.Sum(), 0.01 * result.Fish);
    }

    [Theory]
    [InlineData(ReadingDistribution.HeavyTailed, 0, "constant_cv_heavy_tails")]
    [InlineData(ReadingDistribution.Normal, 0.4, "constant_cv_exact")]
    public void The_true_remedy_is_selected(ReadingDistribution distribution, double exact, string name)
    {
        CurveErrorModel truth = Truth(0.2) with { Distribution = distribution, Exact = exact };

        ReaderErrorResult result = Fit(Draw(3000, 0, truth, truth, truth));
        AgeMatrix fitted = new FittedErrorModel { Name = "fitted", Fitted = result }.ToMatrix(Ages);

        Assert.Equal(name, result.Selected);
        Assert.Equal(truth.ToMatrix(Ages)[8, 8], fitted[8, 8], 0.02);
    }

    [Fact]
    public void Two_readers_cannot_be_given_all_and_none_of_the_error_but_three_can()
    {
        ReaderErrorResult two = Fit(Draw(3000, 0, Truth(0.03), Truth(0.2)));
        ReaderErrorResult three = Fit(Draw(3000, 0, Truth(0.03), Truth(0.2), Truth(0.2)));

        Assert.Contains("divides the error between 'a' and 'b'", two.Models["constant_cv_by_reader"].Flaw);
        Assert.Equal(0, two.Models["constant_cv_by_reader"].Weight);
        Assert.Null(two.Models[two.Selected].Flaw);
        Assert.Equal("constant_cv_by_reader", three.Selected);

        var selected = new FittedErrorModel { Name = "e", Fitted = two };
        Assert.Contains("divides the error", Assert.Single((selected with { Model = "constant_cv_by_reader" }).Doubts));
        Assert.Contains("under 1% of the weight", Assert.Single((selected with { Fitted = three, Model = "constant_cv" }).Doubts));
        Assert.Empty((selected with { Fitted = three }).Doubts);
    }

    [Fact]
    public void A_larger_model_does_not_end_above_one_that_is_nested_in_it()
    {
        // From so small an SD the likelihood is flat, and the search cannot leave it.
        Parameter Tiny() => new() { Start = 0.01 };
        var stuck = new ReaderCurve { Form = ReaderForm.LinearSd, Parameters = [new("low", Tiny()), new("high", Tiny())] };
        ReaderModel larger = new() { Readers = [new("all", new Reader { Sd = stuck })], Outliers = new() { Value = 0.01 } };
        var study = new ReaderErrorStudy { Data = [Draw(500, 0, Truth(0.1), Truth(0.1))], Starts = 1, Models = [new("larger", larger)] };
        double Objective(ReaderErrorStudy own, string name) => own.Run(new StudyContext(1, "fit", threads: 1)).Models[name].Objective;

        ReaderErrorStudy both = study with { Models = [.. study.Models, new("smaller", Plain with { Outliers = larger.Outliers })] };

        Assert.True(Objective(study, "larger") > Objective(both, "smaller") + 1);
        Assert.True(Objective(both, "larger") <= Objective(both, "smaller"));
    }

    [Fact]
    public void Draws_of_a_fit_take_each_model_by_its_weight()
    {
        CurveErrorModel truth = Truth(0.2) with { Distribution = ReadingDistribution.HeavyTailed };
        static double WeightOfHeavy(ReaderErrorResult fit) =>
            fit.Models.Where(model => model.Key.EndsWith("heavy_tails", StringComparison.Ordinal)).Sum(model => model.Value.Weight);

        // Readings that leave it open whether the tails are heavy.
        IEnumerable<ReaderErrorResult> fits = Enumerable.Range(0, 20).Select(replicate => Fit(Draw(200, replicate, truth, truth)));
        ReaderErrorResult result = fits.First(fit => WeightOfHeavy(fit) is > 0.25 and < 0.75);
        var errors = new FittedErrorModel { Name = "lab", Fitted = result, Reader = "b", Uncertainty = true };
        double ShareOfHeavy(ErrorModel model) => new StudyContext(1, "use", threads: 1).Draws(model, Ages)
            .Average(drawn => ((CurveErrorModel)drawn).Distribution == ReadingDistribution.HeavyTailed ? 1.0 : 0);

        Assert.Equal(WeightOfHeavy(result), ShareOfHeavy(errors), 0.1);
        Assert.Equal(0, ShareOfHeavy(errors with { Model = "constant_cv" }));
    }

    [Fact]
    public void A_killed_fit_keeps_its_finished_candidates()
    {
        using var files = new Workspace();
        var study = new ReaderErrorStudy { Data = [Draw(200, 0, Truth(0.1), Truth(0.1))] };
        var identity = new RunIdentity("scenario", "data", 0);
        var killed = new WorkLog { SaveEvery = TimeSpan.Zero };
        killed.Resume(files["out"], identity);
        void KillAfterTen(int done, int all) => _ = done < 10 ? 0 : throw new OperationCanceledException();

        Assert.ThrowsAny<Exception>(() => study.Run(new StudyContext(1, "fit", threads: 1, KillAfterTen, killed.For("fit", 0))));
        var resumed = new WorkLog();

        Assert.Equal(10, resumed.Resume(files["out"], identity));
        Assert.Equal(
            study.Run(new StudyContext(1, "fit", threads: 1)).Models.Select(model => model.Value.Objective),
            study.Run(new StudyContext(1, "fit", threads: 1, store: resumed.For("fit", 0))).Models.Select(model => model.Value.Objective));
    }

    [Fact]
    public void An_export_that_cannot_state_a_model_gives_the_nearest_block()
    {
        using var files = new Workspace();

        JsonNode results = files.Results("""
            agedsl: 1
            error_models: { spiked: { mean: age + 1, sd: 2, exact: 0.75 } }
            analyses: { out: { kind: export, error_models: [spiked], ages: 0..3 } }
            """);

        // A quarter of the readings have a bias of 1 and a variance of 4: the mean is off by 1/4, and the variance is 1 + 3/16.
        Assert.Null(results.At("out.definitions.spiked")["sd"]);
        Assert.EndsWith("0.75 1.75 2.75 3.75\n1.089725 1.089725 1.089725 1.089725\n", files.Read("out.stock-synthesis-nearest.txt"));
        Assert.Contains(files.Warnings(), warning => warning.Contains("cannot state 'spiked'", StringComparison.Ordinal));
    }

    private static Readings Faulty(string fault)
    {
        var random = new Random(1);
        CurveErrorModel reader = Truth(fault == "slips" ? 0.07 : 0.15);
        Readings sound = fault == "colleagues" ? Draw(2000, 0, reader, reader, reader) : Draw(3000, 0, reader, reader);
        double LastAge(AgeReading[] readings) => fault switch
        {
            "copies" or "colleagues" when random.NextDouble() < 0.3 => readings[^2].Value,
            "slips" when random.NextDouble() < 0.02 => random.Next(1, 13),
            "offset" => Math.Min(12, readings[^1].Value + 1),
            _ => readings[^1].Value,
        };

        ReadFish Changed(ReadFish fish) => fish with { Count = 1, Readings = [.. fish.Readings[..^1], fish.Readings[^1] with { Value = LastAge(fish.Readings) }] };

        return sound.With(sound.Fish.SelectMany(fish => Enumerable.Repeat(fish, fish.Count)).Select(Changed));
    }
}
