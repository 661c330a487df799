using MathNet.Numerics;

namespace AgeDsl.Tests;

public class HarvestTests
{
    private static readonly StudyContext Context = new(seed: 1, "test", threads: 1);

    private static readonly Species Pollock = Scenarios.Pollock.AsPublishedSpecies;

    [Fact]
    public void Pollock_optima_are_those_of_Table_V_of_Lai_and_Gunderson()
    {
        YieldPerRecruitResult result = new ScenarioRun(Scenarios.Pollock.Definition).Results(Scenarios.Pollock.PublishedAnalysis)[0].Result;

        Assert.Equal(0.633, result.FMax.Value, 0.0005);
        Assert.Equal(4.199, result.BestFirstCapture.Value, 0.0005);
        Assert.Equal(136.57, result.YieldAtFMax.Value, 0.03);
    }

    [Fact]
    public void The_critical_age_has_its_closed_form() =>
        Assert.Equal(-0.154 + (Math.Log(1 + (3 * 0.201 / 0.3)) / 0.201), new YieldPerRecruitStudy { Species = Pollock }.Run(Context).CriticalAge.Value, 1e-9);

    [Fact]
    public void Yield_and_spawning_biomass_are_integrals_over_life()
    {
        Species species = Pollock with { NaturalMortality = Curve.ByAge(1, [0.9, 0.5, 0.3]), Maturity = Curve.ByAge(1, [0, 0.5, 1]) };
        static double Biomass(double age, double fishing) => 2730 * Math.Pow(1 - Math.Exp(-0.201 * (age + 0.154)), 3)
            * Math.Exp(-(0.9 * (Math.Min(age, 2) - 1)) - (0.5 * Math.Clamp(age - 2, 0, 1)) - (0.3 * Math.Max(age - 3, 0)) - (fishing * Math.Max(age - 2.5, 0)));
        static double Over(double from, double to, double fishing) => Integrate.GaussLegendre(age => Biomass(age, fishing), from, to, 128);
        static double Spawning(double fishing) => (0.5 * (Over(2, 2.5, fishing) + Over(2.5, 3, fishing))) + Over(3, 120, fishing);

        YieldPerRecruitResult result = new YieldPerRecruitStudy { Species = species, RecruitAge = 1, FirstCapture = 2.5, FishingMortality = 0.4 }.Run(Context);

        Assert.Equal(0.4 * (Over(2.5, 3, 0.4) + Over(3, 120, 0.4)), result.Yield, 1e-8);
        Assert.Equal(Spawning(0.4) / Spawning(0), result.SpawningRatio.Value, 1e-10);
    }

    [Fact]
    public void At_F01_the_slope_of_yield_is_a_tenth_of_that_at_the_origin()
    {
        var study = new YieldPerRecruitStudy { Species = Pollock, FirstCapture = 3 };
        double Slope(double at) =>
            ((study with { FishingMortality = at + 1e-7 }).Run(Context).Yield - (study with { FishingMortality = at }).Run(Context).Yield) / 1e-7;

        Assert.Equal(0.1, Slope(study.Run(Context).F01.Value) / Slope(0), 1e-5);
    }

    [Fact]
    public void Past_the_critical_age_there_is_no_F_max() => Assert.Null(new YieldPerRecruitStudy { Species = Pollock, FirstCapture = 6 }.Run(Context).FMax);

    [Fact]
    public void Decadefish_mortality_is_the_slope_of_the_misread_catch_curve()
    {
        var matrix = Scenarios.Decadefish.Scales.Matrix;
        double[] ages = [3, 4, 5, 6, 7];
        double[] logNumbers = [.. ages.Select(read => Math.Log(matrix.Select((row, index) => Math.Exp(-0.6 * index) * row[(int)read - 1]).Sum()))];

        DynamicPoolCase scales = new ScenarioRun(Scenarios.Decadefish.Definition).Results(Scenarios.Decadefish.PoolAnalysis)[0].Result.Cases["scales"];

        Assert.Equal(-Fit.Line(ages, logNumbers).B, scales.ApparentMortality.Value, 1e-12);
        Assert.Equal(scales.ApparentMortality, scales.Advice["f_equals_m"].Mistaken.FishingMortality);
        Assert.True(scales.Advice["f_equals_m"].SpawningBiomassLostPercent > 0);
    }

    [Fact]
    public void An_exact_reader_costs_nothing()
    {
        DynamicPoolCase exact = new DynamicPoolStudy
        {
            Species = Scenarios.Sablefish.SablefishSpecies,
            ErrorModels = [new CurveErrorModel { Name = "exact", Sd = Curve.Constant(0) }],
            FirstCapture = 5,
        }.Run(Context).Cases["exact"];

        Assert.Equal(0.1, exact.ApparentMortality.Value, 1e-12);
        Assert.Equal(0, exact.YieldBiasPercent.Value, 1e-9);
        Assert.Equal(5, exact.Advice.Count);
        Assert.All(exact.Advice.Values, cost => Assert.Equal(0, cost.YieldLostPercent, 1e-8));
    }

    [Fact]
    public void Mistaken_advice_is_judged_on_the_true_stock()
    {
        Species misread = Pollock with { Name = "misread", NaturalMortality = Curve.Constant(0.35) };

        DynamicPoolResult result = new DynamicPoolStudy { Species = Pollock with { Ages = new(1, 80) }, Perceived = [misread], FirstCapture = 2 }.Run(Context);

        // Weight is linear between whole ages here, and exactly cubic in the yield equation.
        AdviceCost cost = result.Cases["misread"].Advice["f_max"];
        double trueYield =
            new YieldPerRecruitStudy { Species = Pollock, RecruitAge = 1, FirstCapture = 2, FishingMortality = cost.Mistaken.FishingMortality }.Run(
                Context).Yield;
        Assert.Equal(1, cost.Mistaken.Yield / trueYield, 0.01);
        Assert.True(cost.YieldLostPercent > 0);
    }
}
