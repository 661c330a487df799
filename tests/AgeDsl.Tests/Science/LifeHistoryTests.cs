using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

public class LifeHistoryTests
{
    private static readonly StudyContext Context = new(seed: 1, "test", threads: 2);

    private static readonly LifeHistoryStudy Pollock = new()
    {
        Species = Scenarios.Pollock.PollockSpecies,
        Data = new ScenarioRun(Scenarios.Pollock.Definition).Read(Scenarios.Pollock.KeyData),
        ErrorModels = [Scenarios.Pollock.BetweenReaders],
        SurvivalFromAge = 1,
        Replicates = 4000,
    };

    [Theory]
    [InlineData(GrowthFit.MeanLengths)]
    [InlineData(GrowthFit.Individuals)]
    [InlineData(GrowthFit.WeightedMeanLengths)]
    public void Growth_is_the_least_squares_fit(GrowthFit fit)
    {
        (double Age, double Length)[] points = fit == GrowthFit.Individuals
            ? [.. Pollock.Data.Fish.SelectMany(cell => Enumerable.Repeat(((double)cell.Age, cell.Length), cell.Count))]
            : [.. Pollock.Data.Fish.GroupBy(cell => cell.Age, cell => (cell.Length, Weight: cell.Count * (fit == GrowthFit.MeanLengths ? 1 : cell.Expansion)))
                .Select(age => ((double)age.Key, age.Sum(cell => cell.Length * cell.Weight) / age.Sum(cell => cell.Weight)))];
        (double linf, double k, double t0) = FitGrowth(points);

        LifeHistoryReference found = (Pollock with { GrowthFit = fit, Replicates = 1 }).Run(Context).Reference;

        Assert.Equal(linf, found.Linf.Value, 1e-3);
        Assert.Equal(k, found.K.Value, 1e-5);
        Assert.Equal(t0, found.T0.Value, 1e-4);
    }

    [Fact]
    public void The_replicates_agree_with_rereading_each_fish_by_a_normal_draw()
    {
        var random = new Random(5);
        (double K, double Survival)[] plain = [.. Enumerable.Range(0, 300).Select(_ =>
        {
            var reread = Pollock.Data.Fish.SelectMany(cell => Enumerable.Repeat(cell, cell.Count))
                .Select(fish => (Age: Math.Max(1, Math.Round(Normal.Sample(random, fish.Age, 0.2 * fish.Age))), fish.Length, fish.Expansion)).ToArray();
            double years = reread.Sum(fish => (fish.Age - 1) * fish.Expansion);
            return (FitGrowth([.. reread.GroupBy(fish => fish.Age).Select(age => (age.Key, age.Average(fish => fish.Length)))]).K,
                years / (reread.Sum(fish => fish.Expansion) + years - 1));
        })];

        LifeHistoryCase found = Pollock.Run(Context).Cases["between_readers"];

        Assert.Equal(plain.Average(draw => draw.K), found.K.Mean.Value, 4 * plain.Select(draw => draw.K).StandardDeviation() / Math.Sqrt(plain.Length));
        Assert.Equal(plain.Average(draw => draw.Survival), found.Survival.Mean.Value,
            4 * plain.Select(draw => draw.Survival).StandardDeviation() / Math.Sqrt(plain.Length));
    }

    [Fact]
    public void A_replicate_allocates_nothing()
    {
        var rereading = Rereading.Of(Pollock.Data, Scenarios.Pollock.Skewed15.ToMatrix(Pollock.Species.Ages, new AgeRange(1, 200)));
        var estimator = new LifeHistoryEstimator(rereading.ReadAges, GrowthFit.MeanLengths, new CatchCurveSurvival(1, PlusGroup: null, AreCounts: true));

        Assert.Equal(0, Allocations.Of(() =>
        {
            for (int replicate = 0; replicate < 200; replicate++)
            {
                estimator.Replicate(rereading, Context.RandomFor(replicate), nearK: replicate % 2 == 0 ? 0.18 : double.NaN);
            }
        }));
    }

    [Fact]
    public void Lengths_that_do_not_level_off_are_flagged_and_failed_fits_are_counted()
    {
        var straight =
            new AgeLengthSample { Name = "straight", Fish = [.. Enumerable.Range(1, 6).Select(age => new AgedFish((10 * age) + (age * age), age, 20, 1))] };

        LifeHistoryResult result =
            (Pollock with { Data = straight, ErrorModels = [new CurveErrorModel { Name = "careful", Sd = Curve.Constant(0.15) }], Replicates = 50 })
                .Run(Context);

        Assert.Null(result.Reference.Linf);
        Assert.InRange(result.Cases["careful"].FailedGrowthFits, 1, 50);
        Assert.Contains(result.Warnings, warning => warning.Contains("do not determine Linf"));
        Assert.Contains(result.Warnings, warning => warning.Contains("of 50 growth fits failed"));
    }

    [Theory]
    [InlineData(40, 0.3)]
    [InlineData(100_000, 0.9)]
    public void A_large_cell_is_divided_binomially(int count, double chance)
    {
        const int Draws = 20_000;
        var sampler = CategorySampler.Of([1 - chance, chance]);
        double[] seconds = new double[Draws];
        for (int draw = 0; draw < Draws; draw++)
        {
            RandomStream random = Context.RandomFor(draw);
            for (CategorySampler.Split split = sampler.Divide(count); split.Next(ref random, out int category, out int share);)
            {
                seconds[draw] += category * share;
            }
        }

        double variance = count * chance * (1 - chance);
        Assert.Equal(count * chance, seconds.Mean(), 4 * Math.Sqrt(variance / Draws));
        Assert.Equal(1, seconds.Variance() / variance, 4 * Math.Sqrt(2.0 / Draws));
    }

    private static (double Linf, double K, double T0) FitGrowth((double Age, double Length)[] points) => Fit.Curve(
        [.. points.Select(point => point.Age)],
        [.. points.Select(point => point.Length)],
        (linf, k, t0, age) => linf * (1 - Math.Exp(-k * (age - t0))),
        70,
        0.2,
        -0.3,
        tolerance: 1e-14,
        maxIterations: 10_000);
}
