namespace AgeDsl.Reports;

/// <summary>One of the estimates whose bias is simulated.</summary>
/// <param name="Key">Its key in the results.</param>
internal sealed record BiasedEstimate(string Name, string Key, Func<LifeHistoryCase, Bias> Of);

/// <summary>The charts and tables of a life-history simulation.</summary>
internal sealed class LifeHistoryParts(Page page, LifeHistoryResult result)
{
    public static readonly BiasedEstimate[] Biases =
    [
        new("K", "k", each => each.K),
        new("Linf", "linf", each => each.Linf),
        new("t0", "t0", each => each.T0),
        new("survival", "survival", each => each.Survival),
    ];

    private const string AsAged = "as aged";

    // A 2.5% point is about this many times as uncertain as a mean.
    private const double TailUncertainty = 2.7;

    // Ages that hardly any fish is read at would stretch the axes with noise.
    private const double LeastShareDrawn = 1e-4;

    private Vocabulary Words => page.Words;

    public static Cell Percent(Bias bias) => Signed(Estimate(bias.BiasPercent, bias.BiasPercentSe, 1));

    public static Cell AtMean(Optimum optimum) => Estimate(optimum.AtMean, optimum.AtMeanSe, 3);

    public void Show()
    {
        HarvestResult? truth = result.Reference.Harvest;
        if (truth is not null)
        {
            ShowOptima(truth);
        }

        ShowBias();
        page.ShowAdvice(result.Cases.Select(each => (each.Key, each.Value.Advice)));

        page.IsInDetail = true;
        ShowAges();
        if (truth is not null)
        {
            ShowYieldCurves(truth);
        }
    }

    private IEnumerable<IntervalRow> Rows(string key, Func<LifeHistoryCase, IntervalRow> rowOf) => result.Cases.Select(
        each => rowOf(each.Value) with { Label = Words.Label(each.Key), Published = page.Published($"cases.{each.Key}.{key}") });

    private void ShowOptima(HarvestResult truth)
    {
        static IntervalRow RowOf(Optimum optimum) => new("", optimum.AtMean, optimum.Low, optimum.High);

        Chart chart = IntervalRows.NewChart();
        chart.AddIntervals("", HarvestParts.FMax, Rows("f_max.at_mean", each => RowOf(each.FMax)), truth.FMax);
        IEnumerable<IntervalRow> ages = Rows("best_first_capture.at_mean", each => RowOf(each.BestFirstCapture));
        chart.AddIntervals("", HarvestParts.BestFirstCapture, ages, truth.BestFirstCapture);
        page.Show("optima", "The advice under each error model. A dashed line marks that from the ages as they stand.", chart);

        List<Optima> rows = [new(AsAged, truth, Fixed(truth.FMax, 3), Fixed(truth.BestFirstCapture, 3))];
        foreach ((string name, LifeHistoryCase each) in result.Cases.Where(each => each.Value.Harvest is not null))
        {
            rows.Add(new Optima(Words.CellOf(name), each.Harvest!, AtMean(each.FMax), AtMean(each.BestFirstCapture)));
        }

        TableOf<Optima> table = Table.Of(rows);
        table.With("Error model", row => row.Name);
        table.With(HarvestParts.FMax, row => row.FMax);
        table.With(Words.Weight.Heading("Yield at F max"), row => Number(row.Harvest.YieldAtFMax));
        table.With(HarvestParts.BestFirstCapture, row => row.FirstCapture);
        table.With(Words.Weight.Heading("Yield at best first capture"), row => Number(row.Harvest.YieldAtBestFirstCapture));
        page.Show("yield", $"The optima as they appear under each error model. {HarvestParts.NoOptimum}", table);
    }

    private void ShowBias()
    {
        static IntervalRow RowOf(Bias bias) => new("", bias.BiasPercent, bias.Low, bias.High);
        static Cell Tail(double? point, Bias bias) => Estimate(point, TailUncertainty * bias.BiasPercentSe, 1);

        Chart chart = IntervalRows.NewChart();
        foreach (BiasedEstimate estimate in Biases)
        {
            IEnumerable<IntervalRow> rows = Rows($"{estimate.Key}.bias_percent", each => RowOf(estimate.Of(each)));
            chart.AddIntervals("", $"Bias in {estimate.Name} (%)", rows, guide: 0);
        }

        page.Show("bias", "The bias of each estimate, with the range that holds 95% of the replicates.", chart);

        var table = Table.Of(result.Cases.SelectMany(each => Biases.Select(bias => (Case: each, bias.Name, Bias: bias.Of(each.Value)))));
        table.With("Error model", row => Words.CellOf(row.Case.Key));
        table.With("Estimate", row => row.Name);
        table.With("Bias (%)", row => Percent(row.Bias));
        table.With("95% range, low", row => Tail(row.Bias.Low, row.Bias));
        table.With("95% range, high", row => Tail(row.Bias.High, row.Bias));
        table.With("Failed fits", row => row.Case.Value.FailedGrowthFits);
        page.Show("bias", "The same as a table. A negative t0 that moves further below zero has a positive bias.", table);
    }

    private void ShowAges()
    {
        const string ReadAge = "Read age (years)";
        LifeHistoryReference reference = result.Reference;
        List<ByAge> series = [new(AsAged, reference.Ages, reference.MeanLength, reference.Composition)];
        foreach ((string name, LifeHistoryCase each) in result.Cases)
        {
            series.Add(new ByAge(Words.CellOf(name), each.Ages, each.MeanLength, each.Composition));
        }

        var chart = new Chart(AsAged);
        Panel lengths = chart.Panel("Mean length at age", ReadAge, Words.Length.Heading("Length"));
        Panel shares = chart.Panel("Age composition", ReadAge, "Share of fish").FromZero();
        foreach (ByAge each in series)
        {
            int drawn = 1 + each.Shares.ToList().FindLastIndex(share => share >= LeastShareDrawn);
            bool marked = each == series[0];
            lengths.Line(each.Name.Text, Plot.Pairs(each.Ages, each.Lengths).Take(drawn), marked);
            shares.Line(each.Name.Text, Plot.Pairs(each.Ages, each.Shares).Take(drawn), marked);
        }

        page.Show("ages", "Mean length at age and age composition, averaged over the replicates.", chart);

        var table = Table.Of(series.SelectMany(each => each.Ages.Select((_, index) => (Series: each, Index: index))));
        table.With("Error model", row => row.Series.Name);
        table.With("Read age", row => row.Series.Ages[row.Index]);
        table.With(Words.Length.Heading("Mean length"), row => Number(row.Series.Lengths[row.Index]));
        table.With("Share of fish", row => Number(row.Series.Shares[row.Index]));
        page.Attach("ages", "The same as a table.", table);
    }

    private void ShowYieldCurves(HarvestResult truth)
    {
        List<NamedHarvest> curves = [new(AsAged, truth)];
        foreach ((string name, LifeHistoryCase each) in result.Cases.Where(each => each.Value.Harvest is not null))
        {
            curves.Add(new NamedHarvest(Words.Label(name), each.Harvest!));
        }

        Chart chart = new Chart(AsAged, result.Cases.Keys.Select(Words.Label)).WithYieldCurves(curves, Words.Weight);
        page.Show("yield", "Yield per recruit as it appears under each error model. A dot marks a maximum.", chart);
    }

    private sealed record Optima(Cell Name, HarvestResult Harvest, Cell FMax, Cell FirstCapture);

    private sealed record ByAge(Cell Name, IReadOnlyList<int> Ages, IReadOnlyList<double?> Lengths, IReadOnlyList<double> Shares);
}
