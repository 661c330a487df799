using AgeDsl.Language;

namespace AgeDsl.Tests;

public class DiagnosticTests
{
    private const string Matrix = "analyses: { m: { kind: matrix, error_model: e, ages: 1..3 } }";
    private const string Key = """
        agedsl: 1
        species: { s: { ages: 1..3 } }
        data: { d: { kind: age_length_key, file: key.csv } }
        error_models: { e: { sd: 1 } }
        analyses: { a: { kind: life_history, species: s, data: d, error_models: [e] } }
        """;

    /// <summary>The id, the place, a word of the message, the scenario, and its data file.</summary>
    public static TheoryData<string, string, string, string, string> Mistakes => new()
    {
        { "AGE0001", "study.yaml(2,11)", "not closed", "agedsl: 1\nanalyses: [a, b\n", null },
        { "AGE0001", "study.yaml(3,1)", "tab", "agedsl: 1\nanalyses:\n\tm: 1\n", null },
        { "AGE0001", "study.yaml(2,7)", "no-break space", "agedsl: 1\ntitle:\u00a0Cod\nseed: 1\n", null },
        { "AGE0002", "study.yaml(2,29)", "line 2", Model("sd: 1, sd: 2"), null },
        { "AGE0003", "study.yaml(1,9)", "version 2", "agedsl: 2\nanything: new\n", null },
        { "AGE0004", "study.yaml(3,54)", "500", Model("sd: 1").Replace("1..3", "1..5000"), null },
        { "AGE0101", "study.yaml(2,26)", "a list", Model("sd: [1]"), null },
        { "AGE0102", "study.yaml(2,29)", "Did you mean 'mean'?", Model("sd: 1, maen: age"), null },
        { "AGE0103", "study.yaml(2,17)", "'sd'", Model("mean: age"), null },
        { "AGE0104", "study.yaml(3,45)", "'other'", Model("sd: 1").Replace("model: e", "model: other"), null },
        { "AGE0105", "study.yaml(2,43)", "Did you mean 'gamma'?", Model("sd: 1, distribution: gama"), null },
        { "AGE0106", "study.yaml(4,48)", "'winf'", Model("sd: 1") + "\nspecies: { s: { ages: 1..3, weight: { winf: 1, a: 1 } } }", null },
        { "AGE0107", "study.yaml(3,54)", "backwards", Model("sd: 1").Replace("1..3", "3..1"), null },
        { "AGE0108", "study.yaml(2,43)", "'age'", Model("sd: 1, parameters: { age: 1 }"), null },
        { "AGE0109", "study.yaml(3,68)", "Did you mean 'cv'?", Model("sd: cv, parameters: { cv: 1 }").Replace("1..3", "1..3, vary: { cvv: [1] }"), null },
        { "AGE0110", "study.yaml(3,52)", "'growth'", "agedsl: 1\nspecies: { s: { ages: 1..3 } }\nanalyses: { y: { kind: yield_per_recruit, species: s } }", null },
        { "AGE0111", "study.yaml(2,17)", "itself", Model("by_year: { 1990: e }").Replace("1..3", "1..3, year: 1990"), null },
        { "AGE0201", "study.yaml(2,30)", "Write * to multiply", Model("sd: 0.1 age"), null },
        { "AGE0202", "study.yaml(2,32)", "Did you mean 'age'?", Model("sd: 0.1 * aeg"), null },
        { "AGE0203", "study.yaml(2,26)", "Did you mean 'log'?", Model("sd: ln(age)"), null },
        { "AGE0301", "study.yaml(2,26)", "at age 3", Model("sd: 2.5 - age"), null },
        { "AGE0302", "study.yaml(2,31)", "sums to 0.9", Model("matrix: [[0.9], [1], [1]], true_ages: 1..3, read_ages: 1"), null },
        { "AGE0303", "study.yaml(2,30)", "2 rows", Model("matrix: [[1], [1]], true_ages: 1..3, read_ages: 1"), null },
        { "AGE0304", "study.yaml(3,45)", "1..2", Model("matrix: [[1], [1]], true_ages: 1..2, read_ages: 1"), null },
        { "AGE0305", "study.yaml(3,45)", "'year'", Model("sd: year / 2000"), null },
        { "AGE0401", "study.yaml(3,42)", "no file 'key.csv'", Key, null },
        { "AGE0402", "key.csv(3,8)", "4 fields", Key, "length,1,2\n10,1,2\n20,1,2,3\n" },
        { "AGE0403", "key.csv(1,1)", "Did you mean 'lenght'?", Key, "lenght,1,2\n10,1,2\n" },
        { "AGE0404", "key.csv(2,6)", "'two'", Key, "length,1,2\n10,1,two\n" },
        { "AGE0405", "key.csv(1,1)", "no rows", Key, "length,1,2\n" },
        { "AGE0501", "study.yaml(5,13)", "1..9", Key, "length,1,9\n10,1,2\n" },
        { "AGE0502", "study.yaml(3,70)", "Did you mean 'matrix'?", Model("sd: 1").Replace("1..3", "1..3, expect: { matirx.0.0: { value: 1 } }"), null },
    };

    [Theory]
    [MemberData(nameof(Mistakes))]
    public void A_mistake_is_refused_once_at_its_place(string id, string place, string word, string yaml, string data)
    {
        using var workspace = new Workspace();
        Outcome outcome = (data is null ? workspace : workspace.With("key.csv", data)).Run(yaml);

        Assert.Equal(2, outcome.ExitCode);
        string line = Assert.Single(outcome.Text.TrimEnd().Split('\n'));
        Assert.StartsWith($"{place}: error {id}: ", line);
        Assert.Contains(word, line);
        Assert.False(Directory.Exists(workspace["out"]));
    }

    [Fact]
    public void Every_diagnostic_has_a_test_and_a_docs_entry()
    {
        // These arise outside a scenario's text, and are tested with the generator and the command line.
        Rule[] elsewhere = [Catalogue.FaultyTemplate, Catalogue.UnreadableResults, Catalogue.StaleReport,
            Catalogue.BadShard, Catalogue.UnsupportedOption, Catalogue.ScenarioNameTaken, Catalogue.UnwritableOutput, Catalogue.InvalidCommand, Catalogue.InternalError];
        string docs = File.ReadAllText(Path.Combine(Workspace.RepositoryRoot, "docs/diagnostics.md"));

        Assert.Equal(Catalogue.All.Except(elsewhere).Select(rule => rule.Id), Mistakes.Select(row => (string)row[0]).Distinct());
        Assert.All(Catalogue.All, rule => Assert.Contains($"| {rule.Id} | {rule.Title} |", docs));
    }

    [Fact]
    public Task All_mistakes_come_in_one_pass() => Verify(string.Join('\n', ScenarioChecker.Check("many.yaml", """
        agedsl: 1
        titel: Many mistakes
        species:
          cod:
            ages: 1..4
            natural_mortality: [0.2, 0.2]
            growth: { linf: 100, k: -0.1 }
            maturity: age / 2
        error_models:
          reader: { sd: 0.1 * mean - 0.2, cells: dense }
          shifted: { mean: age + shift, sd: 1 }
        analyses:
          m: { kind: matirx, error_model: reader, ages: 1..4 }
          y: { kind: yield_per_recruit, species: cdo, fishing_mortality: -1 }
        """).Problems));

    private static string Model(string keys) => $"agedsl: 1\nerror_models: {{ e: {{ {keys} }} }}\n{Matrix}";
}
