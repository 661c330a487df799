using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.Diagnostics;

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
            .Select(static (input, cancellation) => Read(input.Left, input.Right, cancellation));
        IncrementalValueProvider<ProjectFiles> project = sources.Collect().Select(static (files, _) => ProjectFiles.Of(files));
        IncrementalValuesProvider<CompiledScenario> scenarios = sources
            .Combine(project)
            .Where(static input => input.Right.IsScenario(input.Left))
            .Select(static (input, _) => CompiledScenario.From(input.Left, input.Right))
            .WithTrackingName(CompileStep);

        context.RegisterSourceOutput(scenarios, static (output, scenario) => scenario.AddTo(output));
        RegisterProgram(context, scenarios);
    }

    private static ScenarioSource Read(AdditionalText file, AnalyzerConfigOptionsProvider options, CancellationToken cancellation)
    {
        options.GetOptions(file).TryGetValue(IncludeOnly, out string? flag);
        bool? isOnlyForIncluding = bool.TryParse(flag, out bool isSet) ? isSet : null;
        return new ScenarioSource(file.Path, file.GetText(cancellation)?.ToString() ?? "", isOnlyForIncluding);
    }

    private static void RegisterProgram(IncrementalGeneratorInitializationContext context, IncrementalValuesProvider<CompiledScenario> scenarios)
    {
        IncrementalValuesProvider<string> classNames = scenarios
            .Where(static scenario => scenario.Code is not null)
            .Select(static (scenario, _) => scenario.ClassName);
        IncrementalValueProvider<bool> needsEntryPoint = context.CompilationProvider.Select(EntryPointEmitter.IsNeeded);
        context.RegisterSourceOutput(
            classNames.Collect().Combine(needsEntryPoint),
            static (output, input) => output.AddSource("AgeDsl.Program.g.cs", EntryPointEmitter.Emit(input.Left, input.Right)));
    }
}
