using System.Collections.Immutable;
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
        using var image = new MemoryStream();
        EmitResult result = Generate(scenario, included).Emit(image);
        if (!result.Success)
        {
            Diagnostic first = result.Diagnostics.First(diagnostic => diagnostic.Severity == DiagnosticSeverity.Error);
            throw new InputRefusedException(ToProblem(first, scenario.Path));
        }

        return image.ToArray();
    }

    /// <summary>The scenario's class, without the program that lists it.</summary>
    public static string CodeOf(SourceFile scenario, IEnumerable<SourceFile> included)
    {
        string name = $"{ScenarioSource.ClassNameOf(scenario.Path)}.g.cs";
        return Generate(scenario, included).SyntaxTrees.Single(tree => Path.GetFileName(tree.FilePath) == name).ToString();
    }

    public static CSharpCompilation EmptyProject()
    {
        string runtime = RuntimeEnvironment.GetRuntimeDirectory();
        IEnumerable<string> framework = FrameworkAssemblies.Select(name => Path.Combine(runtime, name + ".dll"));
        Type[] ownTypes = [typeof(Core.Study), typeof(DataFile), typeof(Scenario)];
        IEnumerable<string> files = framework.Concat(ownTypes.Select(type => type.Assembly.Location));

        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, optimizationLevel: OptimizationLevel.Release, deterministic: true);
        return CSharpCompilation.Create("AgeDsl.CompiledScenario", references: files.Select(file => MetadataReference.CreateFromFile(file)), options: options);
    }

    private static Compilation Generate(SourceFile scenario, IEnumerable<SourceFile> included)
    {
        IEnumerable<ScenarioText> texts = included.Prepend(scenario).Select(file => new ScenarioText(file.Path, file.Text));
        var driver = CSharpGeneratorDriver.Create([new ScenarioGenerator().AsSourceGenerator()], texts, optionsProvider: new OneScenario(scenario.Path));
        driver.RunGeneratorsAndUpdateCompilation(EmptyProject(), out Compilation compilation, out ImmutableArray<Diagnostic> mistakes);
        if (!mistakes.IsEmpty)
        {
            throw new InputRefusedException([.. mistakes.Select(mistake => ToProblem(mistake, scenario.Path))]);
        }

        return compilation;
    }

    // Any diagnostic that is not AgeDsl's own means that the generator is at fault.
    private static Problem ToProblem(Diagnostic diagnostic, string path)
    {
        string message = diagnostic.GetMessage(CultureInfo.InvariantCulture);
        if (Catalogue.All.FirstOrDefault(rule => rule.Id == diagnostic.Id) is not { } known)
        {
            return new Problem(Catalogue.InternalError, path, Position.Start, $"Generated code did not compile: {diagnostic.Id}: {message}");
        }

        FileLinePositionSpan span = diagnostic.Location.GetLineSpan();
        LinePosition start = span.StartLinePosition;
        return new Problem(known, span.Path, new Position(start.Line + 1, start.Character + 1), message);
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
            value = isIncludeOnly.ToString();
            return key == ScenarioGenerator.IncludeOnly;
        }
    }
}
