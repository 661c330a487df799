namespace AgeDsl.Tests;

public sealed class IncludeTests : IDisposable
{
    private const string Study = "agedsl: 1\ninclude: ./shared/../shared/lab.yaml\nanalyses: { m: { kind: matrix, error_model: lab, ages: 1..2 } }\n";
    private const string Lab = "agedsl: 1\nerror_models: { lab: { matrix: { file: matrix.csv } } }\n";

    private readonly Workspace files = new Workspace().With("shared/lab.yaml", Lab).With("shared/matrix.csv", "true,1,2\n1,0.9,0.1\n2,0.2,0.8\n");

    public void Dispose() => files.Dispose();

    [Fact]
    public void An_included_file_finds_its_own_data_and_counts_as_part_of_the_scenario()
    {
        Assert.Equal(0.2, files.Results(Study).Number("m.matrix.1.0"));

        files.With("shared/lab.yaml", "agedsl: 1\nerror_models: { lab: { sd: 0 } }");

        Assert.Contains("The scenario has changed", files.Tool("verify", files["study.yaml"], "--out", files["out"]).Text);
        Assert.Equal(0, files.Results(Study).Number("m.matrix.1.0"));
        Assert.Equal(new(0, "study: no mistakes found.\n"), files.Tool("check", files["shared/lab.yaml"], files["study.yaml"]));
    }

    [Theory]
    [InlineData("matrix.csv", "none.csv", "lab.yaml(2,40): error AGE0401")]
    [InlineData("matrix: { file: matrix.csv }", "sd: 0.1 * agee", "lab.yaml(2,34): error AGE0202")]
    [InlineData("} } }", "} }", "lab.yaml(2,22): error AGE0001")]
    [InlineData("agedsl: 1", "agedsl: 2", "lab.yaml(1,9): error AGE0003")]
    [InlineData("agedsl: 1", "agedsl: 1\ninclude: lab.yaml", "lab.yaml(2,1): error AGE0102: 'include' is not a key of an included file")]
    public void A_mistake_is_shown_in_the_included_file(string right, string wrong, string message) =>
        Assert.Contains(message, files.With("shared/lab.yaml", Lab.Replace(right, wrong)).Run(Study).Text);

    [Theory]
    [InlineData("analyses:", "error_models: { lab: { sd: 1 } }\nanalyses:", "study.yaml(3,17): error AGE0002: 'lab' is already declared on line 2 of")]
    [InlineData("lab.yaml", "other.yaml", "study.yaml(2,10): error AGE0401")]
    [InlineData("./shared/../shared/lab.yaml", "study.yaml", "study.yaml(2,10): error AGE0401")]
    public void A_mistake_in_including_is_shown_in_the_scenario(string right, string wrong, string message) =>
        Assert.Contains(message, files.Run(Study.Replace(right, wrong)).Text);

    [Theory]
    [InlineData("{{ results.m.matrix[0][1] }} of {{ analyses[0].name }}", 0, "0.1 of m")]
    [InlineData("\n{{ titel }}", 2, "t.sbn(2,4): error AGE0406")]
    [InlineData("{{ include 'shared/matrix.csv' }}", 2, "AGE0406")]
    [InlineData("{{ func f; ret f; end; f }}", 2, "AGE0406")]
    [InlineData("{{ s = 'ab'; while true; s = s + s; end }}", 2, "AGE0406")]
    public void A_template_sees_the_results_and_nothing_else(string template, int exitCode, string text)
    {
        Outcome outcome = files.With("t.sbn", template).Run(Study + "template: t.sbn");

        Assert.Equal(exitCode, outcome.ExitCode);
        Assert.Contains(text, exitCode == 0 ? files.Read("report.md") : outcome.Text);
    }
}
