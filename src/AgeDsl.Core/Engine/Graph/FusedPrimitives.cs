namespace AgeDsl.Core.Graph;

/// <summary>
/// The product of two vectors, moved up one place, with a single number put first. The last place keeps its own too.
/// </summary>
internal sealed record ShiftedProduct : Fused
{
    private static readonly ShiftedProduct Instance = new();

    public static Term Of(Term left, Term right, Term first)
    {
        Axis axis = left.Axes[0];
        return Term.Apply(Instance, left.Axes, left, right.Over(axis), first.Over());
    }

    public override Term Expand(Term[] operands, Axis[] axes)
    {
        Term product = operands[0] * operands[1];
        int last = product.Count - 1;
        Term moving = product.Cells(0, [axes[0] with { Values = axes[0].Values[..last] }]);
        Term staying = product.Cells(last, []);
        return Term.Apply(new Assemble([0, 1, last]), axes, operands[2], moving, staying);
    }
}

/// <summary>For each row, minus the sum of <c>weight * log((amount / total + floor) * scale)</c>.</summary>
internal sealed record LogShareCost(double Floor) : Fused
{
    public static Term Of(Term amounts, Term totals, Term weights, Term scales, double floor)
    {
        Axis[] rows = amounts.Axes[..^1];
        Term[] operands = [amounts, totals.Over(rows), weights.Over(amounts.Axes), scales.Over(amounts.Axes)];
        return weights.IsVariable || scales.IsVariable
            ? new LogShareCost(floor).Expand(operands, rows)
            : Term.Apply(new LogShareCost(floor), rows, operands);
    }

    public override Term Expand(Term[] operands, Axis[] axes)
    {
        (Term amounts, Term totals, Term weights, Term scales) = (operands[0], operands[1], operands[2], operands[3]);
        Term logShares = Term.Log((amounts / totals) + Floor) + Term.Log(scales);
        return (-weights * logShares).Sum(amounts.Axes[^1].Dimension);
    }
}

/// <summary>The share of each normal distribution in each class. The first and last classes take the tails.</summary>
internal sealed record NormalClasses(double[] Edges) : Fused
{
    /// <param name="classes">Their midpoints.</param>
    /// <param name="groups">The axis along which the means and SDs differ.</param>
    public static Term Of(Axis classes, Axis groups, Term mean, Term sd)
    {
        double[] edges = [.. classes.Values.Zip(classes.Values.Skip(1), (lower, upper) => (lower + upper) / 2)];
        return Term.Apply(new NormalClasses(edges), [classes, groups], mean.Over(groups), sd.Over(groups));
    }

    public override Term Expand(Term[] operands, Axis[] axes)
    {
        Term edges = Term.Of(axes[0] with { Values = Edges });
        Term below = Elementwise.Map(MapFunction.NormalBelow, (edges - operands[0]) / operands[1]);
        Term all = ((Term)1).Over(axes[1]);
        return Term.Apply(new Assemble([0, axes[1].Count, below.Count]), axes, below, -below, all);
    }
}
