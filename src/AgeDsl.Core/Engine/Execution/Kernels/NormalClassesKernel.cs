using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>Changing growth needs these shares for every year, so this keeps no array but its result.</summary>
internal sealed class NormalClassesKernel(Cells output, Cells[] operands, double[] edges) : Kernel(output, operands)
{
    private readonly Cells mean = operands[0];
    private readonly Cells sd = operands[1];

    public override void Forward()
    {
        Span<double> shares = Output.Values;
        int groups = mean.Count;
        for (int group = 0; group < groups; group += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, groups - group);
            Lanes centre = Load(mean.Values, group, count);
            Lanes scale = Lanes.One / Load(sd.Values, group, count);
            Lanes before = Lanes.Zero;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                Lanes below = NormalBelow.Value((new Lanes(edges[edge]) - centre) * scale);
                Store(shares, (edge * groups) + group, count, below - before);
                before = below;
            }

            Store(shares, (edges.Length * groups) + group, count, Lanes.One - before);
        }
    }

    public override void Backward()
    {
        Span<double> from = Output.Adjoints;
        int groups = mean.Count;
        for (int group = 0; group < groups; group += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, groups - group);
            Lanes centre = Load(mean.Values, group, count);
            Lanes scale = Lanes.One / Load(sd.Values, group, count);
            Lanes toMean = Lanes.Zero;
            Lanes toSd = Lanes.Zero;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                int lower = (edge * groups) + group;
                Lanes z = (new Lanes(edges[edge]) - centre) * scale;
                Lanes adjoint = Load(from, lower, count) - Load(from, lower + groups, count);
                Lanes share = ChainRule.Of(adjoint, NormalBelow.Density(z) * scale);
                toMean += share;
                toSd += share * z;
            }

            Subtract(mean, group, count, toMean);
            Subtract(sd, group, count, toSd);
        }
    }

    private static void Subtract(Cells operand, int start, int count, Lanes amount)
    {
        if (operand.IsVariable)
        {
            Store(operand.Adjoints, start, count, Load(operand.Adjoints, start, count) - amount);
        }
    }

    // The last groups do not fill a vector.
    private static Lanes Load(Span<double> values, int start, int count)
    {
        if (count == Lanes.Count)
        {
            return Vectors.At(values, start);
        }

        Lanes lanes = Lanes.One;
        for (int lane = 0; lane < count; lane++)
        {
            lanes = lanes.WithElement(lane, values[start + lane]);
        }

        return lanes;
    }

    private static void Store(Span<double> values, int start, int count, Lanes lanes)
    {
        if (count == Lanes.Count)
        {
            Vectors.Store(values, start, lanes);
            return;
        }

        for (int lane = 0; lane < count; lane++)
        {
            values[start + lane] = lanes[lane];
        }
    }
}
