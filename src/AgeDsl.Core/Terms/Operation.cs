namespace AgeDsl.Core;

/// <summary>One recorded step over whole arrays. Neither direction allocates.</summary>
internal abstract class Operation
{
    private const int MostCells = 5_000_000;

    protected Operation(Axis[] axes, params Term[] inputs)
    {
        Inputs = inputs;
        long cells = axes.Aggregate(1L, (count, axis) => count * axis.Count);
        Output = new Term(axes, cells <= MostCells ? new double[cells] : throw new UnusableInputException(Invariant($"An array of a population model is limited to {MostCells} cells: years by lengths by ages.")), inputs.Any(input => input.IsVariable));
    }

    public Term[] Inputs { get; }

    public Term Output { get; }

    public abstract void Forward();

    /// <summary>Adds to the adjoints of the inputs that are variable.</summary>
    public abstract void Backward();

    /// <summary>Computes the output, and remembers how unless it is a constant.</summary>
    public Term Record()
    {
        Forward();
        Output.Source = Output.IsVariable ? this : null;
        return Output;
    }
}

/// <summary>The operations that some terms need, in order.</summary>
internal sealed class Tape
{
    private readonly Operation[] operations;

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

        operations = [.. ordered];
    }

    public void Forward()
    {
        foreach (Operation operation in operations)
        {
            operation.Forward();
        }
    }

    /// <summary>Carries the outputs' adjoints to the parameters, and leaves every other adjoint at 0.</summary>
    public void Backward()
    {
        for (int index = operations.Length - 1; index >= 0; index--)
        {
            operations[index].Backward();
            operations[index].Output.Adjoints.Clear();
        }
    }
}
