using AgeDsl.Core.Dynamics;
using AgeDsl.Core.Execution;
using AgeDsl.Core.Graph;
using AgeDsl.Core.Management;
using AgeDsl.Core.Observations;
using AgeDsl.Core.Parameters;
using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using Multinomial = AgeDsl.Core.Observations.Multinomial;

namespace AgeDsl.Tests;

/// <summary>Each equation on its own, against a closed form or its definition.</summary>
public sealed class EquationTests
{
    private static readonly Axis Ages = Axis.Of(Dimension.Age, [1, 2, 3, 4]);

    private readonly Evaluator evaluator = new();

    [Fact]
    public void The_equilibrium_is_what_a_step_leaves_unchanged()
    {
        Rates rates = Rates.Of(ByAge(0.5, 0.3, 0.4, 0.25)).WithCatchAtStart(ByAge(0, 0.1, 0.2, 0.2));
        Term numbers = Equilibrium.Survivorship(rates, Ages);

        AssertEqual(Values(numbers), new Step(numbers, rates).NextNumbers(recruits: 1));
        Assert.Equal(1 / (1 - Math.Exp(-0.2)), Number(Equilibrium.Survivorship(Rates.Of(0.2), Ages).Sum()), 1e-12);
    }

    [Fact]
    public void Baranovs_catch_is_the_integral_of_f_times_the_numbers()
    {
        var year = new Step(1000, Rates.Of(0.7).WithCatchAtStart(0.1));
        double integral = Integrate.OnClosedInterval(time => 0.5 * 900 * Math.Exp(-0.7 * time), 0, 1);

        Assert.Equal(integral, Number(Baranov.Catch(0.5, year)), 1e-8);
    }

    [Theory]
    [InlineData(0.001, 0.002)]
    [InlineData(0.3, 0.1)]
    [InlineData(2, 1)]
    public void The_f_of_two_fleets_is_found_again_from_their_catches(double first, double second)
    {
        Term[] selectivities = [ByAge(1, 0.8, 0.3, 0.1), ByAge(0, 0.4, 1, 1)];
        Term weight = ByAge(1, 2, 3, 4);
        var unfished = new Step(ByAge(900, 500, 300, 400), Rates.Of(0.2));
        Step fished = unfished with { Rates = unfished.Rates.WithMoreFishing((first * selectivities[0]) + (second * selectivities[1])) };
        CatchOrder Order(Term selectivity, double fishing) =>
            new((Baranov.Catch(fishing * selectivity, fished) * weight).Sum(), [new Exposure(Sex: 0, selectivity, selectivity * weight)]);

        Term[] found = CatchEquation.Solve([Order(selectivities[0], first), Order(selectivities[1], second)], [unfished]).Rates;

        Assert.Equal([first, second], found.Select(Number), (expected, actual) => Math.Abs((actual / expected) - 1) < 1e-9);
    }

