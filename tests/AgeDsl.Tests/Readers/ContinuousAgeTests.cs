using System.Text.Json.Nodes;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace AgeDsl.Tests;

/// <summary>Ages that are not whole, known ages with an SD, and the further figures of precision. All readings are simulated or made up.</summary>
public sealed class ContinuousAgeTests : IDisposable
{
    private readonly Workspace files = new();
    private readonly Random random = new(5);

    public void Dispose() => files.Dispose();

    [Fact]
    public void Against_known_ages_a_continuous_reader_is_an_ordinary_regression()
    {
        (double Age, double Read)[] fish = [.. Enumerable.Range(0, 300).Select(index => 1.0 + (index % 10)).Select(age => (age, Noisy(1 + (0.8 * age), 0.7)))];
        Table("tag,spectrum", fish.Select(each => Invariant($"{each.Age},{each.Read}")));
        (double intercept, double slope) = MathNet.Numerics.Fit.Line([.. fish.Select(each => each.Age)], [.. fish.Select(each => each.Read)]);
        double sd = Math.Sqrt(fish.Average(each => Math.Pow(each.Read - intercept - (slope * each.Age), 2)));

        JsonNode results = files.Results("""
            agedsl: 1
            data: { d: { kind: readings, file: d.csv, continuous: [spectrum] } }
            error_models: { nir: { fitted: f } }
            analyses:
              f: { kind: reader_error, data: d, models: { line: { readers: { tag: known, spectrum: { mean: linear, sd: constant_sd } } } } }
              m: { kind: matrix, error_model: nir, ages: 1..10 }
            """);

        Assert.Equal(slope, results.Number("f.models.line.parameters.spectrum_mean_slope.estimate"), 1e-6);
        Assert.Equal(150 * (1 + Math.Log(2 * Math.PI * sd * sd)), results.Number("f.models.line.negative_log_likelihood"), 1e-6);
        Assert.Equal(Normal.CDF(intercept + (slope * 5), sd, 5.5) - Normal.CDF(intercept + (slope * 5), sd, 4.5), results.Number("m.matrix.4.4"), 1e-6);
        Assert.False((bool)results.At("f.lack_of_fit"));
    }

    [Fact]
    public void The_sd_of_a_known_age_is_not_charged_to_the_reader()
    {
        string Row(int index)
        {
            double age = 10 + (index % 21);
            double sd = 1 + (index % 3);
            return Invariant($"{Noisy(age, sd)},{sd},{Math.Round(Noisy(age, 1.5))}");
        }

        Table("carbon,error,anna", Enumerable.Range(0, 1500).Select(Row));

        JsonNode sd = files.Results("""
            agedsl: 1
            data: { d: { kind: readings, file: d.csv, known_sd: { carbon: error } } }
            analyses:
              f: { kind: reader_error, data: d, ages: 5..35, read_ages: 0..45, models: { m: { readers: { carbon: known, anna: { sd: constant_sd } } } } }
            """).At("f.models.m.parameters.anna_sd_sd");

        // Taken as exact, the known ages would give her an SD of 2.6.
        Assert.InRange(sd.Number("se"), 0.01, 0.1);
        Assert.Equal(1.5, sd.Number("estimate"), 3 * sd.Number("se"));
    }

    [Fact]
    public void Precision_gives_mean_deviations_a_weighted_mode_and_the_doubtful_fish_first()
    {
        Table("id,anna,ben,nir", ["easy,4,4,4.3", "hard,5,8,8", "near,2,3,2.4"]);

        JsonNode results = files.Results("""
            agedsl: 1
            data: { d: { kind: readings, file: d.csv, fish: id, continuous: [nir] } }
            analyses: { p: { kind: precision, data: d, weights: { anna: 3 } } }
            """)["p"];

        Assert.Equal((Math.Sqrt(0.03) + Math.Sqrt(3) + Math.Sqrt(0.76 / 3)) / 3, results.Number("sd"), 1e-12);
        Assert.Equal((0.4 + 4 + (3.2 / 3)) / 9, results.Number("absolute_deviation"), 1e-12);
        Assert.Equal(100.0 / 3, results.Number("percent_agreement"), 1e-12);
        Assert.Equal((0.3 + 3 + 0.4) / 3, results.Number("pairs.1.difference.mean"), 1e-12);
        Assert.Equal(["2", "4", "5"], results["by_age"].AsObject().Select(age => age.Key));
        Assert.Equal(["Fish", "hard", "near", "easy"], files.Read("p.fish.csv").TrimEnd().Split('\n').Select(line => line.Split(',')[0]));
    }

    [Fact]
    public void A_pair_of_readers_has_the_cv_of_its_fish_even_with_ages_below_0()
    {
        Table("anna,nir", ["0,-0.4", "0,0", "4,5"]);

        JsonNode results = files.Results("agedsl: 1\ndata: { d: { kind: readings, file: d.csv, continuous: [nir] } }\nanalyses: { p: { kind: precision, data: d } }");

        Assert.Equal(100.0 / 9 / 2, results.Number("p.ape"), 1e-12);
        Assert.Equal(results.Number("p.cv"), results.Number("p.pairs.0.cv"), 1e-12);
    }

    [Theory]
    [InlineData(6, true)]
    [InlineData(12, false)]
    public void Continuous_ages_beyond_the_true_ages_are_warned_of(int lastAge, bool isWarned)
    {
        Table("anna,nir", Enumerable.Range(0, 300).Select(index => 1 + (index % 10)).Select(age => Invariant($"{age},{Noisy(age, 0.5)}")));

        Outcome outcome = files.Run($$"""
            agedsl: 1
            data: { d: { kind: readings, file: d.csv, continuous: [nir] } }
            analyses: { f: { kind: reader_error, data: d, ages: 1..{{lastAge}}, models: { m: { readers: { all: { sd: constant_sd } } } } } }
            """);

        Assert.Equal(isWarned, outcome.Text.Contains("of the continuous ages lie above", StringComparison.Ordinal));
    }

    [Theory]
    [InlineData("readers: [anna, nir]", "'4.3' in column 'nir' is not")]
    [InlineData("continuous: [nir, nirs]", "'nirs' is not one of the readers")]
    [InlineData("known_sd: { nir: 0 }", "must be above 0")]
    public void A_mistake_is_refused(string keys, string words)
    {
        Table("anna,nir", ["4,4.3", "5,8", "5,5"]);

        Assert.Contains(words, files.Run($"agedsl: 1\ndata: {{ d: {{ kind: readings, file: d.csv, {keys} }} }}\nanalyses: {{ p: {{ kind: precision, data: d }} }}").Text);
    }

    private double Noisy(double mean, double sd) => Math.Round(Normal.Sample(random, mean, sd), 2);

    private void Table(string header, IEnumerable<string> rows) => files.With("d.csv", string.Join('\n', rows.Prepend(header)) + "\n");
}
