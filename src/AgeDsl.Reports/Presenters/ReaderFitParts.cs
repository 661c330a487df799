namespace AgeDsl.Reports;

/// <summary>The charts and tables that set a fit of reader error beside its data.</summary>
internal static class ReaderFitParts
{
    public static void Show(Page page, ReaderErrorResult result)
    {
        var cells = (from pair in result.Counts
                     from index in Enumerable.Range(0, pair.Observed.Count)
                     select (Pair: pair, First: pair.FirstAge[index], Second: pair.SecondAge[index],
                         Observed: pair.Observed[index], Predicted: pair.Predicted[index])).ToArray();
        var counts = new Chart();
        Panel against = counts.Panel("Observed against predicted", "Predicted fish (square root)", "Observed fish (square root)").Guide(0, 1);
        Panel residuals = counts.Panel("Residuals", "Mean of the two readings", "Deviance residual").Guide(0);
        foreach (var pair in cells.GroupBy(cell => $"{cell.Pair.First} and {cell.Pair.Second}"))
        {
            against.Points(pair.Key, pair.Select(cell => (Math.Sqrt(cell.Predicted), (double?)Math.Sqrt(cell.Observed))), size: 2);
            residuals.Points(pair.Key, pair.Select(cell => ((cell.First + cell.Second) / 2.0, (double?)Residual(cell.Observed, cell.Predicted))), size: 2);
        }

        page.Show("fit",
            "The number of fish with each pair of readings, for the readers who share most fish. Residuals beyond 3 are rare under a sound model.", counts);
        page.Attach("fit", "The same as a table.", Table.Of(
            cells,
            ("First", cell => cell.Pair.First),
            ("Second", cell => cell.Pair.Second),
            ("First age", cell => cell.First),
            ("Second age", cell => cell.Second),
            ("Observed", cell => Exact(cell.Observed)),
            ("Predicted", cell => Number(cell.Predicted)),
            ("Residual", cell => Number(Residual(cell.Observed, cell.Predicted)))));
        page.Show("surprising",
            "The most surprising fish, by the chance of their least likely reading given their others. Check them for typing mistakes.", Table.Of(
            result.Surprising, ("Fish", fish => fish.Fish), ("Number alike", fish => Exact(fish.Count)),
            ("Readings", fish => fish.Readings), ("Chance", fish => Chance(fish.Chance))));
    }

    public static void ShowParameters(this Page page, string name, string caption, IReadOnlyDictionary<string, ParameterEstimate> parameters) =>
        page.Show(name, caption, Table.Of(
        parameters,
        ("Parameter", parameter => parameter.Key),
        ("Estimate", parameter => Number(parameter.Value.Estimate, 4)),
        ("SE", parameter => parameter.Value.OnBound ? "on a bound" : Number(parameter.Value.Se, 2))));

    private static double Residual(double observed, double predicted) =>
        Math.Sign(observed - predicted) * Math.Sqrt(
            2 * Math.Max(0, (observed > 0 ? observed * Math.Log(observed / Math.Max(predicted, 1e-300)) : 0) - observed + predicted));
}
