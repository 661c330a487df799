namespace AgeDsl.Core;

/// <summary>One recorded step over whole arrays. Neither direction allocates.</summary>
internal abstract class Operation
{
    private const int MostCells = 5_000_000;

    protected Operation(Axis[] axes, params Term[] inputs)
    {
        Inputs = inputs;
        long cells = axes.Aggregate(1L, (count, axis) => count * axis.Count);
        Output = new Term(axes, cells <= MostCells ? new double[cells] : throw new UnusableInputException(
            Invariant($"An array of a population model is limited to {MostCells} cells: years by lengths by ages.")), inputs.Any(input => input.IsVariable));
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
