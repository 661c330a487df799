using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Text;

namespace AgeDsl.Generator;

/// <summary>What one file compiles to: code, or the mistakes that prevent it.</summary>
internal sealed record CompiledScenario(string ClassName, string? Code, IReadOnlyList<Problem> Problems)
{
    public static CompiledScenario From(ScenarioSource source, ProjectFiles project)
    {
        string className = ScenarioSource.ClassNameOf(source.Path);
        CompiledScenario Refused(Rule rule, string message) => new(className, null, [new Problem(rule, source.Path, Position.Start, message)]);

        if (project.OwnerOf(className) is var owner && owner != source.Path)
        {
            return Refused(Catalogue.ScenarioNameTaken, $"This file and {owner} would both become the class {className}. Rename one of them.");
        }

        try
        {
            CheckedScenario scenario = ScenarioChecker.Check(source.Path, source.Text, named => project.TextOf(source.Resolve(named)));
            string? code = scenario.Model is null ? null : ScenarioEmitter.Emit(source, scenario.Model, project);
            return new CompiledScenario(className, code, scenario.Problems);
        }
        catch (Exception error)
        {
            // The compiler would turn an exception into a mere warning, and build a program without the scenario.
            return Refused(Catalogue.InternalError, $"The generator failed on this scenario: {error.Message}");
        }
    }

    public void AddTo(SourceProductionContext output)
    {
        foreach (Problem problem in Problems)
        {
            var start = new LinePosition(problem.Position.Line - 1, problem.Position.Column - 1);
            var descriptor = new DiagnosticDescriptor(problem.Rule.Id, problem.Rule.Title, "{0}", "AgeDsl", DiagnosticSeverity.Error, isEnabledByDefault: true);
            output.ReportDiagnostic(Diagnostic.Create(descriptor, Location.Create(problem.File, default, new LinePositionSpan(start, start)), problem.Message));
        }

        if (Code is not null)
        {
            output.AddSource($"{ClassName}.g.cs", Code);
        }
    }
}
