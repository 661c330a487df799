using MathNet.Numerics.Distributions;

namespace AgeDsl.Tests;

public sealed class EngineTests
{
    private static readonly Lazy<Dictionary<string, Study>> Options = new(() =>
    {
        using var files = new Workspace();
        return files.Studies(Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/CatchAtAge/options.yaml"));
    });

    private static readonly StudyContext Context = new(1, "engine", threads: 2);

    public static TheoryData<string> Models => ["plain", "changing", "free", "formulas", "whales"];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_gradient_matches_differences(string name)
    {
        TapeObjective objective = Estimator(name).Objective;
        var random = new RandomStream(1, 0);
        double[] Gradient(double[] point)
        {
            double[] gradient = new double[point.Length];
            objective.Evaluate(point);
            objective.Gradient(gradient);
            return gradient;
        }

        double[] point = [.. objective.Start([]).Select(start => start + 0.02 + (0.05 * random.NextUniform()))];

        Assert.DoesNotContain(0, Gradient(point));
        FiniteDifferences.AssertMatch(point, at => objective.Evaluate(at), Gradient);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Values_gradients_and_optimiser_steps_allocate_nothing(string name)
    {
        TapeObjective objective = Estimator(name).Objective;
        (var quasiNewton, var newton, double[] start, double[] point) = (new QuasiNewtonOptimiser(objective),
            new NewtonOptimiser(objective), objective.Start([]), objective.Start([]));

        Assert.Equal(0, Allocations.Of(() =>
        {
            start.CopyTo(point, 0);
            quasiNewton.Minimise(point, mostSteps: 5);
            newton.Minimise(point, mostSteps: 1);
        }));
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("whales")]
    public void Data_without_noise_give_back_the_truth(string name)
    {
        CatchAtAgeSimulationResult result = (Study(name) with { Starts = 2 }).Run(Context);

        AssessmentCase fit = result.Cases["right"];
        Assert.True(fit.Converged);
        Assert.Equal(0, fit.Objective, 1e-8);
        Assert.Equal(result.Truth.Series.Ssb, fit.Series.Ssb, (truth, estimate) => Math.Abs((estimate / truth) - 1) < 1e-4);
        Assert.Equal(1, fit.Advice.CatchLimit / result.Truth.Advice.CatchLimit, 1e-4);
    }

    [Fact]
    public void Ageing_error_is_recovered_inside_the_assessment()
    {
        CatchAtAgeSimulationStudy free = Study("free");
        ModelCase estimator = free.Estimators[0].Value with { ErrorParameters = [new("bias", new() { Start = 0 }), new("spread", new() { Start = 0.3 })] };

        AssessmentCase fit =
            (Study("plain") with { Truth = Study("plain").Truth with { AgeingError = free.Truth.AgeingError }, Estimators = [new("e", estimator)] })
                .Run(Context).Cases["e"];

        Assert.Equal(0.5, fit.Parameters["error_bias"].Estimate, 1e-4);
        Assert.Equal(0.15, fit.Parameters["error_spread"].Estimate, 1e-4);
    }

    [Fact]
    public void Intervals_cover_at_about_their_stated_rate()
    {
        EstimatorPerformance performance = (Study("plain") with { Replicates = 200, ProcessError = true }).Run(Context).Replicates["right"];

        Assert.Equal(0, performance.Failed);
        Assert.InRange(performance.Figures["last_ssb"].CoveragePercent, 89, 99);
        Assert.InRange(performance.Figures["last_ssb"].Error.Median, -3, 3);
    }

    [Fact]
    public void The_effect_size_is_where_the_false_trend_crosses_the_threshold()
    {
        CatchAtAgeSimulationStudy plain = Study("plain");
        var search = new EffectSizeSearch { Parameter = "bias", From = 0, To = 2, Threshold = 15 };
        var drifting = new AgeingError { Model = ((YearlyErrorModel)Study("free").Truth.AgeingError.Model).Periods[0].Model };

        EffectSize found = (plain with { Truth = plain.Truth with { AgeingError = drifting }, EffectSize = search }).Run(Context).EffectSize;

        (double Value, double Trend)[] tried = [.. found.Tried.Zip(found.FalseTrendPercent)];
        Assert.All(tried, each => Assert.Equal(each.Value >= found.Value, Math.Abs(each.Trend) >= 15));
        Assert.Equal(2.0 / 128, found.Value.Value - tried.Where(each => each.Value < found.Value).Max(each => each.Value), 1e-9);
    }

    [Fact]
    public void The_biology_correction_undoes_most_of_a_known_mixing()
    {
        var context = new ModelContext(new ModelSetting(Study("plain").Model, new()));
        double[] numbers = [.. context.Ages.Values.Select(age => Math.Exp(-0.3 * age))],
            truth = [.. context.Ages.Values.Select(age => Math.Pow(1 - Math.Exp(-0.3 * age), 3))];
        AgeMatrix errors = new CurveErrorModel { Name = "e", Sd = Curve.Constant(0.7), Mean = Curve.ByAge(1, [1, 1.8, 2.6, 3.4, 4.2, 5, 5.8, 6.6]) }.ToMatrix(
            context.AgeRange);
        double[] read = [.. errors.Reread([.. numbers.Zip(truth, (fish, weight) => fish * weight)]).Zip(errors.Reread(numbers), (mass, fish) => mass / fish)];
        double Miss(double[] weights) => weights.Zip(truth, (weight, actual) => Math.Abs(weight - actual)).Sum();

        Term corrected = BiologyCorrection.Apply(
            new Term([context.Ages], read),
            new Term([context.Ages, context.Ages with { Dimension = Dimension.Bin }], [.. errors.ToRows().SelectMany(row => row)]), numbers, context);

        Assert.True(Miss(corrected.Values.ToArray()) < 0.4 * Miss(read), $"{Miss(corrected.Values.ToArray())} against {Miss(read)}");
    }

    [Fact]
    public void The_advice_matches_closed_forms()
    {
        // One age, so spawning per recruit is 1 / (1 - exp(-Z)).
        var future = new Projection([new LastYear([100], [0.2], [0.3], [0.3], [2], [1])], meanRecruits: 50, spawningTime: 0);

        Assert.Equal(-Math.Log(1 - ((1 - Math.Exp(-0.2)) / 0.4)) - 0.2, future.FAtSpawningRatio(0.4), 1e-10);
        Assert.Equal(-Math.Log(0.35) - 0.2, future.FAtAnnualMortality(0.65), 1e-12);
        Assert.Equal((50 + (100 * Math.Exp(-0.5))) * 2 * 0.6 / 0.8 * (1 - Math.Exp(-0.8)), future.Catch(0.6, yearsAhead: 1), 1e-10);
    }

    [Fact]
    public void The_vectorised_normal_distribution_is_accurate_far_into_its_tail()
    {
        double[] points = Grid.Linear(-25, 8, 1001);

        double[] values = [.. points.Select(point => NormalBelow.Value(new(point))[0])];

        Assert.All(points.Zip(values), each => Assert.Equal(1, each.Second / Normal.CDF(0, 1, each.First), 1e-9));
    }

    private static CatchAtAgeSimulationStudy Study(string name) => (CatchAtAgeSimulationStudy)Options.Value[name];

    private static BuiltModel Estimator(string name)
    {
        CatchAtAgeSimulationStudy study = Study(name);
        var truth = new BuiltModel(
            new ModelSetting(study.Model, study.Truth) { Truth = new TruthSource(new RandomStream(1, 0), Enum.GetValues<DataKind>(), drawsDeviations: true) });
        ModelCase estimator = study.Estimators[0].Value;
        return new BuiltModel(
            new ModelSetting(study.Model, estimator) { SampledAges = estimator.CorrectBiology ? [truth.Stocks[0].SampledAges()] : null }.Fitting(truth));
    }
}
