using AgeDsl.Cli;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace AgeDsl.Tests;

/// <summary>A room is a folder of Engine, since released public types cannot change their namespace.</summary>
public sealed class RoomTests
{
    private static readonly string Core = Path.Combine(Workspace.RepositoryRoot, "src/AgeDsl.Core");

    // Every room may also use the numerics, and the few helpers in Core's own folder.
    private static readonly Dictionary<string, string[]> MayUse = new()
    {
        ["Graph"] = [],
        ["Derivatives"] = ["Graph"],
        ["Execution"] = ["Graph"],
        ["Parameters"] = ["Graph"],
        ["Dynamics"] = ["Graph"],
        ["Observations"] = ["Graph"],
        ["Inference"] = [],
        ["Assembly"] = ["Graph", "Execution", "Parameters", "Dynamics", "Observations", "ErrorModels", "Formulas", "Growth", "Readers", "Studies"],
        ["Management"] = ["Graph", "Derivatives", "Execution", "Dynamics", "Assembly"],
    };

    [Fact]
    public void The_rooms_depend_on_each_other_one_way() => Assert.Empty(Trespasses());

    [Fact]
    public void A_use_against_the_arrows_is_found() => Assert.Equal(
        ["Dynamics uses Execution"],
        Trespasses(CSharpSyntaxTree.ParseText("class Stray { Evaluator own; }", path: Path.Combine(Core, "Engine/Dynamics/Stray.cs"))));

    private static string RoomOf(SyntaxTree tree) => Path.GetRelativePath(Core, tree.FilePath).Split(Path.DirectorySeparatorChar) switch
    {
        ["Engine", var room, _, ..] => room,
        [var folder, _, ..] when folder != "Numerics" => folder,
        _ => null,
    };

    private static string[] Trespasses(params SyntaxTree[] extra)
    {
        IEnumerable<string> paths = Directory.GetFiles(Core, "*.cs", SearchOption.AllDirectories)
            .Where(path => !Path.GetRelativePath(Core, path).StartsWith("obj", StringComparison.Ordinal));
        SyntaxTree[] trees = [.. paths.Select(path => CSharpSyntaxTree.ParseText(File.ReadAllText(path), path: path)), .. extra];
        string[] spaces = ["System", "System.Linq", "System.Collections.Generic", .. MayUse.Keys.Select(room => $"AgeDsl.Core.{room}")];
        CSharpCompilation compilation = InProcessCompiler.EmptyProject()
            .AddSyntaxTrees(trees)
            .AddSyntaxTrees(CSharpSyntaxTree.ParseText(string.Concat(spaces.Select(space => $"global using {space};"))));

        Assert.Equal(MayUse.Keys.Order(), Directory.GetDirectories(Path.Combine(Core, "Engine")).Select(Path.GetFileName).Order());
        IEnumerable<SyntaxTree> rooms = trees.Where(tree => MayUse.ContainsKey(RoomOf(tree) ?? ""));
        return [.. rooms.SelectMany(tree => Trespasses(tree, compilation.GetSemanticModel(tree))).Distinct()];
    }

    private static IEnumerable<string> Trespasses(SyntaxTree tree, SemanticModel model)
    {
        string own = RoomOf(tree);
        return tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            .Select(name => model.GetSymbolInfo(name).Symbol)
            .Where(symbol => symbol is not (null or INamespaceSymbol))
            .SelectMany(symbol => symbol.DeclaringSyntaxReferences)
            .Select(declaration => RoomOf(declaration.SyntaxTree))
            .Where(room => room is not null && room != own && !MayUse[own].Contains(room))
            .Select(room => $"{own} uses {room}");
    }
}
