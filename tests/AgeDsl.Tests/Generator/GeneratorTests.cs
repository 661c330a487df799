using AgeDsl.Cli;
using AgeDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace AgeDsl.Tests;

public class GeneratorTests
{
    private const string Small = "agedsl: 1\nerror_models: { e: { sd: 1 } }\nanalyses: { m: { kind: matrix, error_model: e, ages: 1..3 } }";

    [Fact]
    public Task A_scenario_becomes_typed_members_and_structs() => Verify(
        Driver(File("cod.yaml", """
            agedsl: 1
            title: Cod
            species:
              cod:
                ages: 1..3
                natural_mortality: [0.4, 0.3, 0.2]
                growth: { linf: 100, k: 0.2 }
                weight: { a: 0.01, b: 3 }
            data:
              sample: { kind: fish, file: fish.csv, where: { area: north } }
            error_models:
              scales:
                parameters: { gradient: 0.4, cv: 0.1 }
                mean: if(age <= 3, age, 3 + gradient * (age - 3))
                sd: cv * mean
              otoliths: { sd: 0.1 * age }
              history: { by_year: { 1970: scales, 1992: otoliths } }
            analyses:
              bias:
                kind: life_history
                species: cod
                data: sample
                error_models: [history]
                vary: { gradient: 0.2..0.6 by 0.2, year: [1980, 2000] }
                expect:
                  runs.0.reference.k: { value: 0.2, tolerance: 5% }
            """)).RunGenerators(InProcessCompiler.EmptyProject()).GetRunResult().Results[0].GeneratedSources[0].SourceText.ToString(),
        "cs");

    [Fact]
    public void An_unchanged_file_is_not_compiled_again()
    {
        (AdditionalText kept, AdditionalText edited) = (File("kept.yaml", Small), File("edited.yaml", Small));
        GeneratorDriver driver = Driver(kept, edited).RunGenerators(InProcessCompiler.EmptyProject());

        driver = driver
            .ReplaceAdditionalText(kept, File("kept.yaml", Small))
            .ReplaceAdditionalText(edited, File("edited.yaml", Small.Replace("sd: 1", "sd: 2")))
            .RunGenerators(InProcessCompiler.EmptyProject().AddSyntaxTrees(CSharpSyntaxTree.ParseText("class Unrelated;")));

        Assert.Equal(
            [IncrementalStepRunReason.Cached, IncrementalStepRunReason.Modified],
            driver.GetRunResult().Results[0].TrackedSteps[ScenarioGenerator.CompileStep].Select(step => step.Outputs[0].Reason));
    }

    [Theory]
    [InlineData("", "AgeDsl.Generated.Program")]
    [InlineData("class Own { static void Main() { } }", "Own")]
    public void A_program_gets_an_entry_point_only_if_it_has_none(string code, string entryType)
    {
        CSharpCompilation project = InProcessCompiler.EmptyProject().WithOptions(new(OutputKind.ConsoleApplication))
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(code));

        Driver(File("a.yaml", Small)).RunGeneratorsAndUpdateCompilation(project, out Compilation built, out _);

        Assert.DoesNotContain(built.GetDiagnostics(), diagnostic => diagnostic.Severity >= DiagnosticSeverity.Warning);
        Assert.Equal(entryType, built.GetEntryPoint(default).ContainingType.ToDisplayString());
    }

    [Fact]
    public void Two_files_cannot_share_a_class()
    {
        GeneratorDriverRunResult result = Driver(File("my-cod.yaml", Small), File("my_cod.yaml", Small))
            .RunGenerators(InProcessCompiler.EmptyProject()).GetRunResult();

        Assert.Equal(Catalogue.ScenarioNameTaken.Id, Assert.Single(result.Diagnostics).Id);
    }

    [Fact]
    public void Another_tools_yaml_is_no_scenario_and_a_yml_file_is_one()
    {
        GeneratorDriverRunResult result = Driver(File(".pre-commit-config.yaml", "repos: []"), File("cod.yml", Small))
            .RunGenerators(InProcessCompiler.EmptyProject()).GetRunResult();

        Assert.Empty(result.Diagnostics);
        Assert.Contains(result.GeneratedTrees, tree => tree.ToString().Contains("class Cod"));
    }

    [Fact]
    public void No_name_or_title_becomes_code()
    {
        using var workspace = new Workspace();

        var results = workspace.Results("""
            agedsl: 1
            title: "*/ \"; } class X { \u2028 </summary>"
            error_models:
              class: { parameters: { int: 1, at: 0, parameters: 0 }, sd: int + at + parameters }
              Curve: { sd: 0 }
              a-b: { sd: 0 }
              a_b: { sd: sqrt(age) }
              study: { sd: 0 }
              Math: { sd: 0 }
              2nd: { sd: 0 }
            analyses:
              definition: { kind: matrix, error_model: class, ages: 0..10, vary: { int: [1] } }
            """);

        Assert.Equal(0.3829249225, results.Number("definition.runs.0.matrix.5.5"), 1e-9);
    }

    private static InProcessCompiler.ScenarioText File(string path, string text) => new(path, text);

    private static CSharpGeneratorDriver Driver(params AdditionalText[] files) => CSharpGeneratorDriver.Create(
        [new ScenarioGenerator().AsSourceGenerator()], files, driverOptions: new GeneratorDriverOptions(default, trackIncrementalGeneratorSteps: true));
}
