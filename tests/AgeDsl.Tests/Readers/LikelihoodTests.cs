using AgeDsl.Core.Inference;
using AgeDsl.Language;
using static AgeDsl.Tests.SimulatedReaders;

namespace AgeDsl.Tests;

public class LikelihoodTests
{
    private static readonly Readings Sample = Draw(150, 0, Truth(0.12), Truth(0.15, slope: 0.9), Truth(0.1));

    public static TheoryData<ReaderForm, ReaderForm> Forms => new()
    {
        { ReaderForm.ConstantCv, ReaderForm.Proportional },
        { ReaderForm.CurvilinearSd, ReaderForm.Curvilinear },
        { ReaderForm.CurvilinearCv, ReaderForm.Linear },
        { ReaderForm.Spline, ReaderForm.Power },
        { ReaderForm.Piecewise, ReaderForm.Unbiased },
        { ReaderForm.LinearSd, ReaderForm.Unbiased },
        { ReaderForm.LinearCv, ReaderForm.Unbiased },
        { ReaderForm.ConstantSd, ReaderForm.Unbiased },
        { ReaderForm.PowerSd, ReaderForm.Unbiased },
    };

    public static IEnumerable<object[]> Rules =>
        from distribution in Enum.GetValues<ReadingDistribution>()
        from cells in Enum.GetValues<ReadingCells>()
        from below in Enum.GetValues<LowerTail>()
        select new object[] { distribution, cells, below };

    [Theory]
    [MemberData(nameof(Forms))]
    public void Derivatives_of_each_form_match_differences(ReaderForm sd, ReaderForm mean) =>
        AssertDerivatives(
            ReaderFit.Of(Design(Sample), Model(Reader(sd), Reader(sd, mean), new() { Sd = new() { SameAs = "a" }, Mean = new() { SameAs = "b" } })));

    [Theory]
    [MemberData(nameof(Rules))]
    public void Each_distribution_gives_the_plain_matrix_and_exact_derivatives(ReadingDistribution distribution, ReadingCells cells, LowerTail below)
    {
        Reader reader = Reader(ReaderForm.PowerSd, ReaderForm.Power) with { Distribution = distribution, Cells = cells, Below = below };
        var fit = ReaderFit.Of(Design(Sample) with { ReadAges = Ages }, Model(reader, reader, reader));
        AgeMatrix[] matrices = [.. fit.Model.Readers.Select(bound => new CurveErrorModel
        {
            Name = "plain", Mean = bound.Mean.At(fit.Estimates), Sd = bound.Sd.At(fit.Estimates), Distribution = distribution, Cells = cells, Below = below,
        }.ToMatrix(Ages))];
        double[] shares = fit.Estimates[fit.Table.CurveParameterCount..];
        double expected = -Sample.Fish.Sum(fish => fish.Count * Math.Log(Ages.ToArray().Sum(
            age => fish.Readings.Aggregate(shares[age - 1], (product, reading) => product * matrices[reading.Reader][age, Math.Max(1, reading.Age)]))));

        Assert.Equal(expected, fit.Likelihood.Evaluate(fit.Estimates), 1e-7);
        AssertDerivatives(fit);
    }

    [Fact]
    public void Tails_penalties_outliers_and_softened_edges_have_exact_derivatives()
    {
        var data = new Readings("dat", Sample.Readers, [Sample.Sets[0] with { Structure = new AgeStructure(3, 9, 5) }]);
        Reader reader = Reader(ReaderForm.LinearSd, ReaderForm.Proportional);
        var fit = ReaderFit.Of(Design(data) with { Convention = ReaderConvention.Ageingerror },
            Model(reader, reader, Reader(ReaderForm.ConstantCv)) with { Outliers = new() });
        fit.Likelihood.PenalisesRatios = true;

        AssertDerivatives(fit);
    }

