using System.Globalization;
using System.Text.Json.Nodes;
using AgeDsl.Reports;

namespace AgeDsl.Tests;

public sealed class ReviewTests : IDisposable
{
    private const string Key = "length,frequency,1,2,3,4,5\n20,400,30,2,,,\n35,300,2,28,4,,\n45,150,,4,25,6,1\n52,60,,,5,18,8\n56,20,,,,5,15\n";

    private const string Study = """
        agedsl: 1
        species: { perch: { ages: 1..5, natural_mortality: 0.3, growth: { linf: 60, k: 0.45 }, weight: { a: 0.01, b: 3 } } }
        data: { key: { kind: age_length_key, file: key.csv } }
        error_models: { reader: { sd: 0.1 * age } }
        analyses: { bias: { kind: life_history, species: perch, data: key, error_models: [reader], replicates: 400 } }
        """;

    private readonly Workspace files = new Workspace().With("key.csv", Key);

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("study.yaml", "0.1 * age", "0.2 * age", "The scenario has changed")]
    [InlineData("key.csv", "20,400", "20,401", "'key.csv' changed")]
    [InlineData("out/report.md", "## Findings", "## Finding", "report.md(3,1): error AGE0507: This file was edited")]
    [InlineData("out/report.md", "seed is 1", "seed is 2", "This file was edited")]
    [InlineData("out/results.json", "\"survival\": 0.", "\"survival\": 1.", "bias.reference.survival is 1.")]
    [InlineData("out/results.json", "\"seed\": 1", "\"seed\": 2", "other results, assumptions or files")]
    [InlineData("out/results.json", "\"notes\"", "<<<<<<< HEAD", "AGE0506")]
    public void Verify_finds_a_stale_or_edited_report_and_writes_nothing(string file, string old, string edited, string message)
    {
        files.Run(Study, "--html");
        Assert.Equal(0, Verified().ExitCode);
        Dictionary<string, string> stored = files.With(file, File.ReadAllText(files[file]).Replace(old, edited)).Output();

        Outcome outcome = Verified();

        Assert.Equal(1, outcome.ExitCode);
        Assert.Contains(message, outcome.Text);
        Assert.Equal(stored, files.Output());
    }

    [Fact]
    public void Verify_allows_for_last_digits_and_line_endings_but_not_for_a_forged_fingerprint()
    {
        Assert.Equal(1, files.With("study.yaml", Study).Tool("verify", files["study.yaml"]).ExitCode);
        double linf = files.Results(Study).Number("bias.reference.linf");
        string report = files.Read("report.md"),
            results = files.Read("results.json").Replace($"{linf}", (linf * (1 + 1e-9)).ToString(CultureInfo.InvariantCulture));

        files.With("out/results.json", results).With("out/report.md", report.ReplaceLineEndings("\r\n"));
        Assert.Equal(0, Verified().ExitCode);
        files.With("out/report.md", report + "More.")
            .With("out/results.json", results.Replace(ResultsJson.Fingerprint(report), ResultsJson.Fingerprint(report + "More.")));
        Assert.Contains("A fresh run writes this line differently", Verified().Text);
    }

    [Theory]
    [InlineData("is 0.633 at 12", "is 0.634 at 12", true)]
    [InlineData("is 0.633", "is 0.635", false)]
    [InlineData("is 0.633", "is -0.633", false)]
    [InlineData("1.2e-3", "1.3e-3", true)]
    [InlineData("1.2e-3", "1.2e-2", false)]
    [InlineData("1 high", "1 low", false)]
    public void Texts_agree_if_only_their_rounding_differs(string left, string right, bool agree) => Assert.Equal(agree, LastDigits.Agree(left, right));

    [Theory]
    [InlineData("fit.slope.estimate", 0.2, true)]
    [InlineData("fit.slope.estimate", 0.05, false)]
    [InlineData("fit.slope.estimate", double.PositiveInfinity, true)]
    [InlineData("fit.series.ssb_se.3", 0, true)]
    [InlineData("fit.series.ssb.3", 0, false)]
    public void Figures_agree_within_a_thousandth_of_a_standard_error(string path, double se, bool agree) =>
        Assert.Equal(agree, LastDigits.Agree(new Figure(path, "", 1) { StandardError = se }, new Figure(path, "", 1.0001) { StandardError = se }));

    [Fact]
    public Task A_diff_leads_with_advice_and_names_what_changed() =>
        Verify(Diff(Study.Replace("0.1 * age", "0.15 * age"), Key.Replace("20,400", "20,410")), "md");

    [Fact]
    public void A_new_seed_moves_results_only_by_noise()
    {
        string summary = Diff(Study + "\nseed: 2", Key);

        Assert.Contains("| Seed | 1 | 2 |", summary);
        Assert.Matches(@"\| bias.cases.reader.f_max.at_mean \|.*\| no: \d\.\d SE \|", summary);
        Assert.DoesNotContain("yes", summary);
    }

    [Fact]
    public void The_stated_Monte_Carlo_errors_are_the_scatter_between_seeds()
    {
        Figure[] figures =
        [
            .. Enumerable.Range(1, 40).SelectMany(seed =>
            {
                files.Results($"{Study}\nseed: {seed}");
                return StoredResults.Parse("", files.Read("results.json")).Figures.Values.Where(figure => figure.MonteCarloError is not null);
            }),
        ];

        Assert.Contains(figures, figure => figure.Path == "bias.cases.reader.linf.mean");
        Assert.All(figures.GroupBy(figure => figure.Path), alike => Assert.InRange(
            MathNet.Numerics.Statistics.Statistics.StandardDeviation(alike.Select(figure => figure.Value)) / alike.Average(
                figure => figure.MonteCarloError.Value), 0.65, 1.35));
    }

    [Fact]
    public void A_diff_of_folders_of_reports_names_the_new_the_gone_and_the_unchanged()
    {
        files.Results(Study);
        Array.ForEach(["a/kept", "a/old", "b/kept", "b/young"], folder => files.With($"{folder}/results.json", files.Read("results.json")));

        Assert.Matches(@"(?s)## kept\s+No result moved\.\s+## old\s+This report is removed\.\s+## young\s+This report is new\..*f_max",
            files.Tool("diff", files["a"], files["b"]).Text);
        Assert.Contains("AGE0506: There is no results.json", files.Tool("diff", files["a"], files["none"]).Text);
        Assert.Contains("version 2 of the format",
            files.With("b/kept/results.json", new JsonObject { ["format"] = 2 }.ToJsonString()).Tool("diff", files["a"], files["b"]).Text);
    }

    [Fact]
    public void A_renamed_analysis_is_still_compared()
    {
        string summary = Diff(Study.Replace("{ bias:", "{ effect:").Replace("0.1 * age", "0.15 * age"), Key);
        Assert.Contains("The analysis 'bias' seems renamed to 'effect'", summary);
        Assert.Contains("| effect.cases.reader.f_max.at_mean |", summary);
    }

    [Fact]
    public void A_renamed_case_is_not_passed_as_no_change()
    {
        string summary = Diff(Study.Replace("reader", "scales"), Key);
        Assert.DoesNotContain("No result moved", summary);
        Assert.Matches(@"(?s)New advice.*bias\.cases\.scales\.f_max.*Advice that is gone.*bias\.cases\.reader\.f_max", summary);
    }

    [Theory]
    [InlineData("M: 0.2; weight: 1; sexes: 2", "M: 0.3; weight: 1; sexes: 2", "M: 0.2", "M: 0.3")]
    [InlineData("a b c d e f g 1 h", "a b c d e f g 2 h", "... e f g 1 h", "... e f g 2 h")]
    public void A_changed_assumption_shows_only_what_changed(string before, string after, string shownBefore, string shownAfter) =>
        Assert.Equal((shownBefore, shownAfter), PremiseChanges.Shortened(before, after));

    [Fact]
    public void A_change_in_a_number_near_zero_is_small_and_is_no_percentage()
    {
        static Movement Moved(double before, double after) => new(new Figure("a.x", "", before), new Figure("a.x", "", after));

        Assert.Equal("+0.011", Moved(0.001, 0.012).Row()[3]);
        Assert.True(Moved(0.001, 0.012).Size < Moved(100, 120).Size);
    }

    [Fact]
    public void The_page_for_email_holds_everything_and_runs_nothing()
    {
        files.With("t.sbn", "<script>x</script>\n{{ for part in analyses[0].parts; if part.kind == 'chart' }}![c]({{ part.file }}){{ end; end }}")
            .Run(Study + "\ntemplate: t.sbn", "--html");

        Assert.Matches("<img src=\"data:image/svg", files.Read("report.html"));
        Assert.DoesNotMatch("<script|src=\"(?!data:)", files.Read("report.html"));
    }

    private Outcome Verified() => files.Tool("verify", files["study.yaml"], "--out", files["out"]);

    private string Diff(string changed, string key)
    {
        files.Results(Study);
        Directory.Move(files["out"], files["before"]);
        files.With("key.csv", key).Results(changed);
        return files.Tool("diff", files["before"], files["out"]).Text;
    }
}
