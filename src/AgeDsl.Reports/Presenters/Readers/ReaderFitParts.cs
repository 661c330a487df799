namespace AgeDsl.Reports;

/// <summary>The charts, tables and exports of a fit of reader error.</summary>
internal sealed class ReaderFitParts(Page page, SelectedReaders selected)
{
    private const string TrueAge = "True age (years)";

    private FittedReaders Fit => selected.Fit;

    private Vocabulary Words => page.Words;

    public void Show()
    {
        ShowCurves();
        ShowDifferences();
        ShowModels();
        ShowParameters();
        Export();

        page.IsInDetail = true;
        ShowTrueAges();
        ShowCounts();
        ShowSurprises();
    }

    // sign(o - p) sqrt(2 (o log(o / p) - o + p)).
    private static double DevianceResidual(double observed, double predicted)
    {
        double logTerm = observed > 0 ? observed * Math.Log(observed / Math.Max(predicted, 1e-300)) : 0;
        double deviance = 2 * Math.Max(0, logTerm - observed + predicted);
        return Math.Sign(observed - predicted) * Math.Sqrt(deviance);
    }

    private void ShowCurves()
    {
        bool areFew = selected.Readers.Length <= Chart.MostSeries;
        bool isDoubtful = !Fit.Converged || SelectedReaders.IsSingular(Fit);
        string mark = isDoubtful ? $" ({IntervalRows.Doubtful})" : "";
        IEnumerable<double?> Drawn(IReadOnlyList<double?> errors) => errors.Select(error => areFew ? error : null);

        var chart = new Chart();
        Panel sds = chart.Panel("Imprecision" + mark, TrueAge, "SD of a reading (years)").FromZero();
        Panel bias = chart.Panel("Bias" + mark, TrueAge, "Mean reading less true age (years)").Guide(0);
        foreach ((_, string label, _, ReaderCurves curves) in selected.Readers)
        {
            string series = areFew ? label : "";
            sds.Estimate(series, Fit.Ages, curves.Sd, Drawn(curves.SdSe));
            bias.Estimate(series, Fit.Ages, curves.Mean.Zip(Fit.Ages, (mean, age) => mean - age), Drawn(curves.MeanSe));
        }

        string caption = areFew ? "The selected model, with 95% bands." : "The selected model: a line for each reader.";
        page.Show("curves", caption, chart);

        var table = Table.Of(Fit.Readers.SelectMany(reader => Fit.Ages.Select((_, index) => (reader.Key, Curves: reader.Value, Index: index))));
        table.With("Reader", row => row.Key);
        table.With("True age", row => Fit.Ages[row.Index]);
        table.With("Mean", row => Number(row.Curves.Mean[row.Index]));
        table.With("SE of mean", row => Number(row.Curves.MeanSe[row.Index]));
        table.With("SD", row => Number(row.Curves.Sd[row.Index]));
        table.With("SE of SD", row => Number(row.Curves.SdSe[row.Index]));
        page.Attach("curves", "Each reader's curves, with standard errors.", table);
    }

    private void ShowDifferences()
    {
        const string Observed = "observed";
        const string Expected = "expected";
        const string Caption = "The difference between two readings of a fish, against what the model gives, with the range of 95% of its draws. "
            + "The two ends take all larger differences.";
        IReadOnlyList<DifferenceCount> counts = selected.Result.FitTest!.Differences;
        static double? Root(double count) => Math.Sqrt(count);

        var chart = new Chart(Observed);
        Panel panel = chart.Panel("", "Later reading less earlier (years)", "Pairs of readings (square root)").FromZero();
        panel.Band(Expected, counts.Select(count => new Spread(count.Difference, Root(count.Low), Root(count.High))));
        panel.Line(Expected, counts.Select(count => ((double)count.Difference, Root(count.Expected))));
        panel.Points(Observed, counts.Select(count => ((double)count.Difference, Root(count.Observed))));
        page.Show("differences", Caption, chart);

        TableOf<DifferenceCount> table = Table.Of(counts).With("Difference (years)", count => count.Difference);
        table.With("Observed", count => Exact(count.Observed)).With("Expected", count => Number(count.Expected));
        page.Attach("differences", "The same as a table.", table.With("95% low", count => Number(count.Low)).With("95% high", count => Number(count.High)));
    }

    private void ShowModels()
    {
        var table = Table.Of(selected.Ranked);
        table.With("Model", model => Words.CellOf(model.Key));
        table.With("Parameters", model => model.Value.ParameterCount);
        table.With("Minus log likelihood", model => Fixed(model.Value.NegativeLogLikelihood, 2));
        table.With($"{selected.Criterion} above the best", model => Fixed(selected.Behind(model.Value), 1));
        table.With("Weight (%)", model => Fixed(100 * model.Value.Weight, 0));
        table.With("Converged", model => model.Value.Converged ? "yes" : "NO");
        table.With("Starts at this optimum", model => model.Value.StartsAtBest);
        table.With("Flaw", model => model.Value.Flaw ?? "");
        page.Show("models", "The models, best first. One with a flaw is not selected over a sound one.", table);
    }

