namespace AgeDsl.Core.Observations;

/// <summary>What a composition is predicted to be: <c>Amounts / Totals</c> along the last axis.</summary>
internal sealed record PredictedShares(Term Amounts, Term Totals)
{
    public Term Shares => Amounts / Totals;
}

/// <summary>The cost of each row of a composition with observed shares o, predicted shares p and a sample size n.</summary>
internal static class Multinomial
{
    /// <summary>-n times the sum of o log(p + floor).</summary>
    public static Term Cost(PredictedShares predicted, Term observed, Term sizes, double floor) =>
        sizes * LogShareCost.Of(predicted.Amounts, predicted.Totals, observed, scales: 1, floor);

    /// <summary>n times the sum of (o + floor) log((o + floor) / (p + floor)), which is 0 at a perfect fit.</summary>
    public static Term OffsetCost(PredictedShares predicted, Term observed, Term sizes, double floor)
    {
        Term weights = observed + floor;
        return sizes * LogShareCost.Of(predicted.Amounts, predicted.Totals, weights, 1 / weights, floor);
    }
}
