using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

public sealed class ReadingsTests : IDisposable
{
    private const string Dat = "Range_of_ages\n0 9\n\nData_set_1\n6 # rows\n2\n0 6 3\n1 2\n30 2 2\n40 3 3\n9 3 4\n25 4 4\n7 5 4\n12 6 6\n";
    private const string Spc =
        "# reader BiasOpt SigmaOpt\n1 0 1\n2 1 -1\n\nBias_Pars (low high init, on/off)\n0.5 2 1 0\n\nSigma_Pars (low high init, on/off)\n0.01 1 0.1 1\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Precision_matches_a_calculation_by_hand()
    {
        JsonNode result = Precision("a,b,c,sex\n2,2,2,f\n3,4,5,f\n0,0,,m\n6,6,9,m\n7,,,m\n,,,m\n", "groups: sex");

        Assert.Equal(
            [4, 11, 1, 0], [result.Number("fish"), result.Number("readings"), result.Number("fish_read_once"), result.Number("by_group.sex.f.fish") - 2]);
        Assert.Equal(50, result.Number("percent_agreement"));
        Assert.Equal(100.0 * 8 / 11, result.Number("modal_agreement"), 1e-12);
        Assert.Equal(100.0 * 5 / 10, result.Number("pair_agreement"), 1e-12);
        Assert.Equal(100 * ((2.0 / 3 / 4) + (4.0 / 3 / 7)) / 4, result.Number("ape"), 1e-12);
        Assert.Equal(100 * ((1.0 / 4) + (Math.Sqrt(3) / 7)) / 4, result.Number("cv"), 1e-12);
    }

    [Fact]
    public void The_three_tests_of_symmetry_pool_as_they_should()
    {
        JsonNode pair = Precision("a,b,n\n1,2,6\n2,1,2\n2,3,1\n3,2,3\n1,3,4\n2,2,9\n", "count: n").At("pairs.0");

        Assert.Equal(36.0 / 16, pair.Number("mcnemar.chi2"), 1e-12);
        Assert.Equal((4.0 / 12) + 4, pair.Number("evans_hoenig.chi2"), 1e-12);
        Assert.Equal(2 + 1 + 4, pair.Number("bowker.chi2"), 1e-12);
        Assert.Equal(Math.Exp(-pair.Number("evans_hoenig.chi2") / 2), pair.Number("evans_hoenig.p"), 1e-12);
    }

    [Fact]
    public void Wide_tallied_and_long_tables_agree()
    {
        string wide = Precision("a,b\n2,2\n2,2\n3,4\n5,\n", "").ToJsonString();

        Assert.Equal(wide, Precision("a,b,fish\n2,2,2\n3,4,1\n5,NA,1\n", "count: fish").ToJsonString());
        Assert.Equal(wide, Precision("id,who,age\n1,b,2\n1,a,2\n2,a,2\n2,b,2\n3,a,3\n4,a,5\n3,B2,4\n",
            "fish: id, reader: who, age: age, readers: { a: a, b: [b, B2] }").ToJsonString());
    }

    [Theory]
    [InlineData("a,b\n2,2\n3,2.5\n", "", "reads.csv(3,3): error AGE0404")]
    [InlineData("a,b\n2,\n,3\n", "", "No fish in 'reads' has more than one reading")]
    [InlineData("a,b,count\n2,2,7\n", "", "reads.csv(1,5): error AGE0402: 'count' looks like a tally,")]
    [InlineData("a,b\n2,2\n", "models: { m: { readers: { all: { sd: constant_cv }, bb: known } } }",
        "study.yaml(3,105): error AGE0104: 'reads' has no reader 'bb'. Did you mean 'b'?")]
    [InlineData("a,b\n2,2\n", "models: { m: { readers: { a: { sd: { same_as: b } }, b: { sd: { same_as: a } } } } }", "study.yaml(3,99): error AGE0111")]
    [InlineData("a,b\n2,2\n", "models: { m: { readers: { all: { sd: constant_vc } } } }", "Did you mean 'constant_cv'?")]
    [InlineData("Range_of_ages\n0 9\nData_set_1\n3\n2\n0 6 3\n1 2\n5 1 1\n", "",
        "reads.csv(4,1): error AGE0402: Data_set_1 is said to have 3 rows, but has 1.")]
    public void Bad_readings_are_refused_at_their_place(string table, string keys, string message)
    {
        Outcome outcome = files.With("reads.csv", table)
            .Run($"agedsl: 1\ndata: {{ reads: {{ kind: readings, file: reads.csv }} }}\nanalyses: {{ fit: {{ kind: reader_error, data: reads, {keys} }} }}");

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Text);
    }

    [Fact]
    public async Task An_import_is_readable_runs_and_overwrites_nothing()
    {
        string[] import = ["import", files["a.dat"], files["a.spc"], "--out", files["fit.yaml"]];
        Assert.Equal(0, files.With("a.dat", Dat).With("a.spc", Spc).Tool(import).ExitCode);
        Assert.Equal(2, files.Tool(import).ExitCode);

        string scenario = await File.ReadAllTextAsync(files["fit.yaml"]);
        JsonNode fit = files.Results(scenario).At("fit.models.imported");

        Assert.True((bool)fit["converged"]);
        Assert.Equal(1 + 6 + 1, fit.Number("parameter_count"));
        await Verify(scenario);
    }

    [Fact]
    public void Exports_read_back_as_the_same_matrix()
    {
        const string Models = "agedsl: 1\nerror_models:\n  a: { sd: 0.5 }\n  b: { mean: 0.9 * age, sd: 0.2 + 0.1 * age }\n";
        double[] expected = files.Results(Models + "analyses: { e: { kind: export, error_models: [a, b], ages: 0..8 } }").Numbers("e.definitions.b.matrix.5");
        string[] casal = files.Read("e.casal2.txt").Split('\n');
        files.With("ss.txt", files.Read("e.stock-synthesis.txt")).With("b.csv", files.Read("e.matrix.b.csv"));

        JsonNode read = files.Results("""
            agedsl: 1
            error_models: { ss: { stock_synthesis: { file: ss.txt, definition: 2 } }, csv: { matrix: { file: b.csv } } }
            analyses: { ss: { kind: matrix, error_model: ss }, csv: { kind: matrix, error_model: csv } }
            """);

        int block = Array.IndexOf(casal, "@ageing_error b");
        Assert.Equal(["type data", "table data", "end_table"], [casal[block + 1], casal[block + 2], casal[block + 12]]);
        foreach (double[] row in new[] { read.Numbers("ss.matrix.5"), read.Numbers("csv.matrix.5"), [.. casal[block + 8].Split(' ').Select(cell => double.Parse(cell, provider: null))] })
        {
            Assert.Equal(expected, row, (left, right) => Math.Abs(left - right) < 1e-7);
        }
    }

    private JsonNode Precision(string table, string keys) =>
        files.With("reads.csv", table).Results(
            $"agedsl: 1\ndata: {{ reads: {{ kind: readings, file: reads.csv, {keys} }} }}\nanalyses: {{ p: {{ kind: precision, data: reads }} }}")["p"];
}
