namespace AgeDsl.Core.Execution;

/// <summary>A population takes this step once for each year, so it is one kernel and not three.</summary>
internal sealed class ShiftedProductKernel(Cells output, Cells[] operands) : Kernel(output, operands)
{
    private readonly Cells left = operands[0];
    private readonly Cells right = operands[1];
    private readonly Cells first = operands[2];

    public override void Forward()
    {
        Span<double> one = left.Values;
        Span<double> other = right.Values;
        Span<double> result = Output.Values;
        result[0] = first.Values[0];
        Vectors.Multiply(result[1..], one, other);
        result[^1] += one[^1] * other[^1];
    }

    public override void Backward()
    {
        Span<double> from = Output.Adjoints;
        Pass(from, left, right.Values);
        Pass(from, right, left.Values);
        if (first.IsVariable)
        {
            first.Adjoints[0] += from[0];
        }
    }

    private static void Pass(ReadOnlySpan<double> from, Cells factor, ReadOnlySpan<double> other)
    {
        if (factor.IsVariable)
        {
            Span<double> to = factor.Adjoints;
            Vectors.AddProducts(to[..^1], from[1..], other);
            to[^1] += from[^1] * other[^1];
        }
    }
}
