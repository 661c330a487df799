using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using AgeDsl.Data.Sam;

namespace AgeDsl.Tests;

/// <summary>The manual's simulated haddock. The expected figures are those of SAM 0.12.0 on the same files.</summary>
public sealed class SamTests : IDisposable
{
    private readonly Workspace files = new Workspace().WithExamples();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("", "", 146.33436, 7483.069, 0.124960, 1.533101, 0.138716)]
    [InlineData("Code\n 0", "Code\n 1", 142.28338, 7340.447, 0.123810, 1.549766, 0.136712)]
    [InlineData("Code\n 0", "Code\n 2", 140.34581, 7343.087, 0.123438, 1.550022, 0.136625)]
    [InlineData("Flag\n 2|-1 -1 0\n", "Flag\n 1|-1 -1 5\n", 155.23694, 7345.159, 0.129021, 1.512829, 0.138509)]
    [InlineData("no file", "", 171.12098, 7122.757, 0.118788, 1.860119, 0.137245)]
    public void An_import_gives_the_numbers_of_SAM(string before, string after, double objective, double ssb, double ssbCv, double fbar, double fbarCv)
    {
        if (before == "no file")
        {
            File.Delete(files["haddock/model.cfg"]);
        }
        else
        {
            before.Split('|', StringSplitOptions.RemoveEmptyEntries).Zip(after.Split('|')).ToList().ForEach(edit => Edit("model.cfg", edit.First, edit.Second));
        }

        JsonNode fit = files.Results(Imported()).At("assessment.cases.imported");

        Assert.Equal(objective, fit.Number("objective"), 2e-5);
        Assert.Equal(ssb, fit.Number("series.ssb.29"), 0.01);
        Assert.Equal(ssbCv, fit.Number("series.ssb_se.29") / ssb, 2e-6);
        Assert.Equal(fbar, fit.Number("series.fbar.29"), 2e-6);
        Assert.Equal(fbarCv, fit.Number("series.fbar_se.29") / fbar, 2e-6);
    }

    [Fact]
    public void Retrospectives_and_residuals_are_those_of_SAM()
    {
        JsonNode peels = files.Results(Imported().Replace("starts: 1", "starts: 1\n    retrospective: 3")).At("assessment.cases.imported.retrospective");
        IEnumerable<string> lastYear = files.Read("assessment.fitted.csv").Split('\n').Where(line => line.StartsWith("imported,fishery_at_age,2024", StringComparison.Ordinal));

        Assert.Equal(0.04897254, peels.Number("mohns_rho"), 1e-6);
        Assert.Equal(-0.03137675, peels.Number("fbar_rho"), 1e-6);
        Assert.Equal(-0.02401327, peels.Number("recruits_rho"), 1e-6);

        // SAM finds a new mode for each datum, where AgeDsl linearises about one.
        double[] residuals = [.. lastYear.Select(line => double.Parse(line.Split(',')[^1], provider: null))];
        Assert.Equal([-0.388, -0.929, -0.873, -2.038, -0.185, 1.362], residuals, (one, other) => Math.Abs(one - other) < 0.1);
    }

    [Fact]
    public void In_a_retrospective_each_series_loses_its_own_last_year()
    {
        void DropLastCatch(int year)
        {
            Edit("cn.dat", $"1995 {year}", $"1995 {year - 1}");
            File.WriteAllLines(files["haddock/cn.dat"], File.ReadAllLines(files["haddock/cn.dat"])[..^1]);
        }

        JsonNode Fit(string years, string keys)
        {
            string yaml = Imported().Replace("years: 1995..2024", $"years: {years}").Replace("starts: 1", $"starts: 1\n    {keys}");
            return files.Results(yaml).At("assessment.cases.imported");
        }

        DropLastCatch(2024);
        double peeled = Fit("1995..2024", "retrospective: 1").Number("retrospective.ssb.0.28");
        DropLastCatch(2023);

        Assert.Equal(1, Fit("1995..2023", "").Number("series.ssb.28") / peeled, 1e-5);
    }

    [Fact]
    public void Zeros_in_place_of_the_last_catch_weights_are_filled_and_told_of()
    {
        const string Weights = "0.15 0.34 0.58 0.86 1.15 1.5\n";
        string yaml = Imported();
        double limit = files.Results(yaml).Number("assessment.cases.imported.advice.catch_limit");
        Edit("cw.dat", $"2\n{Weights}", $"1\n{string.Concat(Enumerable.Repeat(Weights, 29))}0 0 0 0 0 0\n");

        Assert.Equal(limit, files.Results(Imported()).Number("assessment.cases.imported.advice.catch_limit"), 1e-3);
        Assert.Contains("weights of 2024 are all 0", files.Run(Regex.Replace(yaml, "catch_weight: .*", "catch_weight: min(1, 2024 - year) * age")).Text);
    }

    [Fact]
    public void Settings_that_SAM_ignores_change_nothing()
    {
        string plain = Imported();
        Edit("model.cfg", "  0  1  1  1  1  1\n  2  2  2  2  2  2\n  3 -1 -1 -1 -1 -1", "0 1 1 1 1 1 1\n2 2 2 2 2 2 2\n3 -1 -1 -1 -1 -1 -1\n$keyMatureMean\n0 1 2 3 4 5");

        Assert.Equal(plain, Imported());
    }

    [Fact]
    public void The_true_ageing_error_fits_better_and_can_differ_by_gear_and_year()
    {
        const string Cases = "with_error: readers, by_gear: { ageing_error: { fishery: readers } }, by_year: changing, all_years: constant, exact: exact";
        const string Models = """
            error_models:
              exact: { sd: 0 }
              changing: { by_year: { 1995: readers, 2010: exact } }
              constant: { by_year: { 1995: readers, 2010: same } }
              same: { matrix: { file: haddock-ageing.csv } }
            """;
        string yaml = Imported("--ageing-error", files["haddock-ageing.csv"]).Replace("with_error: readers", Cases).Replace("error_models:", Models);

        JsonNode cases = files.Results(yaml).At("assessment.cases");
        double Objective(string name) => cases.Number($"{name}.objective");

        Assert.True(Objective("with_error") < Objective("imported"));
        Assert.Equal(Objective("imported"), Objective("exact"), 1e-7);
        Assert.Equal(Objective("with_error"), Objective("all_years"), 1e-7);
        Assert.Equal(4, "imported with_error by_gear by_year".Split(' ').Select(name => Math.Round(Objective(name), 1)).Distinct().Count());
        Assert.True(cases.Number("with_error.advice.change_low_percent") < cases.Number("with_error.advice.change_percent"));
    }

    [Fact]
    public void States_that_have_no_mode_make_a_failed_fit()
    {
        // No gear says anything of this fleet's F, which then falls without end.
        string yaml = Imported().Replace("    fleets:\n", "    fleets:\n      ghost: { fishing_at_age: { sd: 0.1 }, at_age: 0 * catches }\n");

        JsonNode fit = files.Results(yaml).At("assessment.cases.imported");

        Assert.False((bool)fit["converged"]);
        Assert.Contains(files.Warnings(), warning => warning.Contains("The fit failed", StringComparison.Ordinal) || warning.Contains("did not converge", StringComparison.Ordinal));
    }

    [Fact]
    public void What_is_not_supported_is_refused_by_name_in_one_list()
    {
        Edit("model.cfg", "\"AR\"", "\"US\"");
        Edit("model.cfg", "Code\n 0", "Code\n 61\n$fracMixF\n 0.1\n$novelty\n 1\n$maxAgePlusGroup\n 0 0 0");

        Outcome outcome = files.Tool("import", files["haddock"], "--out", files["study.yaml"]);

        Assert.Equal(2, outcome.ExitCode);
        Assert.All(
            "obsCorStruct stockRecruitmentModelCode fracMixF novelty maxAgePlusGroup".Split(' '),
            key => Assert.Matches($@"model.cfg\(\d+,1\): error AGE0407: Not supported: .*'{key}'", outcome.Text));
        Assert.False(File.Exists(files["study.yaml"]));
    }

    [Theory]
    [InlineData("survival_sd: estimate", "", "needs a state-space model")]
    [InlineData("survival_sd: estimate", "survival_sd: estimate\n    first_year: free", "first_year")]
    [InlineData("[1, 2, 3, 4, 5..6]", "[1, 2..4, 4..6]", "overlap")]
    [InlineData("fbar: 3..5", "fbar: 3..9", "not within the model's ages")]
    public void A_mistake_in_the_keys_is_found_at_its_line(string before, string after, string words)
    {
        Outcome outcome = files.Run(Imported().Replace(before, after));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Matches($@"study.yaml\(\d+,\d+\): error .*{words}", outcome.Text);
    }

    [Fact]
    public void A_damaged_file_is_imported_or_refused_but_never_crashes()
    {
        string[] damage = ["", "-1", "0", "7", "NA", "x", "1e308", "0.5", "\n", "$", "#", "2030"];
        string[] paths = [.. Directory.GetFiles(files["haddock"]).Order(StringComparer.Ordinal)];
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++)
        {
            string path = trial % 3 == 0 ? files["haddock/model.cfg"] : paths[random.Next(paths.Length)];
            string whole = File.ReadAllText(path);
            int place = random.Next(whole.Length);
            File.WriteAllText(path, whole[..place] + (trial % 7 == 0 ? "" : damage[random.Next(damage.Length)] + whole[(place + 1)..]));
            Exception fault = Record.Exception(() => SamImport.Of(new ModelFolder(files["haddock"]), "tables", errorMatrix: null));
            Assert.True(fault is null or InputRefusedException, $"{File.ReadAllText(path)}\n{fault}");
            refused += fault is null ? 0 : 1;
            File.WriteAllText(path, whole);
        }

        Assert.InRange(refused, 300, 1400);
    }

    private void Edit(string file, string before, string after)
    {
        string text = File.ReadAllText(files[$"haddock/{file}"]);
        Assert.Contains(before, text);
        files.With($"haddock/{file}", text.Replace(before, after));
    }

    private string Imported(params string[] options)
    {
        File.Delete(files["haddock.yaml"]);
        Directory.CreateDirectory(files["haddock-data"]).Delete(recursive: true);
        Outcome outcome = files.Tool(["import", files["haddock"], "--out", files["haddock.yaml"], .. options]);
        Assert.True(outcome.ExitCode == 0, outcome.Text);
        return File.ReadAllText(files["haddock.yaml"]);
    }
}
