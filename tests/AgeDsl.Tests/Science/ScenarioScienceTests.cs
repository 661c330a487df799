using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

public sealed class ScenarioScienceTests : IDisposable
{
    private const string Cod = "species: { cod: { ages: 1..12, natural_mortality: 0.2, growth: { linf: 110, k: 0.2 }, weight: { a: 0.01, b: 3 } } }";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void The_end_of_a_cohort_is_warned_of_where_it_bends_the_catch_curve()
    {
        JsonNode pools = files.Results($$"""
            agedsl: 1
            {{Cod}}
            error_models: { young: { mean: 0.9 * age, sd: 0.05 * age } }
            analyses:
              whole: { kind: dynamic_pool, species: cod, error_models: young, first_capture: 3 }
              short: { kind: dynamic_pool, species: cod, error_models: young, catch_curve_ages: 3..9 }
            """);

        Assert.Contains("if fish lived on, it would be 0.2", (string)pools.At("whole.warnings.0"));
        Assert.Empty(pools.At("short.warnings").AsArray());
        Assert.Equal(0.2 / 0.9, pools.Number("short.cases.young.apparent_mortality"), 0.02);
    }

    [Fact]
    public void Separate_fits_are_drawn_apart_and_readers_of_one_fit_together()
    {
        File.Copy(Path.Combine(Workspace.RepositoryRoot, "docs/examples/readings.csv"), files["reads.csv"]);
        files.With("study.yaml", $$"""
            agedsl: 1
            {{Cod}}
            data: { reads: { kind: readings, file: reads.csv, readers: [anna, ben] } }
            error_models: { anna: { fitted: one, reader: anna }, ben: { fitted: one, reader: ben }, again: { fitted: other, reader: anna } }
            analyses:
              one: &fit { kind: reader_error, data: reads, models: { m: { readers: { all: { sd: constant_cv } } } } }
              other: *fit
              pool: { kind: dynamic_pool, species: cod, error_models: [anna, ben, again] }
            """);

        double[][] sds = [.. ((DynamicPoolStudy)files.Studies(files["study.yaml"])["pool"]).ErrorModels.Select(
            model => new StudyContext(1, "draws", threads: 1).Draws(model, new(1, 12)).Select(drawn => ((CurveErrorModel)drawn).Sd.At(5)).ToArray())];

        Assert.Equal(sds[0], sds[1]);
        Assert.InRange(MathNet.Numerics.Statistics.Correlation.Pearson(sds[0], sds[2]), -0.25, 0.25);
    }

    [Fact]
    public void Two_AgeingError_files_keep_their_own_true_ages()
    {
        File.Copy(Path.Combine(Workspace.RepositoryRoot, "docs/examples/pairs.dat"), files["pairs.dat"]);

        JsonNode shares = files.Results("""
            agedsl: 1
            data: { x: &pairs { kind: readings, file: pairs.dat }, y: *pairs }
            analyses: { fit: { kind: reader_error, data: [x, y], models: { m: { readers: { all: { sd: constant_cv } } } } } }
            """).At("fit.models.m.true_age_shares");

        Assert.Equal(["x Data_set_1", "y Data_set_1"], shares.AsObject().Select(group => group.Key));
    }

    [Fact]
    public void An_expected_figure_may_be_written_with_an_exponent() => Assert.Equal(
        0, files.Run($"agedsl: 1\n{Cod}\nanalyses: {{ y: {{ kind: yield_per_recruit, species: cod, expect: {{ yield: {{ value: 1e3 }} }} }} }}").ExitCode);
}