    private void ShowParameters()
    {
        var table = Table.Of(Fit.Parameters);
        table.With("Parameter", parameter => Words.CompoundCellOf(parameter.Key));
        table.With("Estimate", parameter => Number(parameter.Value.Estimate, 4));
        table.With("SE", parameter => parameter.Value.OnBound ? "on a bound" : Number(parameter.Value.Se, 2));
        page.Show("parameters", $"The parameters of {Words.Quoted(selected.Result.Selected)}.", table);
    }

    private void Export()
    {
        page.Heading("For an assessment");
        try
        {
            ErrorModel[] models = [.. selected.Readers.Select(reader => Fit.Summary.ErrorModel(reader.Index, reader.Name))];
            var export = new ExportStudy { Ages = selected.Design.TrueAges, ErrorModels = models };
            ExportResult exported = export.Build();
            page.Export(exported);
            page.Warnings.AddRange(export.Losses());
        }
        catch (UnusableInputException impossible)
        {
            // A regression on known ages is held to be possible only at the ages that occur.
            page.Warnings.Add($"No matrix is exported. {impossible.Message}");
        }
    }

    private void ShowTrueAges()
    {
        var chart = new Chart();
        Panel panel = chart.Panel("", TrueAge, "Share of fish").FromZero();
        foreach ((string group, IReadOnlyList<double> shares) in Fit.TrueAgeShares.Take(Chart.MostSeries))
        {
            string series = Fit.TrueAgeShares.Count == 1 ? "" : Words.Label(group);
            panel.Line(series, Plot.Pairs(Fit.Ages, shares), marked: true);
        }

        page.Show("true-ages", "The estimated distribution of true ages. It is ragged where the SD is large, which does little harm to the curves.", chart);
    }

    private void ShowCounts()
    {
        const string Caption = "The number of fish with each pair of readings, for the readers who share most fish. "
            + "Residuals beyond 3 are rare under a sound model.";
        Count[] counts = [.. selected.Result.Counts.SelectMany(pair => pair.Observed.Select((_, index) => new Count(pair, index)))];

        var chart = new Chart();
        Panel against = chart.Panel("Observed against predicted", "Predicted fish (square root)", "Observed fish (square root)").Guide(0, 1);
        Panel residuals = chart.Panel("Residuals", "Mean of the two readings (years)", "Deviance residual").Guide(0);
        foreach (IGrouping<string, Count> pair in counts.GroupBy(count => $"{Words.Label(count.Pair.First)} and {Words.Label(count.Pair.Second)}"))
        {
            against.Points(pair.Key, pair.Select(count => (Math.Sqrt(count.Predicted), (double?)Math.Sqrt(count.Observed))), size: 2);
            residuals.Points(pair.Key, pair.Select(count => ((count.FirstAge + count.SecondAge) / 2.0, (double?)count.Residual)), size: 2);
        }

        page.Show("fit", Caption, chart);

        TableOf<Count> table = Table.Of(counts);
        table.With("First", count => count.Pair.First);
        table.With("Second", count => count.Pair.Second);
        table.With("First age", count => count.FirstAge);
        table.With("Second age", count => count.SecondAge);
        table.With("Observed", count => Exact(count.Observed));
        table.With("Predicted", count => Number(count.Predicted));
        table.With("Residual", count => Number(count.Residual));
        page.Attach("fit", "The same as a table.", table);
    }

    private void ShowSurprises()
    {
        const string Caption = "The most surprising fish, by the chance of their least likely reading given their others. "
            + "Check them for typing mistakes.";
        TableOf<SurprisingFish> table = Table.Of(selected.Result.Surprising);
        table.With("Fish", fish => fish.Fish);
        table.With("Number alike", fish => Exact(fish.Count));
        table.With("Readings", fish => fish.Readings);
        table.With("Chance", fish => Chance(fish.Chance));
        page.Show("surprising", Caption, table);
    }

    /// <summary>The fish with one pair of readings.</summary>
    private sealed record Count(PairedCounts Pair, int Index)
    {
        public int FirstAge => Pair.FirstAge[Index];

        public int SecondAge => Pair.SecondAge[Index];

        public double Observed => Pair.Observed[Index];

        public double Predicted => Pair.Predicted[Index];

        public double Residual => DevianceResidual(Observed, Predicted);
    }
}
