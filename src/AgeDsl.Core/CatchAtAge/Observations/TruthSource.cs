namespace AgeDsl.Core;

/// <summary>The randomness of an operating model. Each draw has its own stream, so that switching one kind of error off changes no other.</summary>
/// <param name="sampled">The kinds of data that get sampling error; the others are their expected values.</param>
internal sealed class TruthSource(RandomStream streams, IReadOnlyList<DataKind> sampled, bool drawsDeviations)
{
    public static TruthSource Exact => new(default, [], drawsDeviations: false);

    public Term? NextDeviations(Axis axis) => Normals(axis) is var normals && drawsDeviations ? normals : null;

    /// <summary>Lognormal about the prediction as its median, which is what the likelihood assumes.</summary>
    public Sample Series(DataKind kind, Term predicted, Term sd) =>
        new((predicted * Term.Exp(Normals(predicted.Axes[0]) * sd * (sampled.Contains(kind) ? 1 : 0))).Values.ToArray(), []);

    /// <summary>One multinomial for each year, over all its cells. In an age-length key the rows are length classes, whose sizes follow from it.</summary>
    public Sample Composition(Term amounts, double[] yearlySizes)
    {
        RandomStream random = Next();
        double[] counts = [.. amounts.Values.ToArray().Chunk(amounts.Count / yearlySizes.Length).Zip(yearlySizes)
            .SelectMany(year => Counts(year.First, year.Second, ref random))];
        double[][] rows = [.. counts.Chunk(amounts.Axes[^1].Count)];
        return new Sample([.. rows.SelectMany(row => row.Sum() is var size and > 0 ? row.Select(count => count / size) : row)],
            [.. rows.Select(row => row.Sum())]);
    }

    private RandomStream Next() => new(streams.NextBits(), 0);

    private Term Normals(Axis axis)
    {
        RandomStream random = Next();
        return new Term([axis], [.. axis.Values.Select(_ => random.NextNormal())]);
    }

    private double[] Counts(double[] amounts, double size, ref RandomStream random)
    {
        double total = amounts.Sum();
        if (!(total > 0 && double.IsFinite(total)))
        {
            throw new UnusableInputException(
                "The true population has no fish to sample in some year. It may have died out: lower the catch, or raise its size.");
        }

        if (!sampled.Contains(DataKind.Compositions))
        {
            return [.. amounts.Select(amount => size * amount / total)];
        }

        double[] counts = new double[amounts.Length];
        CategorySampler.Split split = new CategorySampler([.. amounts.Select(amount => Math.Max(0, amount) / total)])
            .Divide((int)Math.Clamp(Math.Round(size), 1, int.MaxValue));
        while (split.Next(ref random, out int cell, out int count))
        {
            counts[cell] = count;
        }

        return counts;
    }
}
