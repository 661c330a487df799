namespace AgeDsl.Core.Execution;

/// <summary>Where a term's values are kept in an <see cref="Arena"/>: the whole of an array, or a run of it.</summary>
/// <param name="Array">The number of that array.</param>
internal readonly record struct Place(int Offset, int Count, int Array, bool IsVariable);

/// <summary>
/// All the arrays of one workspace, end to end. Most are tiny, and a run over them would otherwise spend its time
/// waiting for memory.
/// </summary>
internal sealed class Arena
{
    public const long NeverWritten = -1;

    private double[] values = new double[1024];
    private double[] adjoints = [];
    private long[] changedAt = new long[256];
    private int used;
    private int arrays;

    /// <summary>It is replaced when it grows.</summary>
    public double[] Values => values;

    /// <summary>The derivative of the objective in each value, during a backward sweep.</summary>
    public double[] Adjoints => adjoints;

    /// <summary>For each array, when it last changed.</summary>
    public long[] ChangedAt => changedAt;

    public Place Add(int count, bool isVariable, long writtenAt)
    {
        Reserve(count);
        if (arrays == changedAt.Length)
        {
            Array.Resize(ref changedAt, 2 * arrays);
        }

        changedAt[arrays] = writtenAt;
        used += count;
        return new Place(used - count, count, arrays++, isVariable);
    }

    /// <summary>Makes room for so many more values at once.</summary>
    public void Reserve(long count)
    {
        long needed = used + count;
        if (needed > Array.MaxLength)
        {
            throw new UnusableInputException("The population model is too large for one workspace.");
        }

        if (needed > values.Length)
        {
            long roomy = Math.Max(values.Length * 3L / 2, needed + (needed / 16));
            Array.Resize(ref values, (int)Math.Min(roomy, Array.MaxLength));
        }
    }

    /// <summary>Gives every array so far its adjoints.</summary>
    public void AddAdjoints() => adjoints = adjoints.Length < used ? new double[used] : adjoints;
}
