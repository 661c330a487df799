namespace AgeDsl.Reports;

/// <summary>How the estimators of a simulation test fare over its replicates.</summary>
internal sealed class ReplicateParts(Page page, CatchAtAgeSimulationResult result)
{
    private const string Truth = CatchAtAgeSimulationPresenter.Truth;
    private const string CatchLimit = "catch_limit";

    private Vocabulary Words => page.Words;

    /// <param name="hasOneTruth">False with process error, under which each replicate has another.</param>
    public void Show(bool hasOneTruth)
    {
        Row[] rows = [.. result.Replicates.SelectMany(each => each.Value.Figures.Select(figure => new Row(each.Key, figure.Key, figure.Value)))];
        DrawErrors(rows);
        ListErrors(rows);
        if (hasOneTruth)
        {
            DrawAbundance();
        }
    }

    private void DrawErrors(Row[] rows)
    {
        IntervalRow Interval(Row row)
        {
            RelativeError error = row.Performance.Error;
            double? published = page.Published($"replicates.{row.Estimator}.figures.{row.Figure}.error.median");
            return new IntervalRow(Words.Label(row.Estimator), error.Median, error.Low, error.High) { Published = published };
        }

        Chart chart = IntervalRows.NewChart();
        foreach (IGrouping<string, Row> figure in rows.GroupBy(row => row.Figure).OrderBy(figure => figure.Key != CatchLimit))
        {
            chart.AddIntervals("", $"Error in {NameOf(figure.Key)} (%)", figure.Select(Interval), guide: 0);
        }

        page.Show("replicates", "The median error over the replicates, with the range that holds 90% of them.", chart);
    }

    private void ListErrors(Row[] rows)
    {
        TableOf<Row> table = Table.Of(rows);
        table.With("Estimator", row => Words.CellOf(row.Estimator));
        table.With("Figure", row => new Cell(NameOf(row.Figure)) { CsvText = row.Figure });
        table.With("Median error (%)", row => Signed(row.Performance.Error.Median, 0));
        table.With("90% range, low", row => Signed(row.Performance.Error.Low, 0));
        table.With("90% range, high", row => Signed(row.Performance.Error.High, 0));
        table.With("Coverage (%)", row => Fixed(row.Performance.CoveragePercent, 0));
        table.With("Fits with an interval", row => row.Performance.Intervals);
        page.Show("replicates", "The errors over the replicates, with how often the 95% interval holds the truth.", table);
    }

    private string NameOf(string figure) => Words.Label(figure).Replace("ssb", "spawning biomass", StringComparison.Ordinal);

    private void DrawAbundance()
    {
        var chart = new Chart(Truth, result.Replicates.Keys.Select(Words.Label));
        foreach (string stock in result.Replicates.Values.SelectMany(each => each.Abundance.Keys).Distinct())
        {
            StockSeries truth = result.Truth.Stocks.GetValueOrDefault(stock, result.Truth).Series;
            string title = result.Truth.Stocks.Count == 0 ? "" : TrajectoryCharts.TitleOf(stock, Words);
            Panel panel = chart.Panel(title, "Year", Words.Numbers.Heading("Abundance")).FromZero();
            panel.Line(Truth, Plot.Pairs(truth.Year, truth.Abundance));
            foreach ((string name, EstimatorPerformance performance) in result.Replicates.Where(each => each.Value.Abundance.ContainsKey(stock)))
            {
                Envelope points = performance.Abundance[stock];
                IEnumerable<Spread> band = truth.Year.Zip(points.Low, points.High).Select(year => new Spread(year.First, year.Second, year.Third));
                panel.Band(Words.Label(name), band).Line(Words.Label(name), Plot.Pairs(truth.Year, points.Median));
            }
        }

        page.Show("abundance", "Estimated abundance over the replicates: the median, and the band that holds 90%.", chart);
    }

    private sealed record Row(string Estimator, string Figure, FigurePerformance Performance);
}
