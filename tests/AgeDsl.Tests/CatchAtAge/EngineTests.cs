using AgeDsl.Core.Inference;
using AgeDsl.Core.Observations;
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

    public static TheoryData<string> Models => ["plain", "changing", "free", "formulas", "whales", "by_catch"];

    [Theory]
    [MemberData(nameof(Models))]
    public void The_gradient_and_the_hessian_match_differences(string name)
    {
        ModelObjective objective = Estimator(name).Objective;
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
        double[] hessian = new double[point.Length * point.Length];
        objective.Differentiate(new double[point.Length], hessian);
        FiniteDifferences.AssertMatch(point, at => objective.Evaluate(at), Gradient, hessian);
    }

    [Theory]
    [MemberData(nameof(Models))]
    public void Values_gradients_and_optimiser_steps_allocate_nothing(string name)
    {
        ModelObjective objective = Estimator(name).Objective;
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
    [MemberData(nameof(Models))]
    public void A_replicate_allocates_nothing_and_owes_nothing_to_the_one_before(string name)
    {
        CatchAtAgeSimulationStudy study = Study(name) with { ProcessError = true, Starts = 2 };
        var fitter = ReplicateFitter.Of(study, study.Estimators[0].Value);
        double[] used = new double[fitter.RecordLength];
        double[] fresh = new double[fitter.RecordLength];
        int replicate = 0;

        Assert.Equal(0, Allocations.Of(() => fitter.Run(Context.RandomFor(replicate++), used)));

        ReplicateFitter.Of(study, study.Estimators[0].Value).Run(Context.RandomFor(replicate - 1), fresh);
        Assert.Equal(fresh, used);
        Assert.InRange(new ReplicateRecord(used).Ratio(figure: 1), double.Epsilon, double.MaxValue);
    }

    [Theory]
    [InlineData("plain")]
    [InlineData("whales")]
    [InlineData("by_catch")]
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
        var ages = new AgeRange(1, 8);
        double[] numbers = [.. ages.ToArray().Select(age => Math.Exp(-0.3 * age))];
        double[] truth = [.. ages.ToArray().Select(age => Math.Pow(1 - Math.Exp(-0.3 * age), 3))];
        Curve tooYoung = Curve.ByAge(1, [1, 1.8, 2.6, 3.4, 4.2, 5, 5.8, 6.6]);
        AgeMatrix errors = new CurveErrorModel { Name = "e", Sd = Curve.Constant(0.7), Mean = tooYoung }.ToMatrix(ages);
        double[] biomass = errors.Reread([.. numbers.Zip(truth, (fish, weight) => fish * weight)]);
        double[] read = [.. biomass.Zip(errors.Reread(numbers), (mass, fish) => mass / fish)];
        double Miss(IEnumerable<double> weights) => weights.Zip(truth, (weight, actual) => Math.Abs(weight - actual)).Sum();

        var unmixing = new Unmixing(ages.Count);
        double[] map = new double[ages.Count * ages.Count];
        unmixing.Add(numbers, [.. errors.ToRows().SelectMany(row => row)], 1 / numbers.Sum());
        unmixing.WriteOperator(map);

        IEnumerable<double> corrected = truth.Select((_, age) => read.Select((weight, row) => weight * map[(row * ages.Count) + age]).Sum());
        Assert.InRange(Miss(corrected), 0, 0.4 * Miss(read));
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
        var truth = OperatingModel.Of(study.Model, study.Truth);
        truth.Draw(new RandomStream(1, 0), Enum.GetValues<DataKind>(), hasProcessError: true);
        var estimator = BuiltModel.Of(truth.Estimator(study.Estimators[0].Value));
        Array.ForEach(estimator.Corrections, correction => correction.Update());
        return estimator;
    }
}