    [Fact]
    public void An_sd_that_uses_the_mean_is_differentiated_through_it()
    {
        var reader = new Reader { Mean = new() { Form = ReaderForm.Curvilinear }, Sd = new() { Formula = Curve.Estimated<RootOfMean>() } };

        AssertDerivatives(
            ReaderFit.Of(Design(Sample), Model(new() { Known = true }, reader, reader) with { Parameters = [new("cv", new() { Start = 0.4 })] }));
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-12)]
    [InlineData(-0.004)]
    [InlineData(0.3)]
    [InlineData(-9)]
    public void The_curvilinear_form_is_accurate_at_any_rate(double rate)
    {
        Curve curve = NamedCurve(ReaderForm.CurvilinearSd, [], 100);
        double share = Math.Abs(rate) < 1e-9 ? 98.0 / 99 : rate < -1 ? Math.Exp(rate) : (1 - Math.Exp(-rate * 98)) / (1 - Math.Exp(-rate * 99));

        Assert.Equal(1 + (2 * share), curve.Value(new FormulaPoint { Age = 99 }, [1, rate, 3]), 1e-11);
    }

    [Fact]
    public void The_spline_reproduces_a_cubic_as_fmm_does()
    {
        double[] knots = [0, 3, 5, 7, 12];
        static double Cubic(double age) => 1 + (0.3 * age) - (0.05 * age * age) + (0.004 * age * age * age);
        Curve spline = NamedCurve(ReaderForm.Spline, knots, 15);

        Assert.All([1, 4, 11, 15],
            age => Assert.Equal(Cubic(age), spline.Value(new FormulaPoint { Age = age }, [.. knots.Select(knot => Math.Log(Cubic(knot)))]), 1e-10));
    }

    [Fact]
    public void A_gross_misreading_keeps_its_digits()
    {
        // R: pnorm(89, lower.tail = FALSE, log.p = TRUE)
        var row = new LogRow(default, default, default, new AgeRange(0, 60), isSoftened: false);
        row.TrySet(mean: 5, sd: 0.5, [.. Enumerable.Repeat(true, 61)]);

        Assert.Equal(-3965.907701, row.LogChance(50), 1e-6);
    }

    [Fact]
    public void The_language_and_the_science_name_the_same_parameters()
    {
        foreach ((string form, string[] names) in ReaderCurveType.Mean.Forms.Concat(ReaderCurveType.Sd.Forms))
        {
            Unknown[] known = new NamedForms(9, new RoughError(1, 1, 1), [1, 2]).ParametersOf(Enum.Parse<ReaderForm>(form.Replace("_", ""), ignoreCase: true));
            Assert.Equal(names ?? ["log_sd_1", "log_sd_2"], known.Select(parameter => parameter.Name));
        }
    }

    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Derivatives_in_the_shares_of_stray_readings_match_differences(bool isCopied)
    {
        ReaderModel model = Model(Reader(ReaderForm.LinearSd), Reader(ReaderForm.ConstantCv, ReaderForm.Offset), Reader(ReaderForm.ConstantCv));

        AssertDerivatives(ReaderFit.Of(Design(Sample), model with { Outliers = new(), Copied = isCopied ? new() : null, Exact = isCopied ? null : new() }));
    }

    [Theory]
    [InlineData(ReadingDistribution.Normal)]
    [InlineData(ReadingDistribution.Gamma)]
    [InlineData(ReadingDistribution.Lognormal)]
    [InlineData(ReadingDistribution.HeavyTailed)]
    public void A_continuous_density_is_the_slope_of_its_distribution(ReadingDistribution distribution)
    {
        const double Step = 1e-4;
        var row = new DensityRow(distribution, [4.3]);
        Jet At(double mean, double sd) => row.TrySet(mean, sd, []) ? row.Differentiate(0) : double.NaN;

        Assert.Equal(new Reading(distribution, 5, 0.6).Between(4.3 - Step, 4.3 + Step) / (2 * Step), Math.Exp(At(5, 0.6).Value), 1e-6);
        Assert.Equal((At(5, 0.6 + Step).M - At(5, 0.6 - Step).M) / (2 * Step), At(5, 0.6).MS, 1e-4);
    }

    [Fact]
    public void Heavy_tails_are_those_of_students_t_with_an_sd_of_one() => Assert.All(
        new[] { -3, -0.2, 0, 1.5, 40 },
        z => Assert.Equal(1, HeavyTails.Above(z) / MathNet.Numerics.Distributions.StudentT.CDF(0, Math.Sqrt(0.5), 4, -z), 1e-9));

    [Fact]
    public void A_whole_minimisation_allocates_nothing()
    {
        Reader gamma = Reader(ReaderForm.Spline, ReaderForm.Power) with { Distribution = ReadingDistribution.Gamma };
        var fit = ReaderFit.Of(Design(Sample), Model(Reader(ReaderForm.CurvilinearSd), gamma, Reader(ReaderForm.ConstantCv)) with { Outliers = new() });
        var optimiser = new NewtonOptimiser(fit.Likelihood);
        double[] point = [.. fit.Estimates];

        Assert.Equal(0, Allocations.Of(() =>
        {
            fit.Estimates.CopyTo(point, 0);
            optimiser.Minimise(point, mostSteps: 5);
        }));
    }

    private static ReaderDesign Design(Readings data) => new(data, Ages, new AgeRange(0, 12));

    private static void AssertDerivatives(ReaderFit fit)
    {
        int size = fit.Estimates.Length;
        double[] Gradient(double[] point, double[] hessian)
        {
            double[] gradient = new double[size];
            fit.Likelihood.Evaluate(point);
            fit.Likelihood.Differentiate(gradient, hessian);
            return gradient;
        }

        double[] exact = new double[size * size];
        Gradient(fit.Estimates, exact);
        FiniteDifferences.AssertMatch(fit.Estimates, point => fit.Likelihood.Evaluate(point), point => Gradient(point, new double[size * size]), exact);
    }

    private readonly struct RootOfMean : IParametricFormula
    {
        public static string Text => "cv * sqrt(mean)";

        public static string[] Parameters => ["cv", "mean"];

        public static double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) => parameters[0] * Math.Sqrt(parameters[1]);

        public static void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient) =>
            (gradient[0], gradient[1]) = (Math.Sqrt(parameters[1]), parameters[0] / (2 * Math.Sqrt(parameters[1])));

        public static void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian) =>
            (hessian[0], hessian[1], hessian[2]) = (0, 1 / (2 * Math.Sqrt(parameters[1])), -parameters[0] / (4 * Math.Pow(parameters[1], 1.5)));
    }

    private static Curve NamedCurve(ReaderForm form, double[] knots, int lastAge)
    {
        var forms = new NamedForms(lastAge, new RoughError(1, 1, 1), knots);
        return forms.CurveOf(form, [.. forms.ParametersOf(form).Select(parameter => parameter.Name)]);
    }
}
