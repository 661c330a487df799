namespace AgeDsl.Core.Derivatives;

/// <summary>Sets of indices, each a rising array that is never changed.</summary>
internal static class IndexSets
{
    /// <summary>One of the two itself, if it holds the other.</summary>
    public static int[] Union(int[] left, int[] right)
    {
        if (left == right || right.Length == 0)
        {
            return left;
        }

        if (left.Length == 0)
        {
            return right;
        }

        const int MostOnStack = 512;
        Span<int> merged = left.Length + right.Length <= MostOnStack ? stackalloc int[left.Length + right.Length] : new int[left.Length + right.Length];
        int count = Merge(left, right, merged);
        if (count == left.Length)
        {
            return left;
        }

        return count == right.Length ? right : merged[..count].ToArray();
    }

    /// <summary>By halves, so that many small sets do not cost their number squared.</summary>
    public static int[] Union(ReadOnlySpan<int[]> sets) => sets.Length switch
    {
        0 => [],
        1 => sets[0],
        _ => Union(Union(sets[..(sets.Length / 2)]), Union(sets[(sets.Length / 2)..])),
    };

    /// <summary>For each index, all those with which it shares a set.</summary>
    public static int[][] Neighbours(IEnumerable<int[]> sets, int count)
    {
        int[][] neighbours = [.. Enumerable.Repeat<int[]>([], count)];
        foreach (int[] set in sets.Distinct())
        {
            foreach (int index in set)
            {
                neighbours[index] = Union(neighbours[index], set);
            }
        }

        return neighbours;
    }

    /// <summary>
    /// Groups the indices so that no set holds two of one group. One derivative along a whole group then gives the
    /// entries of all its columns (Curtis, Powell and Reid 1974).
    /// </summary>
    public static int[][] Colour(IEnumerable<int[]> sets, int count)
    {
        int[][] rivals = Neighbours(sets, count);
        int[] colours = [.. Enumerable.Repeat(-1, count)];
        int[] barredFor = [.. Enumerable.Repeat(-1, count)];
        for (int index = 0; index < count; index++)
        {
            foreach (int rival in rivals[index].Where(rival => rival < index))
            {
                barredFor[colours[rival]] = index;
            }

            colours[index] = rivals[index].Length == 0 ? -1 : barredFor.AsSpan().IndexOfAnyExcept(index);
        }

        IEnumerable<int> used = Enumerable.Range(0, count).Where(index => colours[index] >= 0);
        return [.. used.GroupBy(index => colours[index]).Select(group => group.ToArray())];
    }

    private static int Merge(ReadOnlySpan<int> left, ReadOnlySpan<int> right, Span<int> merged)
    {
        int count = 0;
        while (!left.IsEmpty && !right.IsEmpty)
        {
            int least = Math.Min(left[0], right[0]);
            merged[count++] = least;
            left = left[0] == least ? left[1..] : left;
            right = right[0] == least ? right[1..] : right;
        }

        ReadOnlySpan<int> rest = left.IsEmpty ? right : left;
        rest.CopyTo(merged[count..]);
        return count + rest.Length;
    }
}
