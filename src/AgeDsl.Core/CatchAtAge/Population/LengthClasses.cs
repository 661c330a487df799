using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// The share of each age in each length class, for normal lengths. The first and last classes take the tails.
/// Changing growth needs one for every year, so this is one operation and keeps no array but its result.
/// </summary>
internal sealed class LengthClasses : Operation
{
    private readonly Term mean;
    private readonly Term sd;
    private readonly double[] edges;

    private LengthClasses(Axis classes, Term mean, Term sd)
        : base([classes, mean.Axes[0]], mean, sd)
    {
        (this.mean, this.sd) = (mean, sd);
        edges = [.. classes.Values.Zip(classes.Values.Skip(1), (lower, upper) => (lower + upper) / 2)];
    }

    public static Term Of(Axis classes, Axis ages, Term mean, Term sd) => new LengthClasses(classes, mean.Over(ages), sd.Over(ages)).Record();

    public override void Forward()
    {
        Span<double> shares = Output.Values;
        for (int age = 0, ages = mean.Count; age < ages; age += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, ages - age);
            Lanes centre = Load(mean.Values, age, count), scale = Lanes.One / Load(sd.Values, age, count), before = Lanes.Zero;
            for (int edge = 0; edge <= edges.Length; edge++)
            {
                Lanes below = edge == edges.Length ? Lanes.One : NormalBelow.Value((new Lanes(edges[edge]) - centre) * scale);
                Store(shares, (edge * ages) + age, count, below - before);
                before = below;
            }
        }
    }

    public override void Backward()
    {
        Span<double> from = Output.Adjoints;
        for (int age = 0, ages = mean.Count; age < ages; age += Lanes.Count)
        {
            int count = Math.Min(Lanes.Count, ages - age);
            Lanes centre = Load(mean.Values, age, count), scale = Lanes.One / Load(sd.Values, age, count), toMean = Lanes.Zero, toSd = Lanes.Zero;
            for (int edge = 0; edge < edges.Length; edge++)
            {
                Lanes z = (new Lanes(edges[edge]) - centre) * scale;
                Lanes share = Chain.Of(Load(from, (edge * ages) + age, count) - Load(from, ((edge + 1) * ages) + age, count), NormalBelow.Density(z) * scale);
                (toMean, toSd) = (toMean + share, toSd + (share * z));
            }

            Subtract(mean, age, count, toMean);
            Subtract(sd, age, count, toSd);
        }
    }

    private static void Subtract(Term input, int age, int count, Lanes amount)
    {
        if (input.IsVariable)
        {
            Store(input.Adjoints, age, count, Load(input.Adjoints, age, count) - amount);
        }
    }

    // The last ages do not fill a vector.
    private static Lanes Load(Span<double> values, int start, int count)
    {
        Lanes lanes = count == Lanes.Count ? Vectors.At(values, start) : Lanes.One;
        for (int lane = 0; lane < count && count < Lanes.Count; lane++)
        {
            lanes = System.Numerics.Vector.WithElement(lanes, lane, values[start + lane]);
        }

        return lanes;
    }

    private static void Store(Span<double> values, int start, int count, Lanes lanes)
    {
        if (count == Lanes.Count)
        {
            Vectors.Store(values, start, lanes);
        }

        for (int lane = 0; lane < count && count < Lanes.Count; lane++)
        {
            values[start + lane] = lanes[lane];
        }
    }
}
