namespace AgeDsl.Core.Execution;

internal sealed class PartialKernel(Cells output, Cells[] operands, Partial partial) : Kernel(output, operands)
{
    private readonly IArrayWriter writer = partial.Function.NewWriter();
    private readonly double[] arguments = new double[operands.Length];
    private readonly double[] slopes = new double[output.Count];

    // One more than its own order, for the backward sweep.
    private readonly int[] nextBy = [.. partial.By, 0];

    public override void Forward()
    {
        for (int index = 0; index < arguments.Length; index++)
        {
            arguments[index] = Operands[index].Values[0];
        }

        writer.Write(arguments, partial.By, Output.Values);
    }

    public override void Backward()
    {
        for (int index = 0; index < arguments.Length; index++)
        {
            if (Operands[index].IsVariable)
            {
                nextBy[^1] = index;
                writer.Write(arguments, nextBy, slopes);
                Operands[index].Adjoints[0] += Vectors.Dot(slopes, Output.Adjoints);
            }
        }
    }
}
