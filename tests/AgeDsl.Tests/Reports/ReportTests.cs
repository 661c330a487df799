using System.Xml.Linq;
using AgeDsl.Reports;

namespace AgeDsl.Tests;

public sealed class ReportTests : IDisposable
{
    private readonly Workspace workspace = new();

    public void Dispose() => workspace.Dispose();

    [Fact]
    public Task A_report_opens_with_findings_and_closes_with_assumptions()
    {
        workspace.With("key.csv", "length,frequency,1,2,3,4,5\n20,400,30,2,,,\n35,300,2,28,4,,\n45,150,,4,25,6,1\n52,60,,,5,18,8\n56,20,,,,5,15\n").Results("""
            agedsl: 1
            title: A small stock
            species:
              perch: { ages: 1..5, natural_mortality: 0.4, growth: { linf: 60, k: 0.45 }, weight: { a: 0.01, b: 3 }, maturity: age >= 3, note: Made up for this test. }
            data: { key: { kind: age_length_key, file: key.csv } }
            error_models: { reader: { parameters: { cv: 0.1 }, sd: cv * age } }
            analyses:
              bias: { kind: life_history, species: perch, data: key, error_models: [reader], replicates: 100 }
              pool: { kind: dynamic_pool, species: perch, error_models: [reader], vary: { cv: 0.05..0.25 by 0.05 } }
              yield: { kind: yield_per_recruit, species: perch, first_capture: 4, expect: { f_max: { value: null } } }
              matrix: { kind: matrix, error_model: reader, ages: 1..5 }
            """);

        return Verify(workspace.Read("report.md"), "md");
    }

    [Fact]
    public void The_text_of_a_user_stays_text()
    {
        workspace.Results("""
            agedsl: 1
            title: "<script>x</script> [link](y) {{ 1 + 1 }}"
            error_models: { e: { sd: 1, note: "a | b <b>&amp;" } }
            analyses: { m: { kind: matrix, error_model: e, ages: 0..2, expect: { true_ages.0: { value: 0, source: "=1+1" } } } }
            """);

        Assert.StartsWith(@"# \<script>x\</script> \[link\](y) {{ 1 + 1 }}", workspace.Read("report.md"));
        Assert.Contains("'e': a | b <b>&amp;", XDocument.Parse(workspace.Read("m.matrix.svg")).Root.Value);
        Assert.Contains(",'=1+1,", workspace.Read("m.expected.csv"));
    }

    [Theory]
    [InlineData(0.5, "12")]
    [InlineData(0.08, "12.3")]
    [InlineData(0.02, "12.35")]
    [InlineData(0.0, "12.346")]
    public void A_figure_is_rounded_to_what_its_Monte_Carlo_error_supports(double standardError, string shown) =>
        Assert.Equal(shown, Format.Estimate(12.3456, standardError, mostDecimals: 3).Text);
}
