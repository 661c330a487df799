using AgeDsl.Core.Assembly;
using AgeDsl.Core.Execution;
using AgeDsl.Core.Graph;
using AgeDsl.Core.Inference;
using AgeDsl.Core.Parameters;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

/// <summary>Random effects. All data are simulated.</summary>
public sealed class LaplaceTests
{
    private const int Count = 40;
    private const double StepSd = 0.3;
    private const double NoiseSd = 0.5;

    private static readonly Axis Years = Axis.Of(Dimension.Year, Enumerable.Range(1, Count));
    private static readonly double[] Seen = [.. Enumerable.Range(0, Count).Select(year => Math.Sin(year / 5.0) + (NoiseSd * new RandomStream(3, year).NextNormal()))];

    // A random walk from 0, and that walk with noise.
    private static readonly Matrix<double> OfWalk = Matrix<double>.Build.Dense(Count, Count, (i, j) => StepSd * StepSd * (Math.Min(i, j) + 1));
    private static readonly Matrix<double> OfSeen = OfWalk + (NoiseSd * NoiseSd * Matrix<double>.Build.DenseIdentity(Count));

    [Fact]
    public void A_linear_Gaussian_model_has_its_exact_likelihood_mode_and_covariance()
    {
        MarginalObjective objective = NoisyWalk();
        Vector<double> seen = Vector<double>.Build.Dense(Seen);
        double exact = 0.5 * (OfSeen.Cholesky().DeterminantLn + (seen * OfSeen.Solve(seen)) + (Count * Math.Log(2 * Math.PI)));
        Matrix<double> posterior = OfWalk - (OfWalk * OfSeen.Solve(OfWalk));

        Assert.Equal(exact, objective.Evaluate([Math.Log(StepSd), Math.Log(NoiseSd)]), 1e-9);
        Assert.Equal(OfWalk * OfSeen.Solve(seen), objective.Effects.ToArray(), (one, other) => Math.Abs(one - other) < 1e-9);
        BandMatrix covariance = objective.Laplace.Covariance();
        Assert.Equal((2 * Count) - 1, covariance.Cells.Length);
        Assert.Equal(posterior[7, 8], covariance.Cells[covariance.CellOf(7, 8)], 1e-12);
        Assert.Equal(posterior.ColumnSums().Sum(), EffectSlopes.Variance(SumOfAll(), objective.Laplace.Search.Factor, covariance), 1e-9);
    }

    [Fact]
    public void Sequential_residuals_are_those_of_the_Cholesky_factor()
    {
        Linearised[] RowsOf(int year) =>
        [
            year == 0 ? new(0, [0], [1 / StepSd]) : new(0, [year - 1, year], [-1 / StepSd, 1 / StepSd]),
            new(Seen[year] / NoiseSd, [year], [-1 / NoiseSd]),
        ];

        double[] residuals = SequentialResiduals.Of([.. Enumerable.Range(0, Count).SelectMany(RowsOf)], Count);

        Vector<double> exact = OfSeen.Cholesky().Factor.Solve(Vector<double>.Build.Dense(Seen));
        Assert.Equal(exact, residuals.Where((_, row) => row % 2 == 1), (one, other) => Math.Abs(one - other) < 1e-4);
    }

