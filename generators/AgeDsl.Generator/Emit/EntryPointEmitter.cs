using Microsoft.CodeAnalysis;

namespace AgeDsl.Generator;

/// <summary>Lists a project's scenarios, and gives it a <c>Main</c> if it is a program that has none.</summary>
internal static class EntryPointEmitter
{
    public const string TypeName = "AgeDsl.Generated.Program";
    public const string ListName = "AllScenarios";

    public static bool IsNeeded(Compilation compilation, CancellationToken cancellation) =>
        compilation.Options.OutputKind == OutputKind.ConsoleApplication && compilation.GetEntryPoint(cancellation) is null;

    public static string Emit(IEnumerable<string> classNames, bool withMain)
    {
        string list = Code.Collection(
            [.. classNames.OrderBy(name => name, StringComparer.Ordinal).Select(name => $"Scenarios.{name}.{ScenarioEmitter.DefinitionOf(name)}")]);
        List<string> members = [Code.Assign($"public static Runner.Scenario[] {ListName} {{ get; }}", list) + ";"];
        if (withMain)
        {
            members.Add($"private static int Main(string[] arguments) => Runner.ScenarioProgram.Run(arguments, {ListName});");
        }

        return $"{Code.Header}\nnamespace AgeDsl.Generated;\n\n{Code.Members("internal static class Program", members)}\n";
    }
}
