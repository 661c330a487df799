namespace AgeDsl.Core.Graph;

/// <summary>Changes to the axes of a term.</summary>
internal static class Reshaping
{
    /// <summary>
    /// Repeated over the axes that it lacks. Along those it has, values are picked by their labels, with 0 for a
    /// label that it lacks.
    /// </summary>
    public static Term Over(this Term term, params Axis[] axes)
    {
        if (term.Axes.AsSpan().SequenceEqual(axes))
        {
            return term;
        }

        var cells = CellMap.Between(axes, term.Axes, (own, source, index) => source.IndexOf(own.Values[index]));
        return Term.Apply(new Gather(cells), axes, term);
    }

    /// <summary>Only these labels along their dimension, if it has that dimension.</summary>
    public static Term At(this Term term, Axis axis) => term.Over(term.AxesWith(axis));

    /// <summary>The same with another number than 0 for the labels that it lacks.</summary>
    public static Term At(this Term term, Axis axis, double fill)
    {
        if (term.AxisOf(axis.Dimension) is not { } own || own == axis)
        {
            return term;
        }

        return term.At(axis) + Term.Constant([axis], [.. axis.Values.Select(label => own.Contains(label) ? 0 : fill)]);
    }

    /// <summary>By age, and also by year if it was.</summary>
    public static Term ByAge(this Term term, Axis ages) =>
        term.AxisOf(Dimension.Year) is { } years ? term.Over(years, ages) : term.Over(ages);

    /// <summary>The values of one age, without that axis.</summary>
    public static Term AtAge(this Term term, double age) =>
        term.AxisOf(Dimension.Age) is { } ages ? term.At(ages.Only(age)).Sum(Dimension.Age) : term;

    /// <summary>One year's values, if it has years.</summary>
    public static Term In(this Term term, double year)
    {
        if (term.AxisOf(Dimension.Year) is not { } years)
        {
            return term;
        }

        int cellsInYear = term.Count / years.Count;
        return term.Cells(years.IndexOf(year) * cellsInYear, term.Axes[1..]);
    }

    /// <summary>The cells from an offset on, under other labels.</summary>
    public static Term Cells(this Term term, int offset, Axis[] axes) => Term.Apply(new Slice(offset), axes, term);

    /// <summary>Along one dimension, each value comes from the index that <paramref name="source"/> gives; -1 gives 0.</summary>
    public static Term Take(this Term term, Axis axis, Func<int, int> source)
    {
        if (!term.Has(axis.Dimension))
        {
            return term;
        }

        Axis[] axes = term.AxesWith(axis);
        int Match(Axis own, Axis _, int index) => own.Dimension == axis.Dimension ? source(index) : index;
        return Term.Apply(new Gather(CellMap.Between(axes, term.Axes, Match)), axes, term);
    }

    /// <summary>Summed into the classes of <paramref name="axis"/>, whose ends take all that lies beyond them.</summary>
    public static Term Pool(this Term term, Axis axis) => term.SumInto(term.AxesWith(axis));

    public static Term Sum(this Term term, Dimension dimension) =>
        term.SumInto(Array.FindAll(term.Axes, axis => axis.Dimension != dimension));

    public static Term Sum(this Term term) => term.SumInto([]);

    /// <summary>Summed over the axes that are not among these.</summary>
    public static Term SumInto(this Term term, Axis[] axes)
    {
        if (term.Axes.AsSpan().SequenceEqual(axes))
        {
            return term;
        }

        var cells = CellMap.Between(term.Axes, axes, (own, target, index) => target.PooledIndex(own.Values[index]));
        return Term.Apply(new Scatter(cells), axes, term);
    }

    /// <summary>Shares that sum to 1 along the last axis.</summary>
    public static Term Shares(this Term term) => term / term.Sum(term.Axes[^1].Dimension);

    /// <summary>One term for each year, all with the same axes.</summary>
    public static Term Stack(Axis years, IReadOnlyList<Term> rows)
    {
        int[] offsets = [.. Enumerable.Range(0, rows.Count).Select(row => row * rows[0].Count)];
        return Term.Apply(new Assemble(offsets), [years, .. rows[0].Axes], [.. rows]);
    }

    /// <summary>The running total of a term with one axis.</summary>
    public static Term Cumulative(this Term term) => Term.Apply(new Cumulate(IsBackward: false), term.Axes, term);

    private static Axis[] AxesWith(this Term term, Axis axis) =>
        Array.ConvertAll(term.Axes, own => own.Dimension == axis.Dimension ? axis : own);
}
