namespace AgeDsl.Core;

/// <summary>Changes to the axes of a term.</summary>
internal static class Reshaping
{
    /// <summary>Repeated over the axes that it lacks. Along those it has, values are picked by their labels, with 0 for a label that it lacks.</summary>
    public static Term Over(this Term term, params Axis[] axes) => term.Axes.SequenceEqual(axes)
        ? term
        : new Regrouping(axes, term, Map(axes, term.Axes, (from, to, index) => to.IndexOf(from.Values[index])), isSum: false).Record();

    /// <summary>Only these labels along their dimension, if it has that dimension.</summary>
    public static Term At(this Term term, Axis axis) => term.Over(term.Replaced(axis));

    /// <summary>Along one dimension, each value is taken from the index that <paramref name="source"/> gives; -1 gives 0.</summary>
    public static Term Take(this Term term, Axis axis, Func<int, int> source) => term.Replaced(axis) is var axes && term.AxisOf(axis.Dimension) is null
        ? term
        : new Regrouping(axes, term, Map(axes, term.Axes, (from, _, index) => from.Dimension == axis.Dimension ? source(index) : index), isSum: false).Record();

    /// <summary>Summed into the classes of <paramref name="axis"/>, whose ends take all that lies beyond them.</summary>
    public static Term Pool(this Term term, Axis axis) => term.Axes.Contains(axis) ? term : term.SumInto(term.Replaced(axis));

    public static Term Sum(this Term term, Dimension dimension) => term.SumInto([.. term.Axes.Where(axis => axis.Dimension != dimension)]);

    public static Term Sum(this Term term) => term.Axes.Length == 0 ? term : term.SumInto([]);

    /// <summary>Shares that sum to 1 along the last axis.</summary>
    public static Term Shares(this Term term) => term / term.Sum(term.Axes[^1].Dimension);

    /// <summary>One term for each year, all with the same axes.</summary>
    public static Term Stack(Axis years, IReadOnlyList<Term> rows) => new Stacking([years, .. rows[0].Axes], [.. rows]).Record();

    /// <summary>The running total of a term with one axis.</summary>
    public static Term Cumulative(this Term term) => new Cumulation(term).Record();

    /// <summary>For each cell of the <paramref name="outer"/> axes, where its values start in a term that has only some of them.</summary>
    public static int[] RowStarts(Axis[] outer, Axis[] own) => Offsets(outer, own, (_, _, index) => index);

    private static Axis[] Replaced(this Term term, Axis axis) => [.. term.Axes.Select(own => own.Dimension == axis.Dimension ? axis : own)];

    private static Term SumInto(this Term term, Axis[] axes) =>
        new Regrouping(axes, term, Map(term.Axes, axes, (from, to, index) => to.PooledIndex(from.Values[index])), isSum: true).Record();

    // For each cell of one layout, the cell of another whose dimensions are among its own.
    private static int[] Map(Axis[] from, Axis[] to, Func<Axis, Axis, int, int> indexIn) =>
        Array.Find(to, axis => from.Count(own => own.Dimension == axis.Dimension) != 1) is { } extra
            ? throw new UnusableInputException($"A formula changes with {extra.Dimension.ToString().ToLowerInvariant()} where it cannot.")
            : Offsets(from, to, indexIn);

    private static int[] Offsets(Axis[] from, Axis[] to, Func<Axis, Axis, int, int> indexIn)
    {
        int[] map = [0];
        foreach (Axis axis in from)
        {
            int place = Array.FindIndex(to, other => other.Dimension == axis.Dimension);
            int stride = to.Skip(place + 1).Aggregate(1, (count, inner) => count * inner.Count);
            int[] steps = [.. Enumerable.Range(0, axis.Count).Select(index => place < 0 ? 0 : indexIn(axis, to[place], index) * stride)];
            int[] finer = new int[map.Length * steps.Length];
            for (int outer = 0, cell = 0; outer < map.Length; outer++)
            {
                foreach (int step in steps)
                {
                    finer[cell++] = map[outer] < 0 || step < 0 ? -1 : map[outer] + step;
                }
            }

            map = finer;
        }

        return map;
    }

    private sealed class Stacking(Axis[] axes, Term[] rows) : Operation(axes, rows)
    {
        public override void Forward()
        {
            for (int row = 0; row < Inputs.Length; row++)
            {
                Inputs[row].Values.CopyTo(Output.Values[(row * Inputs[row].Count)..]);
            }
        }

        public override void Backward()
        {
            for (int row = 0; row < Inputs.Length; row++)
            {
                if (Inputs[row].IsVariable)
                {
                    Vectors.AddScaled(Inputs[row].Adjoints, Output.Adjoints[(row * Inputs[row].Count)..], 1);
                }
            }
        }
    }

    private sealed class Cumulation(Term operand) : Operation(operand.Axes, operand)
    {
        public override void Forward()
        {
            double sum = 0;
            for (int index = 0; index < operand.Count; index++)
            {
                Output.Values[index] = sum += operand.Values[index];
            }
        }

        public override void Backward()
        {
            double sum = 0;
            for (int index = operand.Count - 1; index >= 0; index--)
            {
                operand.Adjoints[index] += sum += Output.Adjoints[index];
            }
        }
    }
}
