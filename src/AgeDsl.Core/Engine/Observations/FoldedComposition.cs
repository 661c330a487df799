namespace AgeDsl.Core.Observations;

/// <summary>Samples whose cells are pooled, given a floor, and scaled to sum to 1 again, both as observed and as predicted.</summary>
/// <param name="targets">For each cell of each sample, the cell of that sample in which it counts.</param>
/// <param name="leastTotal">Added to a predicted total before it divides.</param>
internal sealed class FoldedComposition(Axis[] axes, int[][] targets, double floor, double leastTotal)
{
    // Without a floor, an empty cell would have no log.
    private const double LeastFloor = 1e-200;

    private Dimension Bins => axes[1].Dimension;

    private int Width => axes[1].Count;

    private Term IsCounted => field ??= Term.Constant(axes, [.. targets.SelectMany(row => row.Select((target, cell) => target == cell ? 1.0 : 0))]);

    private Term FloorOfSample => field ??= floor * IsCounted.Sum(Bins);

    /// <summary>n times the sum of o log(o / p), for each sample.</summary>
    public Term MultinomialCost(Term amounts, Term shares, Term sizes)
    {
        Term observed = Observed(shares);
        Term inverse = 1 / (observed + Term.Equal(observed, 0));
        Term totals = amounts.Sum(Bins);
        Term beforeScaling = LogShareCost.Of(Folded(amounts), totals + leastTotal, observed, inverse, Math.Max(floor, LeastFloor));
        return sizes * (beforeScaling + Term.Log(SumOfShares(totals)));
    }

    public Term DirichletCost(Term amounts, Term shares, Term sizes, Term concentration)
    {
        Term totals = amounts.Sum(Bins);
        Term predicted = ((Folded(amounts) / (totals + leastTotal)) + (Math.Max(floor, LeastFloor) * IsCounted)) / SumOfShares(totals);
        return DirichletMultinomial.Cost(predicted, Observed(shares), sizes, concentration, IsCounted);
    }

    private Term SumOfShares(Term totals) => (totals / (totals + leastTotal)) + FloorOfSample;

    private Term Observed(Term shares) => (Folded(shares) + (floor * IsCounted)) / (1 + FloorOfSample);

    private Term Folded(Term cells)
    {
        bool isUnchanged = targets.All(row => row.Index().All(cell => cell.Index == cell.Item));
        return isUnchanged ? cells : cells.Gathered(axes, cell => cell - (cell % Width) + targets[cell / Width][cell % Width]);
    }
}
