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
    /// <param name="edges">Between the classes.</param>
    /// <param name="groups">The axis along which the means and SDs differ.</param>
    public static Term Of(Axis classes, double[] edges, Axis groups, Term mean, Term sd) =>
        Term.Apply(new NormalClasses(edges), [classes, groups], mean.Over(groups), sd.Over(groups));

    /// <summary>From the share below each edge, by edge and group.</summary>
    public static Term Between(Term below, Axis[] axes)
    {
        Term all = ((Term)1).Over(axes[1]);
        return Term.Apply(new Assemble([0, axes[1].Count, below.Count]), axes, below, -below, all);
    }

    public override Term Expand(Term[] operands, Axis[] axes)
    {
        Term edges = Term.Of(axes[0] with { Values = Edges });
        return Between(Elementwise.Map(MapFunction.NormalBelow, (edges - operands[0]) / operands[1]), axes);
    }
}

/// <summary>A change times a slope, which is 0 wherever either is.</summary>
internal readonly record struct Link(Term Change, Term Slope)
{
    public static readonly Term One = 1;
    public static readonly Term MinusOne = -1;

    public Term Product => Slope switch
    {
        _ when Slope == One => Change,
        _ when Slope == MinusOne => -Change,
        _ => Elementwise.Chain(Change, Slope),
    };

    public static Link Whole(Term change) => new(change, One);
}

/// <summary>The sum of some links. Its operands are their factors, in pairs.</summary>
internal sealed record ChainSum : Fused
{
    private static readonly ChainSum Instance = new();

    public static Term Of(IReadOnlyList<Link> links, Axis[] axes)
    {
        if (links is [var only])
        {
            return only.Product.Over(axes);
        }

        long cells = Axis.CellsIn(axes);
        List<Term> factors = new(2 * links.Count);
        Term rest = 0;
        foreach (Link link in links)
        {
            Link fitting = Fits(link, cells) ? link : Link.Whole(link.Product);
            if (Fits(fitting, cells))
            {
                factors.AddRange(fitting.Change, fitting.Slope);
            }
            else
            {
                rest += fitting.Change;
            }
        }

        return factors.Count == 0 ? rest.Over(axes) : Term.Apply(Instance, axes, [.. factors]) + rest;
    }

    public override Term Expand(Term[] operands, Axis[] axes) =>
        Term.Total(operands.Chunk(2).Select(pair => Elementwise.Chain(pair[0], pair[1]))).Over(axes);

    // The kernel repeats only single numbers.
    private static bool Fits(Link link, long cells) => link.Change.Count == cells
        ? link.Slope.Count == cells || link.Slope.Count == 1
        : link.Change.Count == 1 && link.Slope.Count == cells;
}
