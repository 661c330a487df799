using System.Runtime.CompilerServices;

namespace AgeDsl.Core.Execution;

internal sealed class PartialKernel(Partial partial, int argumentCount, int count) : Kernel
{
    private readonly IArrayWriter writer = partial.Function.NewWriter();
    private readonly double[] arguments = new double[argumentCount];
    private readonly double[] slopes = new double[count];

    // One more than its own order, for the backward sweep.
    private readonly int[] nextBy = [.. partial.By, 0];

    public override void Forward(in Operands at)
    {
        for (int index = 0; index < arguments.Length; index++)
        {
            arguments[index] = at[index][0];
        }

        writer.Write(arguments, partial.By, at.Result);
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        for (int index = 0; index < arguments.Length; index++)
        {
            if (at.IsVariable(index))
            {
                nextBy[^1] = index;
                writer.Write(arguments, nextBy, slopes);
                at.Adjoints(index)[0] += Vectors.Dot(slopes, at.ResultAdjoints);
            }
        }
    }
}
