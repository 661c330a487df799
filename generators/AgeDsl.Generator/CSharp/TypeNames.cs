namespace AgeDsl.Generator;

/// <summary>Writes a library type by its short name, unless one of the user's names hides it.</summary>
internal sealed class TypeNames(Func<string, bool> isHidden)
{
    private readonly HashSet<string> namespaces = [];

    public IEnumerable<string> Usings =>
        namespaces.OrderBy(name => !name.StartsWith("System", StringComparison.Ordinal)).ThenBy(name => name, StringComparer.Ordinal).Select(name => $"using {name};");

    public string System(string type) => In("System", type);

    public string Core(string type) => In("AgeDsl.Core", type);

    public string Collections(string type) => In("System.Collections.Generic", type);

    public string Data(string type) => In("AgeDsl.Data", type);

    public string Runner(string type) => In("AgeDsl.Runner", type);

    /// <summary>The type that a block becomes. Those that read a file live in AgeDsl.Data.</summary>
    public string Of(Shape shape) => In(IsFile(shape) ? "AgeDsl.Data" : "AgeDsl.Core", Identifiers.Pascal(shape.Name));

    /// <summary>The enum of a choice. Those about the text of a file live in AgeDsl.Data.</summary>
    public string Of(ChoiceValue choice) =>
        In(choice.Set.StartsWith("text_", StringComparison.Ordinal) ? "AgeDsl.Data" : "AgeDsl.Core", Identifiers.Pascal(choice.Set));

    public static bool IsFile(Shape shape) => shape.Name.EndsWith("_file", StringComparison.Ordinal);

    private string In(string space, string type)
    {
        if (isHidden(type))
        {
            return $"global::{space}.{type}";
        }

        namespaces.Add(space);
        return type;
    }
}
