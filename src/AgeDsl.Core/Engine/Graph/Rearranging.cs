namespace AgeDsl.Core.Graph;

/// <summary>Moves of cells that no labels describe.</summary>
internal static class Rearranging
{
    /// <summary>An axis that only counts, from 0.</summary>
    public static Axis Counting(Dimension dimension, int count) => Axis.Of(dimension, Enumerable.Range(0, count));

    /// <summary>Each cell of the result is the cell of the term that <paramref name="sourceOf"/> gives; -1 gives 0.</summary>
    public static Term Picked(this Term term, Axis[] axes, Func<int, int> sourceOf) =>
        Term.Apply(new Gather(CellMap.Of((int)Axis.CellsIn(axes), sourceOf)), axes, term);

    /// <summary>Each cell of the term is added to the cell of the result that <paramref name="targetOf"/> gives; -1 drops it.</summary>
    public static Term Gathered(this Term term, Axis[] axes, Func<int, int> targetOf) =>
        Term.Apply(new Scatter(CellMap.Of(term.Count, targetOf)), axes, term);

    /// <summary>The cells of the pieces, one after another.</summary>
    public static Term Joined(IReadOnlyList<Term> pieces, params Axis[] axes)
    {
        int[] offsets = new int[pieces.Count];
        for (int index = 1; index < offsets.Length; index++)
        {
            offsets[index] = offsets[index - 1] + pieces[index - 1].Count;
        }

        return pieces is [var only] ? only.Cells(0, axes) : Term.Apply(new Assemble(offsets), axes, [.. pieces]);
    }

    /// <summary>The reverse of that: a term's cells in pieces that are shaped like these.</summary>
    public static Term[] Split(Term whole, IEnumerable<Term> shapes)
    {
        List<Term> pieces = [];
        int offset = 0;
        foreach (Term shape in shapes)
        {
            pieces.Add(whole.Cells(offset, shape.Axes));
            offset += shape.Count;
        }

        return [.. pieces];
    }

    /// <summary>The greatest value along the last axis, found by halving it.</summary>
    public static Term Greatest(this Term term)
    {
        Dimension last = term.Axes[^1].Dimension;
        while (term.Axes[^1].Count > 1)
        {
            int count = term.Axes[^1].Count;
            Axis half = Counting(last, (count + 1) / 2);
            term = Term.Max(term.Take(half, index => index), term.Take(half, index => count - half.Count + index));
        }

        return term.Sum(last);
    }

    /// <summary>Single numbers, along an axis that counts them.</summary>
    public static Term InRow(IReadOnlyList<Term> numbers) => Joined(numbers, Counting(Dimension.Bin, numbers.Count));
}
