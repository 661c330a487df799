using System.ComponentModel;

namespace AgeDsl.Core;

/// <summary>One of a population model's <c>parameters</c>, as its formulas refer to it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelParameter(string name)
{
    internal ParameterId Id { get; } = new(new Owner(OwnerKind.Declared, Name: null), name);
}

/// <summary>A column of a table, or all its columns by age, as a population model's formulas refer to it.</summary>
[EditorBrowsable(EditorBrowsableState.Never)]
public sealed class ModelColumn(string table, string? column = null)
{
    internal string Table => table;

    internal string? Column => column;

    internal string Label => column is null ? table : $"{table}.{column}";

    internal static ModelColumn Parse(string label) =>
        label.Split('.', 2) is [var name, var heading] ? new ModelColumn(name, heading) : new ModelColumn(label);
}
