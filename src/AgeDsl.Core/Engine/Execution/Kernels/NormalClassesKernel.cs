using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

/// <summary>Changing growth needs these shares for every year, so they are one kernel.</summary>
internal sealed class NormalClassesKernel(double[] edges, int groups) : Kernel
{
    private const int Mean = 0;
    private const int Sd = 1;

    // At each edge, for one vector of groups after another.
    private readonly Lanes[] densities = new Lanes[edges.Length * ((groups + Lanes.Count - 1) / Lanes.Count)];

    [MethodImpl(Jit.AtOnce)]
    public override void Forward(in Operands at)
    {
        Span<double> shares = at.Result;
        for (int group = 0; group < groups; group += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, groups - group);
            Lanes centre = Load(at[Mean], group, count);
            Lanes scale = Lanes.One / Load(at[Sd], group, count);
            Span<Lanes> density = DensitiesOf(group);
            for (int edge = 0; edge < edges.Length; edge++)
            {
                density[edge] = NormalBelow.Density((new Lanes(edges[edge]) - centre) * scale);
            }

            Lanes before = Lanes.Zero;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                Lanes below = NormalBelow.Value((new Lanes(edges[edge]) - centre) * scale, density[edge]);
                Store(shares, (edge * groups) + group, count, below - before);
                before = below;
            }

            Store(shares, (edges.Length * groups) + group, count, Lanes.One - before);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    public override void Backward(in Operands at)
    {
        Span<double> from = at.ResultAdjoints;
        for (int group = 0; group < groups; group += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, groups - group);
            Lanes centre = Load(at[Mean], group, count);
            Lanes scale = Lanes.One / Load(at[Sd], group, count);
            Span<Lanes> density = DensitiesOf(group);
            Lanes toMean = Lanes.Zero;
            Lanes toSd = Lanes.Zero;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                int lower = (edge * groups) + group;
                Lanes z = (new Lanes(edges[edge]) - centre) * scale;
                Lanes adjoint = Load(from, lower, count) - Load(from, lower + groups, count);
                Lanes share = ChainRule.Of(adjoint, density[edge] * scale);
                toMean += share;
                toSd += share * z;
            }

            Subtract(at, Mean, group, count, toMean);
            Subtract(at, Sd, group, count, toSd);
        }
    }

    [MethodImpl(Jit.AtOnce)]
    private static void Subtract(in Operands at, int operand, int start, int count, Lanes amount)
    {
        if (at.IsVariable(operand))
        {
            Store(at.Adjoints(operand), start, count, Load(at.Adjoints(operand), start, count) - amount);
        }
    }

    // The last groups do not fill a vector.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Load(Span<double> values, int start, int count) =>
        count == Lanes.Count ? Vectors.At(values, start) : Padded(values.Slice(start, count));

    [MethodImpl(Jit.AtOnce)]
    private static Lanes Padded(ReadOnlySpan<double> values)
    {
        Span<double> lanes = stackalloc double[Lanes.Count];
        for (int lane = 0; lane < lanes.Length; lane++)
        {
            lanes[lane] = lane < values.Length ? values[lane] : 1;
        }

        return Vectors.At(lanes, 0);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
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

    private Span<Lanes> DensitiesOf(int group) => densities.AsSpan(group / Lanes.Count * edges.Length, edges.Length);
}