    [Fact]
    public void A_catch_beyond_the_stock_has_no_f()
    {
        var order = new CatchOrder(101, [new Exposure(Sex: 0, Killed: 1, Landed: 1)]);
        Assert.Equal(double.NaN, Number(CatchEquation.Solve([order], [new Step(100, Rates.Of(0.2))]).Rates[0]));
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Steepness_is_the_recruits_from_a_fifth_of_the_spawners(bool isRicker)
    {
        ISteepnessCurve curve = isRicker ? new Ricker(0.75) : new BevertonHolt(0.75);
        Term depletion = curve.EquilibriumDepletion(spawningRatio: 0.4);

        Assert.Equal(0.75, Number(curve.RelativeRecruits(0.2)), 1e-12);
        Assert.Equal(1, Number(curve.RelativeRecruits(1)), 1e-12);
        Assert.Equal(Number(depletion), 0.4 * Number(curve.RelativeRecruits(depletion)), 1e-12);
    }

    [Fact]
    public void The_other_recruitment_curves_have_their_known_points()
    {
        Term shareOfCapacity = DensityDependence.EquilibriumShareOfCapacity(spawningRatio: 0.6, resilience: 1.5);

        Assert.Equal(3 / (0.01 * Math.E), Number(Ricker.Recruits(spawners: 100, alpha: 3, beta: 0.01)), 1e-10);
        Assert.Equal(150, Number(BevertonHolt.Recruits(spawners: 100, alpha: 3, beta: 0.01)), 1e-10);
        Assert.Equal(1, Number(DensityDependence.Births(0.6, resilience: 1.5, shareOfCapacity)), 1e-12);
    }

    [Fact]
    public void Selectivity_curves_pass_through_the_points_that_define_them()
    {
        Term age = Term.Of(Ages);

        AssertEqual([0.05, 0.5, 0.95, 361.0 / 362], SelectivityCurves.Rising(age, midpoint: 2, width: 1));
        AssertEqual([0.95, 0.5, 0.05, 1.0 / 362], SelectivityCurves.Falling(age, midpoint: 2, width: 1));
        AssertEqual([Math.Exp(-0.5), 1, Math.Exp(-0.125), Math.Exp(-0.5)], SelectivityCurves.Dome(age, peak: 2, leftSd: 1, rightSd: 2));
    }

    [Fact]
    public void Cohorts_that_grow_by_one_k_stay_on_its_curve()
    {
        Term curve = GrowthCurves.LengthAtAge(Term.Of(Ages), linf: 80, k: 0.3, t0: -0.5);
        Term cohorts = GrowthCurves.ByCohort(curve, linf: 80, k: 0.3, Axis.Of(Dimension.Year, [1, 2, 3]));

        Assert.Equal(80 * (1 - Math.Exp(-0.45)), Values(curve)[0], 1e-12);
        AssertEqual(Values(curve), cohorts.In(3));
    }

    [Fact]
    public void The_mean_cube_of_normal_lengths_is_m_cubed_plus_3_m_variances()
    {
        var classes = new Axis(Dimension.Length, Grid.Linear(0, 100, 2001));
        double[] edges = [.. classes.Values.Zip(classes.Values[1..], (lower, upper) => (lower + upper) / 2)];
        var lengths = new LengthAtAge(ByAge(30, 40, 50, 60), sd: 4, (mean, sd) => NormalClasses.Of(classes, edges, Ages, mean, sd));
        double[] cubes = Values(lengths.Average(Term.Power(Term.Of(classes), 3), Ages));

        Assert.Equal([30, 40, 50, 60], cubes, (mean, cube) => Math.Abs((cube / ((mean * mean * mean) + (3 * mean * 16))) - 1) < 1e-6);
    }

    [Fact]
    public void The_costs_are_minus_log_densities_but_for_constants()
    {
        Term Cost(Term amounts) => Multinomial.Cost(new(amounts, amounts.Sum()), ByAge(0.1, 0.2, 0.3, 0.4), sizes: 10, floor: 0);
        static double LogChance(params double[] weights) => new MathNet.Numerics.Distributions.Multinomial(weights, 10).ProbabilityLn([1, 2, 3, 4]);
        Term perfect = ByAge(1, 2, 3, 4);

        Assert.Equal(LogChance(0.25, 0.25, 0.25, 0.25) - LogChance(0.4, 0.3, 0.2, 0.1), Number(Cost(ByAge(4, 3, 2, 1)) - Cost(ByAge(1, 1, 1, 1))), 1e-10);
        Assert.Equal(0, Number(Multinomial.OffsetCost(new(perfect, 10), perfect / 10, sizes: 50, floor: 0.001)), 1e-12);
        Assert.Equal(-Normal.PDFLn(0, 0.3, 0.5) - Constants.LogSqrt2Pi, Number(ResidualCost.Normal(0.5, 0.3) + Math.Log(0.3)), 1e-12);
        Assert.Equal(0.4, new LogNormal(0, Number(LognormalSeries.SdOfLog(0.4))) is var log ? log.StdDev / log.Mean : 0, 1e-12);
    }

    [Fact]
    public void A_walk_a_trend_and_a_block_change_as_they_say()
    {
        var years = Axis.Of(Dimension.Year, [2001, 2002, 2003]);

        AssertEqual([0, 2, 5], ChangeOverTime.RandomWalk(Term.Constant([years.Where(year => year > 2001)], [2, 3]), years));
        AssertEqual([-1, 0, 1], ChangeOverTime.TrendTerm(years, 2001, 2003, power: 3));
        AssertEqual([1, 1, 0], ChangeOverTime.InBlock(years, years.Where(year => year != 2002), start: 2001));
    }

    [Fact]
    public void The_advice_matches_closed_forms()
    {
        // One age, so spawning per recruit is 1 / (1 - exp(-Z)).
        Axis one = Ages.Only(1);
        Term Of(double value) => Term.Constant([one], [value]);
        var last = new LastYear(new Step(Of(100), Rates.Of(Of(0.5))), Of(0.2), FishingPattern: Of(0.3), CatchWeight: 2, Spawning: 1, PerRecruit: 1);
        var future = new Projection([last], one, meanRecruits: 50, spawningTime: 0);
        var targets = HarvestTargets.Of(evaluator, future);
        ProjectedYear next = future.Years(yearsAhead: 1, evaluator).First();
        targets.Update();
        targets.Fish(next, 0.6);

        Assert.Equal(-Math.Log(1 - ((1 - Math.Exp(-0.2)) / 0.4)) - 0.2, targets.FAtSpawningRatio(0.4), 1e-10);
        Assert.Equal(-Math.Log(0.35) - 0.2, targets.FAtAnnualMortality(0.65), 1e-12);
        Assert.Equal((50 + (100 * Math.Exp(-0.5))) * 2 * 0.6 / 0.8 * (1 - Math.Exp(-0.8)), next.Catch.Read()[0], 1e-10);
    }

    private static Term ByAge(params double[] values) => Term.Constant([Ages], values);

    private double[] Values(Term term) => evaluator.Evaluate(term).Values;

    private double Number(Term term) => evaluator.Number(term);

    private void AssertEqual(double[] expected, Term actual) => Assert.Equal(expected, Values(actual), (one, other) => Math.Abs(one - other) < 1e-10);
}
