using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>A function of each value. The few after the last whole vector go through the same code one at a time.</summary>
internal sealed class MapKernel<TFunction>(Cells output, Cells[] operands) : Kernel(output, operands)
    where TFunction : IMapFunction
{
    private readonly Cells operand = operands[0];

    public override void Forward()
    {
        Span<double> x = operand.Values;
        Span<double> y = Output.Values;
        int last = y.Length - Lanes.Count;
        if (last < 0)
        {
            for (int i = 0; i < y.Length; i++)
            {
                y[i] = TFunction.Value(new Lanes(x[i]))[0];
            }

            return;
        }

        for (int i = 0; i < last; i += Lanes.Count)
        {
            Vectors.Store(y, i, TFunction.Value(Vectors.At(x, i)));
        }

        // The last vector overlaps the one before it.
        Vectors.Store(y, last, TFunction.Value(Vectors.At(x, last)));
    }

    public override void Backward()
    {
        Span<double> x = operand.Values;
        Span<double> y = Output.Values;
        Span<double> from = Output.Adjoints;
        Span<double> to = operand.Adjoints;
        int i = 0;
        for (; i <= y.Length - Lanes.Count; i += Lanes.Count)
        {
            Lanes slope = TFunction.Slope(Vectors.At(x, i), Vectors.At(y, i));
            Vectors.Store(to, i, Vectors.At(to, i) + ChainRule.Of(Vectors.At(from, i), slope));
        }

        for (; i < y.Length; i++)
        {
            Lanes slope = TFunction.Slope(new Lanes(x[i]), new Lanes(y[i]));
            to[i] += ChainRule.Of(new Lanes(from[i]), slope)[0];
        }
    }
}
