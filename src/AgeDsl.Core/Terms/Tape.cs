namespace AgeDsl.Core;

/// <summary>The operations that some terms need, in order.</summary>
internal sealed class Tape
{
    public Tape(IEnumerable<Term> outputs)
    {
        // Depth first without recursion: a long series of years makes a deep chain.
        List<Operation> ordered = [];
        HashSet<Operation> entered = [];
        var pending = new Stack<(Operation Operation, bool IsReady)>(outputs.Select(term => term.Source).OfType<Operation>().Select(source => (source, false)));
        while (pending.TryPop(out (Operation Operation, bool IsReady) next))
        {
            if (next.IsReady)
            {
                ordered.Add(next.Operation);
            }
            else if (entered.Add(next.Operation))
            {
                pending.Push((next.Operation, true));
                foreach (Operation source in next.Operation.Inputs.Select(input => input.Source).OfType<Operation>())
                {
                    pending.Push((source, false));
                }
            }
        }

        Operations = [.. ordered];
    }

    public Operation[] Operations { get; }

    public void Forward()
    {
        foreach (Operation operation in Operations)
        {
            operation.Forward();
        }
    }

    /// <summary>Carries the outputs' adjoints to the parameters, and leaves every other adjoint at 0.</summary>
    public void Backward()
    {
        for (int index = Operations.Length - 1; index >= 0; index--)
        {
            Operations[index].Backward();
            Operations[index].Output.Adjoints.Clear();
        }
    }
}
