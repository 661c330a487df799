namespace AgeDsl.Tests;

/// <summary>A run loses nobody's work, and a review passes over no scenario.</summary>
public sealed class OutputTests : IDisposable
{
    private const string Matrix = "agedsl: 1\nerror_models: { e: { sd: 1 } }\nanalyses: { m: { kind: matrix, error_model: e, ages: 0..4 } }\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("report.md", "# My thesis")]
    [InlineData("results.json", "{ \"format\": 1, \"loss\": 0.3 }")]
    public void Another_programs_file_is_not_overwritten(string name, string text)
    {
        Outcome outcome = files.With($"out/{name}", text).Run(Matrix);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains($"{name}(1,1): error AGE0503: AgeDsl did not write this file", outcome.Text);
        Assert.Equal(new Dictionary<string, string> { [name] = text }, files.Output());
    }

    [Fact]
    public void An_edited_report_is_kept_and_the_run_says_so()
    {
        Assert.DoesNotContain("Warning", files.Run(Matrix).Text + files.Run(Matrix.Replace("sd: 1", "sd: 2")).Text);
        string edited = files.Read("report.md") + "My remark.";
        Assert.Contains("It is kept as report.edited.md.", files.With("out/report.md", edited).Run(Matrix).Text);
        Assert.Contains("It is kept as report.edited-2.md.", files.With("out/report.md", "Another.").Run(Matrix).Text);
        Assert.Equal(edited, files.Read("report.edited.md"));
    }

    [Fact]
    public void A_report_with_a_merge_conflict_is_mended_by_a_run()
    {
        files.Run(Matrix);
        string results = files.Read("results.json");
        Assert.Equal(0, files.With("out/results.json", "<<<<<<< HEAD\n" + results).Run(Matrix).ExitCode);
        Assert.Equal(results, files.Read("results.json"));
    }

    [Fact]
    public void Two_runs_cannot_share_a_folder()
    {
        using (FolderLocks.Take([files["out"]]))
        {
            Assert.Contains("AGE0503: The report cannot be written here. Another run is writing to it.", files.Run(Matrix).Text);
        }

        Assert.Equal(0, files.Run(Matrix).ExitCode);
    }

    [Fact]
    public void A_folder_that_cannot_be_written_is_refused_before_the_work()
    {
        using var said = new StringWriter();
        string unwritable = OperatingSystem.IsLinux() ? "/proc/agedsl" : files[new string('a', 300)];
        new CommandLine(new BuiltScenarios([Scenarios.Decadefish.Definition]), new Terminal(said, said, isInteractive: true)).Run(["run", "--out", unwritable]);
        Assert.Contains("AGE0503", said.ToString());
        Assert.DoesNotContain("% pool", said.ToString());
    }

    [Fact]
    public void Names_that_differ_only_by_case_or_extension_are_refused()
    {
        Assert.Contains("AGE0002: 'M' and 'm' differ only by case", files.Run(Matrix.Replace("{ m:", "{ M: { kind: matrix, error_model: e, ages: 0..2 }, m:")).Text);
        Assert.Contains("AGE0005", files.With("cod.yaml", Matrix).With("Cod.yml", Matrix).Tool("run", files["cod.yaml"]).Text);
    }

    [Fact]
    public void A_folder_stands_for_its_scenarios_and_for_no_other_yaml()
    {
        files.With("lab/a.yaml", Matrix).With("lab/b.yml", Matrix).With("lab/.pre-commit-config.yaml", "repos:\n  - repo: local\n").With("lab/mkdocs.yml", "site_name: x\n");
        Assert.Equal("a: no mistakes found.\nb: no mistakes found.\n", files.Tool("check", files["lab"]).Text);
        Assert.Contains("AGE0103", files.With("lab/c.yml", Matrix.Replace("agedsl: 1\n", "")).Tool("check", files["lab"]).Text);
    }

    [Fact]
    public void A_report_that_is_out_of_step_with_its_scenario_does_not_pass_as_unchanged()
    {
        string Diff() => files.Tool("diff", files["lab/reports"], files["lab/reports"]).Text;

        files.With("lab/a.yaml", Matrix).With("lab/b.yml", Matrix).Tool("run", files["lab"]);
        Assert.DoesNotContain("Warning", Diff());

        files.With("lab/b.yml", Matrix.Replace("sd: 1", "sd: 2")).With("lab/c.yml", Matrix);
        File.Delete(files["lab/a.yaml"]);
        Assert.Matches("(?s)## a.*Its scenario is gone.*## b.*b.yml has changed since.*## c.*c.yml has no report", Diff());
        Assert.DoesNotContain("No result moved", Diff());

        files.Tool("run", files["lab"]);
        Outcome verdict = files.Tool("verify", files["lab"]);
        Assert.Equal(1, verdict.ExitCode);
        Assert.Contains("This report has no scenario", verdict.Text);
    }
}
