using Microsoft.CodeAnalysis;

namespace AgeDsl.Generator;

/// <summary>Compiles each scenario among a project's additional files into a class in the namespace <c>Scenarios</c>.</summary>
[Generator(LanguageNames.CSharp)]
public sealed class ScenarioGenerator : IIncrementalGenerator
{
    internal const string CompileStep = "CompileScenario";
    internal const string IncludeOnly = "build_metadata.AdditionalFiles.AgeDslIncludeOnly";

    public void Initialize(IncrementalGeneratorInitializationContext context)
    {
        IncrementalValuesProvider<ScenarioSource> sources = context.AdditionalTextsProvider
            .Where(static file => ScenarioSigns.HasExtension(file.Path))
            .Combine(context.AnalyzerConfigOptionsProvider)
            .Select(static (input, cancellation) => new ScenarioSource(
                input.Left.Path, input.Left.GetText(cancellation)?.ToString() ?? "",
                input.Right.GetOptions(input.Left).TryGetValue(IncludeOnly, out string? flag) && bool.TryParse(flag, out bool isSet) ? isSet : null));

        IncrementalValueProvider<ProjectFiles> project = sources.Collect().Select(static (files, _) => new ProjectFiles(files));

        IncrementalValuesProvider<CompiledScenario> scenarios = sources
            .Combine(project)
            .Where(static input => input.Right.IsScenario(input.Left))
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
