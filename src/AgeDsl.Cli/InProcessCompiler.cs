using System.Globalization;
using System.Runtime.InteropServices;
using AgeDsl.Generator;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.Diagnostics;
using Microsoft.CodeAnalysis.Emit;
using Microsoft.CodeAnalysis.Text;

namespace AgeDsl.Cli;

/// <summary>Does what <c>dotnet build</c> does for one scenario. Only this class touches Roslyn, so a cached run never loads it.</summary>
internal static class InProcessCompiler
{
    private static readonly string[] FrameworkAssemblies = ["System.Private.CoreLib", "System.Runtime", "System.Collections"];

    public static byte[] Compile(SourceFile scenario, IEnumerable<SourceFile> included)
    {
        string path = scenario.Path;
        CSharpGeneratorDriver.Create([new ScenarioGenerator().AsSourceGenerator()],
            included.Prepend(scenario).Select(file => new ScenarioText(file.Path, file.Text)), optionsProvider: new OneScenario(path))
            .RunGeneratorsAndUpdateCompilation(EmptyProject(), out Compilation compilation, out var mistakes);
        if (!mistakes.IsEmpty)
        {
            throw new InputRefusedException([.. mistakes.Select(mistake => ToProblem(mistake, path))]);
        }

        using var image = new MemoryStream();
        EmitResult result = compilation.Emit(image);
        return result.Success
            ? image.ToArray()
            : throw new InputRefusedException(ToProblem(result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error), path));
    }

    public static CSharpCompilation EmptyProject()
    {
        IEnumerable<string> framework = FrameworkAssemblies.Select(name => Path.Combine(RuntimeEnvironment.GetRuntimeDirectory(), name + ".dll"));
        IEnumerable<string> own = new[] { typeof(Core.Study), typeof(DataFile), typeof(Scenario) }.Select(type => type.Assembly.Location);
        return CSharpCompilation.Create(
            "AgeDsl.CompiledScenario",
            references: framework.Concat(own).Select(file => MetadataReference.CreateFromFile(file)),
            options: new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, deterministic: true));
    }

    // Any diagnostic that is not AgeDsl's own means that the generator is at fault.
    private static Problem ToProblem(Diagnostic diagnostic, string path)
    {
        string message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        LinePosition start = diagnostic.Location.GetLineSpan().StartLinePosition;
        return Catalogue.All.FirstOrDefault(rule => rule.Id == diagnostic.Id) is { } rule
            ? new Problem(rule, diagnostic.Location.GetLineSpan().Path, new Position(start.Line + 1, start.Character + 1), message)
            : new Problem(Catalogue.InternalError, path, Position.Start,
                $"AgeDsl failed to compile this scenario ({diagnostic.Id}: {message}). Please report it.");
    }

    internal sealed class ScenarioText(string path, string text) : AdditionalText
    {
        public override string Path => path;

        public override SourceText GetText(CancellationToken cancellationToken = default) => SourceText.From(text);
    }

    /// <summary>Marks every other file as there only to be included.</summary>
    private sealed class OneScenario(string path) : AnalyzerConfigOptionsProvider
    {
        public override AnalyzerConfigOptions GlobalOptions { get; } = new Marks(isIncludeOnly: false);

        public override AnalyzerConfigOptions GetOptions(SyntaxTree tree) => GlobalOptions;

        public override AnalyzerConfigOptions GetOptions(AdditionalText textFile) => new Marks(textFile.Path != path);
    }

    private sealed class Marks(bool isIncludeOnly) : AnalyzerConfigOptions
    {
        public override bool TryGetValue(string key, out string value)
        {
            value = "true";
            return isIncludeOnly && key == ScenarioGenerator.IncludeOnly;
        }
    }
}
