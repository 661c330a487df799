using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>Draws from one row of probabilities, singly or as a multinomial. It is built once and shared by threads.</summary>
/// <param name="upperEdges">Each category's greatest 64-bit number.</param>
/// <param name="guide">By a number's first bits, the first category that it can fall in.</param>
internal sealed class CategorySampler(ulong[] upperEdges, int[] guide, (int Category, double ShareOfRest)[] likeliestFirst)
{
    private const int GuideBits = 8;

    private readonly (int Category, double ShareOfRest)[] likeliestFirst = likeliestFirst;

    public static CategorySampler Of(ReadOnlySpan<double> probabilities)
    {
        ulong[] edges = UpperEdges(probabilities[..(probabilities.LastIndexOfAnyExcept(0.0) + 1)]);
        int[] guide = new int[1 << GuideBits];
        int category = probabilities.IndexOfAnyExcept(0.0);
        for (int bucket = 0; bucket < guide.Length; bucket++)
        {
            category = Search(edges, (ulong)bucket << (64 - GuideBits), category);
            guide[bucket] = category;
        }

        return new CategorySampler(edges, guide, LikeliestFirst(probabilities.ToArray()));
    }

    /// <summary>One draw, by inversion, so that the same bits give nearby categories under similar probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ulong bits) => Search(upperEdges, bits, guide[(int)(bits >> (64 - GuideBits))]);

    /// <summary>One multinomial draw, as conditional binomials. Its cost does not grow with <paramref name="count"/>.</summary>
    public Split Divide(int count) => new(this, count);

    private static ulong[] UpperEdges(ReadOnlySpan<double> shares)
    {
        ulong[] edges = new ulong[shares.Length];
        double cumulative = 0;
        for (int category = 0; category < shares.Length; category++)
        {
            cumulative += shares[category];
            edges[category] = ulong.CreateSaturating(Math.ScaleB(cumulative, 64));
        }

        edges[^1] = ulong.MaxValue;
        return edges;
    }

    private static (int, double)[] LikeliestFirst(double[] shares)
    {
        Stack<(int, double)> ranked = [];
        double rest = 0;

        // Symmetric errors give ties, which the last digits of a machine must not decide.
        foreach ((int category, double share) in shares.Index().Where(each => each.Item > 0).OrderBy(each => (float)each.Item))
        {
            rest += share;
            ranked.Push((category, Math.Round(share / rest, 12)));
        }

        return [.. ranked];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Search(ulong[] edges, ulong bits, int category)
    {
        while (bits > edges[category])
        {
            category++;
        }

        return category;
    }

    /// <summary>A multinomial draw in progress.</summary>
    internal struct Split(CategorySampler sampler, int left)
    {
        private int step;

        public bool Next(ref RandomStream random, out int category, out int count)
        {
            (category, count) = (0, 0);
            while (left > 0 && count == 0)
            {
                (category, double share) = sampler.likeliestFirst[step++];
                count = BinomialSampler.Draw(left, share, ref random);
                left -= count;
            }

            return count > 0;
        }
    }
}
