namespace AgeDsl.Core.Execution;

/// <summary>An array in a workspace, with the time at which it last changed.</summary>
internal sealed class Storage(double[] values)
{
    public const long NeverWritten = -1;

    public double[] Values { get; } = values;

    /// <summary>Made only for the arrays that a gradient passes through.</summary>
    public double[]? Adjoints { get; set; }

    public long ChangedAt { get; set; }
}

/// <summary>Where a term's values are kept: the whole of an array, or a run of it.</summary>
internal sealed class Cells(Storage storage, int offset, int count, bool isVariable)
{
    public Storage Storage => storage;

    public int Count => count;

    public bool IsVariable => isVariable;

    public Span<double> Values => storage.Values.AsSpan(offset, count);

    /// <summary>The derivative of the objective in each value, during a backward sweep.</summary>
    public Span<double> Adjoints => storage.Adjoints.AsSpan(offset, count);

    /// <summary>Null for an input, a constant or a slice.</summary>
    public Kernel? Writer { get; set; }

    /// <summary>When it was last made sure that the values are up to date.</summary>
    public long CheckedAt { get; set; } = Storage.NeverWritten;

    public Cells Slice(int start, int length) => new(storage, offset + start, length, isVariable);
}
