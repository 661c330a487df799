namespace AgeDsl.Core.Execution;

/// <summary>
/// One primitive at work on a workspace's arrays. Beside the rules of the Derivatives room, which compose to any
/// order, each has a fast path for the gradient. Neither direction allocates.
/// </summary>
internal abstract class Kernel(Cells output, Cells[] operands)
{
    public Cells Output => output;

    public Cells[] Operands => operands;

    public abstract void Forward();

    /// <summary>Adds to the adjoints of the operands that are variable.</summary>
    public abstract void Backward();

    /// <summary>Makes whatever only <see cref="Backward"/> needs.</summary>
    public virtual void PrepareBackward()
    {
    }

    /// <summary>Runs only if an operand has changed since the last time.</summary>
    public void Refresh(long now)
    {
        Storage result = output.Storage;
        foreach (Cells operand in operands)
        {
            if (operand.Storage.ChangedAt > result.ChangedAt)
            {
                Forward();
                result.ChangedAt = now;
                return;
            }
        }
    }
}
