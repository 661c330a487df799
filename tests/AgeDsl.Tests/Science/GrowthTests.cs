using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using static System.FormattableString;

namespace AgeDsl.Tests;

/// <summary>Growth with the true ages unknown, on simulated fish: Linf 60, K 0.2, t0 -0.5, a CV of 0.08 and a survival of 0.7.</summary>
public sealed class GrowthTests : IDisposable
{
    private const double Linf = 60;
    private const double K = 0.2;
    private const int Replicates = 100;

    private static readonly AgeRange Ages = new(1, 20);
    private static readonly double[] Shares = [.. Ages.ToArray().Select(age => Math.Pow(0.7, age))];

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(0.8, false)]
    [InlineData(1.0, true)]
    public void The_bias_is_gone_and_the_intervals_cover(double slope, bool isStratified)
    {
        var errors = new CurveErrorModel
        {
            Name = "scales",
            Mean = Curve.ByAge(1, [.. Ages.ToArray().Select(age => slope * age)]),
            Sd = Curve.ByAge(1, [.. Ages.ToArray().Select(age => 0.2 * age)]),
        };
        GrowthResult Fit(int replicate)
        {
            Readings data = DataOf(Sample(new Random(replicate), slope, 0.2, readers: 1, isStratified), "age");
            return Run(new GrowthStudy { Data = data, Ages = Ages, ErrorModels = [errors], SurvivalFromAge = 1, Starts = 1 });
        }

        GrowthResult[] results = [.. Enumerable.Range(0, Replicates).Select(Fit)];
        FittedGrowth[] corrected = [.. results.Select(result => result.Cases["scales"])];

        Assert.All(corrected, fit => Assert.True(fit.Converged));
        AssertUnbiased(Linf, [.. corrected.Select(fit => fit.Linf)]);
        AssertUnbiased(K, [.. corrected.Select(fit => fit.K)]);
        AssertUnbiased(TrueSurvival(), [.. corrected.Select(fit => fit.Survival)]);
        Assert.True(results.Average(result => result.Uncorrected.K.Estimate) > 1.1 * K);
    }

    [Fact]
    public void Repeated_readings_give_the_error_and_the_growth_together()
    {
        JsonNode fit = Results("readings", "readers: [a, b], length: length", "").At("g.cases.readings");

        Assert.Equal(0.15, fit.Number("parameters.all_sd_cv.estimate"), 3 * fit.Number("parameters.all_sd_cv.se"));
        Assert.Equal(K, fit.Number("k.estimate"), 3 * fit.Number("k.se"));
    }

    [Fact]
    public void Wide_length_classes_are_warned_of_and_their_width_mends_the_fit()
    {
        // The lengths are already rounded to 0.5, so each class starts 0.25 below a multiple of 5.
        const double Width = 5;
        static ReadFish InClass(ReadFish fish) => fish with { Length = (Width * (Math.Floor(fish.Length / Width) + 0.5)) - 0.25 };

        IEnumerable<ReadFish> fish = Enumerable.Range(0, 10).SelectMany(seed => Sample(new Random(seed), slope: 1, cv: 0, readers: 1, isStratified: false));
        var study = new GrowthStudy { Data = DataOf(fish.Select(InClass), "age"), Ages = Ages };
        FittedGrowth asExact = Run(study).Uncorrected;
        FittedGrowth asClasses = Run(study with { ClassWidth = Width }).Uncorrected;

        Assert.Contains(asExact.Warnings, warning => warning.Contains("steps of 5", StringComparison.Ordinal));
        Assert.NotEqual(0.08, asExact.Cv.Estimate, 10 * asExact.Cv.Se.Value);
        Assert.Empty(asClasses.Warnings);
        Assert.Equal(0.08, asClasses.Cv.Estimate, 3 * asClasses.Cv.Se.Value);
        Assert.Equal(K, asClasses.K.Estimate, 3 * asClasses.K.Se.Value);
    }

    [Fact]
    public void Known_ages_in_a_stratified_sample_give_the_fit_of_exact_ages()
    {
        ReadFish[] exact = [.. Sample(new Random(1), slope: 1, cv: 0, readers: 1, isStratified: true)];
        static ReadFish ReadAgain(ReadFish fish, int index) =>
            fish.Readings is [var known] ? fish with { Readings = [known, new(1, known.Age + (index % 2))] } : fish;

        var erring = new Reader { Sd = new() { Form = ReaderForm.ConstantSd } };
        var readers = new ReaderModel { Readers = [new("tag", new Reader { Known = true }), new("anna", erring)] };
        FittedGrowth fit = Run(new GrowthStudy { Data = DataOf(exact.Select(ReadAgain), "tag", "anna"), Ages = Ages, Models = [new("m", readers)], SurvivalFromAge = 1 }).Cases["m"];
        FittedGrowth expected = Run(new GrowthStudy { Data = DataOf(exact, "tag"), Ages = Ages, SurvivalFromAge = 1 }).Uncorrected;

        Assert.Equal(expected.Linf.Estimate, fit.Linf.Estimate, 1e-3);
        Assert.Equal(expected.Survival.Estimate, fit.Survival.Estimate, 1e-5);
        Assert.Equal(expected.Survival.Se.Value, fit.Survival.Se.Value, 1e-5);
    }

    [Theory]
    [InlineData("ages: 3..20", "", "are read as younger than 3")]
    [InlineData("ages: 1..20", "310,4,4,F,1\n", "A length such as 310")]
    [InlineData("ages: 1..20", "30,,,F,9000000\n", "raised to a catch")]
    [InlineData("ages: 1..20", "30,,,,50\n", "hold none of the fish that were only measured")]
    [InlineData("ages: 0..20, t0: 0", "", "leaves fish of age 0 with no length")]
    [InlineData("ages: 1..20, k: 0", "", "must be above 0")]
    public void What_would_mislead_the_fit_is_named(string keys, string row, string words)
    {
        files.With("d.csv", $"length,a,b,sex,n\n{string.Concat(Rows().Select(line => $"{line},1\n"))}{row}");

        Outcome outcome = files.Run($$"""
            agedsl: 1
            data: { d: { kind: readings, file: d.csv, readers: [a, b], length: length, count: n, groups: [sex] } }
            analyses: { g: { kind: growth, data: d, {{keys}} } }
            """);

        Assert.Contains(words, outcome.Text);
    }

    [Fact]
    public void A_reader_of_known_ages_with_an_sd_is_not_given_the_error_of_the_others()
    {
        JsonNode Fit(string dataKeys) => Results("readings", $"readers: [a, b], length: length{dataKeys}", "").At("g.cases.readings.parameters.all_sd_cv");

        // Taken as nearly exact, the first reader leaves all the disagreement to the second.
        Assert.True(Fit(", known_sd: { a: 0.05 }").Number("estimate") > 1.2 * Fit("").Number("estimate"));
    }

    [Fact]
    public void A_value_that_two_grouping_columns_share_needs_the_name_of_one()
    {
        GrowthResult fit = Run(new GrowthStudy { Data = DataOf(Sample(new Random(1), 1, 0, readers: 1, isStratified: false), "age"), Ages = Ages });
        Dictionary<string, GrowthResult> one = new() { ["1"] = fit };
        var grouped = fit with { ByGroup = new Dictionary<string, IReadOnlyDictionary<string, GrowthResult>> { ["sex"] = one, ["area"] = one } };
        var taken = new GrowthFromFit { Fitted = grouped, Case = "uncorrected", Group = "1" };

        Assert.Contains("'area 1'", Assert.Throws<UnusableInputException>(() => taken.Fit).Message);
        Assert.Same(fit.Uncorrected, (taken with { Group = "area 1" }).Fit);
    }

    [Fact]
    public void Each_way_of_writing_the_curve_gives_the_same_fit()
    {
        JsonNode Case(string keys) => Results("fish", "age: a", $"error_models: [reader], {keys}").At("g.cases.reader");

        JsonNode usual = Case("starts: 1");
        JsonNode twoAges = Case("young_age: 2, old_age: 9");
        foreach (JsonNode other in new[] { Case("length_at_zero: estimate"), twoAges })
        {
            Assert.Equal(usual.Number("negative_log_likelihood"), other.Number("negative_log_likelihood"), 1e-5);
            Assert.Equal(usual.Number("t0.estimate"), other.Number("t0.estimate"), 1e-4);
            Assert.Equal(1, other.Number("linf.se") / usual.Number("linf.se"), 1e-3);
        }

        Assert.Equal(usual.Number("length.8"), twoAges.Number("parameters.old_length.estimate"), 1e-3);
        Assert.Equal(4, Case("length_at_zero: 4").Number("length_at_zero.estimate"), 1e-9);
    }

    [Fact]
    public void A_group_is_fitted_as_if_it_stood_alone_and_a_species_can_take_its_curve()
    {
        const string Rest = """
              y: { kind: yield_per_recruit, species: cod, first_capture: 3 }
            species: { cod: { ages: 1..20, natural_mortality: 0.2, weight: { a: 0.01, b: 3 }, growth: { fitted: g, group: F } } }
            """;
        JsonNode alone = Results("fish", "age: a, where: { sex: F }", "error_models: [reader]").At("g.cases.reader");
        string stated = Invariant($"linf: {alone.Number("linf.estimate")}, k: {alone.Number("k.estimate")}, length_at_zero: {alone.Number("length_at_zero.estimate")}");

        JsonNode grouped = Results("fish", "age: a, groups: [sex]", "error_models: [reader]", Rest);
        JsonNode typed = Results("fish", "age: a", "error_models: [reader]", Rest.Replace("fitted: g, group: F", stated));

        Assert.Equal(alone.Number("k.estimate"), grouped.Number("g.by_group.sex.F.cases.reader.k.estimate"), 1e-7);
        Assert.Equal(1, grouped.Number("y.yield") / typed.Number("y.yield"), 1e-6);
    }

    [Fact]
    public void Two_lengths_state_a_species_growth()
    {
        var growth = new Growth { K = K, YoungAge = 1, YoungLength = LengthAt(1), OldAge = 10, OldLength = LengthAt(10) };

        Assert.Equal(Linf, growth.Linf.Value, 1e-10);
        Assert.Equal(-0.5, growth.T0, 1e-10);
        Assert.Throws<UnusableInputException>(() => (growth with { OldLength = 1 }).T0);
    }

    private static Readings DataOf(IEnumerable<ReadFish> fish, params string[] readers) => new("fish", readers, [new ReadingSet("fish", [.. fish])]);

    private static GrowthResult Run(GrowthStudy study) => study.Run(new StudyContext(1, "g", threads: 1));

    private static IEnumerable<string> Rows() => Sample(new Random(1), slope: 1, cv: 0.15, readers: 2, isStratified: false)
        .Select((fish, index) => Invariant($"{fish.Length},{fish.Readings[0].Age},{fish.Readings[1].Age},{"FM"[index % 2]}"));

    private static double LengthAt(double age) => Linf * (1 - Math.Exp(-K * (age + 0.5)));

    private static double TrueSurvival()
    {
        double yearsPast = Shares.Select((share, years) => share * years).Sum();
        return yearsPast / (Shares.Sum() + yearsPast);
    }

    // The mean is within three of its standard errors, and the coverage within about three of 95%.
    private static void AssertUnbiased(double truth, ParameterEstimate[] estimates)
    {
        (double mean, double sd) = estimates.Select(each => each.Estimate).MeanStandardDeviation();

        Assert.Equal(truth, mean, 3 * sd / Math.Sqrt(Replicates));
        Assert.InRange(estimates.Count(each => Math.Abs(each.Estimate - truth) < 1.96 * each.Se), 88, Replicates);
    }

    // A stratified sample ages 50 fish in each class of 5 cm.
    private static IEnumerable<ReadFish> Sample(Random random, double slope, double cv, int readers, bool isStratified)
    {
        int[] agedInClass = new int[100];
        for (int fish = 0; fish < (isStratified ? 3000 : 800); fish++)
        {
            int age = 1 + Categorical.Sample(random, Shares);
            double length = Math.Round(Normal.Sample(random, LengthAt(age), 0.08 * LengthAt(age)) * 2) / 2;
            AgeReading Read(int reader) => new(reader, Math.Max(1, Math.Round(Normal.Sample(random, slope * age, cv * age))));

            bool isAged = !isStratified || agedInClass[(int)(length / 5)]++ < 50;
            yield return new ReadFish("simulated", 1, isAged ? [.. Enumerable.Range(0, readers).Select(Read)] : []) { Length = length };
        }
    }

    private JsonNode Results(string kind, string dataKeys, string keys, string rest = "")
    {
        return files.With("d.csv", string.Join('\n', Rows().Prepend("length,a,b,sex")) + "\n").Results($$"""
            agedsl: 1
            data: { d: { kind: {{kind}}, file: d.csv, {{dataKeys}} } }
            error_models: { reader: { sd: 0.15 * age } }
            analyses:
              g: { kind: growth, data: d, ages: 1..20, {{keys}} }
            {{rest}}
            """);
    }
}
