using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>Draws from one row of probabilities, singly or as a multinomial. It is built once and shared by threads.</summary>
internal sealed class CategorySampler
{
    private const int GuideBits = 8;

    private readonly ulong[] upperEdges;
    private readonly int[] guide = new int[1 << GuideBits];
    private readonly (int Category, double ShareOfRest)[] likeliestFirst;

    public CategorySampler(ReadOnlySpan<double> probabilities)
    {
        double[] shares = probabilities.ToArray();
        int last = Array.FindLastIndex(shares, share => share > 0);
        double cumulative = 0;
        upperEdges = [.. shares.Take(last).Select(share => ulong.CreateSaturating(Math.ScaleB(cumulative += share, 64))), ulong.MaxValue];
        for (int bucket = 0; bucket < guide.Length; bucket++)
        {
            guide[bucket] = Search((ulong)bucket << (64 - GuideBits), bucket == 0 ? shares.AsSpan().IndexOfAnyExcept(0.0) : guide[bucket - 1]);
        }

        double rest = 0;
        likeliestFirst =
        [
            .. Enumerable.Range(0, shares.Length)
                .Where(category => shares[category] > 0)
                .OrderBy(category => shares[category])
                .Select(category => (category, shares[category] / (rest += shares[category])))
                .Reverse(),
        ];
    }

    /// <summary>One draw, by inversion, so that the same bits give nearby categories under similar probabilities.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Pick(ulong bits) => Search(bits, guide[(int)(bits >> (64 - GuideBits))]);

    /// <summary>One multinomial draw, as conditional binomials. Its cost does not grow with <paramref name="count"/>.</summary>
    public Split Divide(int count) => new(this, count);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Search(ulong bits, int category)
    {
        while (bits > upperEdges[category])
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
