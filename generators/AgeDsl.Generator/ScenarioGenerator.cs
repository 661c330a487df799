using Microsoft.CodeAnalysis;

namespace AgeDsl.Generator;

/// <summary>Compiles each <c>*.yaml</c> among a project's additional files into a class in the namespace <c>Scenarios</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ScenarioGenerator : IIncrementalGenerator
{
    internal const string CompileStep = "CompileScenario";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ScenarioSource> sources = context.AdditionalTextsProvider
            .Where(static file => ScenarioSource.IsScenario(file.Path))
            .Select(static (file, cancellation) => new ScenarioSource(file.Path, file.GetText(cancellation)?.ToString() ?? ""));

        IncrementalValueProvider<ProjectFiles> project = sources
            .Select(static (source, _) => source.Path)
            .Collect()
            .Select(static (paths, _) => new ProjectFiles(paths));

        IncrementalValuesProvider<CompiledScenario> scenarios = sources
            .Combine(project)
            .Select(static (input, _) => CompiledScenario.From(input.Left, input.Right))
            .WithTrackingName(CompileStep);

        IncrementalValueProvider<bool> needsEntryPoint = context.CompilationProvider
            .Select(static (compilation, cancellation) => EntryPointEmitter.IsNeeded(compilation, cancellation));

        context.RegisterSourceOutput(scenarios, static (output, scenario) => scenario.AddTo(output));
        context.RegisterSourceOutput(
            scenarios.Where(static scenario => scenario.Code is not null).Select(static (scenario, _) => scenario.ClassName).Collect().Combine(needsEntryPoint),
            static (output, input) => output.AddSource("AgeDsl.Program.g.cs", EntryPointEmitter.Emit(input.Left, input.Right)));
    }
}