    [Theory]
    [InlineData("recruitment: { sd: estimate, random: true }", "", "")]
    [InlineData("recruitment: { form: beverton_holt, sd: estimate, random: true, recruits: estimate }", ", exact_catch: true", "")]
    [InlineData("recruitment: { sd: estimate, random: true, correlation: { start: 0.2 }, eras: { all: 1998..2020 } }", "", "")]
    [InlineData("", ", effort: 1, effort_sd: estimate, random_effort: true", ", catchability: { random_walk: { sd: estimate, random: true } }")]
    [InlineData("survival_sd: estimate\nrecruitment: { sd: estimate }", ", fishing_at_age: { correlation: estimate, correlation_form: equal }", "")]
    public void The_gradient_is_that_of_the_marginal_likelihood(string keys, string fleet, string survey)
    {
        using var stock = new SmallStock();
        string yaml = SmallStock.Scenario(keys, fleet: fleet, survey: survey).Replace("plus_group: last_age", "");
        var study = (CatchAtAgeStudy)stock.Files.With("s.yaml", yaml).Studies(stock.Files["s.yaml"])["a"];
        var objective = (MarginalObjective)BuiltModel.Of(new ModelSetting(study.Model, new ModelCase())).Objective;
        double[] start = objective.Start([]);
        double[] gradient = new double[start.Length];
        double Along(double step) => objective.Evaluate([.. start.Select((value, index) => value + (step * Math.Cos(index)))]);

        double slope = (Along(1e-4) - Along(-1e-4)) / 2e-4;
        void Differentiate()
        {
            objective.StartEffectsAt([]);
            objective.Evaluate(start);
            objective.Gradient(gradient);
        }

        Assert.Equal(0, Allocations.Of(Differentiate));
        Assert.Equal(1, gradient.Select((each, index) => each * Math.Cos(index)).Sum() / slope, 1e-5);
    }

    [Fact]
    public void The_sd_of_recruits_is_recovered_where_a_penalty_shrinks_it()
    {
        const double TrueSd = 0.5;
        PopulationModel Stock(bool isRandom) => new()
        {
            Years = new(1, 25),
            Ages = new(1, 6),
            NaturalMortality = 0.3,
            Maturity = 1,
            Recruitment = new() { Mean = new() { Start = 1000 }, Sd = new() { Start = TrueSd }, Random = isRandom },
            Fleets = [new("trawl", new() { Effort = 1, Selectivity = new() { Formula = 1 }, Sd = 0.2, Ages = new() { SampleSize = 12 } })],
            Surveys = [new("spring", new() { Sd = 0.3, Selectivity = new() { Formula = 1 }, Catchability = 1 })],
        };

        double[] Estimates(bool isRandom)
        {
            var truth = OperatingModel.Of(Stock(isRandom), new ModelCase());
            double Estimate(int replicate)
            {
                truth.Draw(new RandomStream(1, replicate), Enum.GetValues<DataKind>(), hasProcessError: true);
                return FitDescription.Of(ModelFit.Of(truth.Estimator(new()), starts: 1), starts: 1).Parameters["recruitment_sd"].Estimate;
            }

            return [.. Enumerable.Range(0, 30).Select(Estimate)];
        }

        // The mean of 30 estimates is known to about 0.02.
        Assert.Equal(TrueSd, Estimates(isRandom: true).Mean(), 0.05);
        Assert.True(Estimates(isRandom: false).Mean() < 0.7 * TrueSd);
    }

    private static Linearised SumOfAll() => new(0, [.. Enumerable.Range(0, Count)], [.. Enumerable.Repeat(1.0, Count)]);

    private static MarginalObjective NoisyWalk()
    {
        static EstimatedParameter Named(string name, params Axis[] axes)
        {
            double[] zeros = new double[Axis.CellsIn(axes)];
            var range = new SearchRange(0, double.NegativeInfinity, double.PositiveInfinity);
            return new(ParameterId.OfModel(name), name, Term.Parameter(axes, zeros), new Transform(IsLog: false, 1), range) { Starts = zeros };
        }

        static Term Cost(Term errors, Term logSd) => ((0.5 * errors * errors * Term.Exp(-2 * logSd)) + logSd + (0.5 * Math.Log(2 * Math.PI))).Sum();

        (EstimatedParameter step, EstimatedParameter noise, EstimatedParameter walk) = (Named("step"), Named("noise"), Named("walk", Years));
        Term steps = walk.Searched - walk.Searched.Take(Years, year => year - 1);
        Term[] components = [Cost(steps, step.Searched), Cost(Term.Constant([Years], Seen) - walk.Searched, noise.Searched)];
        return MarginalObjective.Of(new Evaluator(), components, [step, noise], [walk]);
    }
}
