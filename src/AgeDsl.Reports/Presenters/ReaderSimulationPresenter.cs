namespace AgeDsl.Reports;

internal sealed class ReaderSimulationPresenter() : Presenter<ReaderSimulationStudy, ReaderSimulationResult>("How well reader error is estimated")
{
    protected override void Present(Page page, ReaderSimulationStudy study, ReaderSimulationResult result)
    {
        // With several sample sizes the question is about the final estimator, not each model.
        string[] all = [.. result.Samples[0].Estimators.Keys];
        string[] featured = result.Samples.Count > 1 && study.SelectAmong.Count > 0 ? [.. study.SelectAmong.Select(set => set.Key)] : all;
        page.Findings.AddRange(result.FishNeeded.Where(each => featured.Contains(each.Key)).Select(each => Needed(each.Key, each.Value, study, result)));
        page.Findings.AddRange(featured.Select(name => Finding(name, study, result)));
        page.Warnings.AddRange(result.Warnings);
        page.Note("simulation", "The readings are simulated.");
        Assume(page, study);

        var chart = new Chart { Columns = result.Ages.Count * Math.Max(result.Samples.Count, featured.Length) > 12 ? 1 : null };
        if (result.Samples is [var only])
        {
            string[] drawn = [.. all.Where(name => study.SelectAmong.Any(set => set.Key == name)).Concat(all)
                .Distinct().Take(Chart.MostSeries).OrderBy(name => Array.IndexOf(all, name))];
            Draw(chart, "", result, [.. drawn.Select(name => (name, only.Estimators[name]))]);
        }

        foreach (string name in result.Samples.Count > 1 ? featured : [])
        {
            Draw(chart, $"{name}: ", result, [.. result.Samples.Select(sample => ($"{(Cell)sample.Fish} fish", sample.Estimators[name]))]);
        }

        page.Show("errors", "Relative error. A box holds half of the replicates and its whiskers 90%; the axis stops at 100%.", chart);
        page.Show("selected", "How often each model is selected.", Table.Of(
            from sample in result.Samples
            from set in sample.Estimators
            from model in set.Value.SelectedPercent
            select (sample.Fish,
                Set: set.Key, Model: model.Key, Rate: model.Value),
            ("Fish", row => row.Fish),
            ("Among", row => row.Set),
            ("Model", row => row.Model),
            ("SelectedPercent (%)", row => Fixed(row.Rate, 0))));
        page.Attach("errors", "Every relative error, in percent.", Table.Of(
            from sample in result.Samples
            from estimator in sample.Estimators
            from reader in estimator.Value.Readers
            from curve in new[] { ("SD", reader.Value.Sd), ("mean", reader.Value.Mean) }
            from error in curve.Item2.Zip(result.Ages)
            select (sample.Fish, Estimator: estimator, Reader: reader.Key, Curve: curve.Item1, Age: error.Second, Error: error.First),
            ("Fish", row => row.Fish),
            ("Estimator", row => row.Estimator.Key),
            ("Failed fits", row => row.Estimator.Value.Failed),
            ("Reader", row => row.Reader),
            ("Quantity", row => row.Curve),
            ("Age", row => row.Age),
            ("5%", row => Fixed(row.Error.Low, 1)),
            ("Median", row => Fixed(row.Error.Median, 1)),
            ("95%", row => Fixed(row.Error.High, 1)),
            ("90% are within", row => Fixed(row.Error.Within, 1))));
        page.Attach("simulated-readings", "The simulated readings of the first replicate, tallied.", new Table(
            [.. result.Example.Readers, "count"],
            [.. result.Example.Fish.OrderBy(fish => (fish.Readings[0].Age, fish.Readings[1].Age))
                .Select(fish => (Cell[])[.. fish.Readings.Select(reading => (Cell)reading.Age), fish.Count])]));
    }

    protected override IEnumerable<Headline> Headlines(ReaderSimulationResult result) => result.Samples[^1].Estimators.Select(each => new Headline(
        each.Key,
        ("Median error in the SD (%, mean over readers and ages)", Signed(Fixed(SdErrors(each.Value).Average(error => (double?)error.Median), 0))),
        ("Failed fits", each.Value.Failed)));

    private static IEnumerable<RelativeError> SdErrors(SimulatedEstimator estimator) =>
        estimator.Readers.Values.SelectMany(reader => reader.Sd).Where(error => double.IsFinite(error.Median));

    private static string Needed(string name, int? fish, ReaderSimulationStudy study, ReaderSimulationResult result)
    {
        string aim = $"90% of the estimates of '{name}' within {Exact(study.TargetError!.Value)}% of every SD at the ages {Join(result.Ages.Select(age => $"{age}"))}";
        return fish is not { } count ? $"Even {(Cell)result.Samples[^1].Fish} fish do not bring {aim}."
            : count == result.Samples[0].Fish ? $"The smallest sample tried, {(Cell)count} fish, already brings {aim}."
            : $"It takes about {Number(double.Parse(count.ToString("G2", provider: null), provider: null))} fish, each read by every reader, to bring {aim}.";
    }

    private static string Finding(string name, ReaderSimulationStudy study, ReaderSimulationResult result)
    {
        string At(SimulatedSample sample)
        {
            SimulatedEstimator estimator = sample.Estimators[name];
            double?[] medians = [.. SdErrors(estimator).Select(error => error.Median)];
            string choice = estimator.SelectedPercent.OrderByDescending(model => model.Value).Take(1)
                .Select(model => $", and {study.SelectBy.ToString().ToUpperInvariant()} picks '{model.Key}' {Fixed(model.Value, 0)}% of the time")
                .FirstOrDefault("");
            return $"With {(Cell)sample.Fish} fish the median errors in the SD run from {Signed(Fixed(medians.Min(), 0))}% to {Signed(Fixed(medians.Max(), 0))}%{choice}.";
        }

        return $"'{name}': {string.Join(" ", new[] { result.Samples[0], result.Samples[^1] }.Distinct().Select(At))}";
    }

    private static void Assume(Page page, ReaderSimulationStudy study)
    {
        page.Assume("True ages", $"{study.Ages}, with relative frequency {study.Composition}");
        page.Assume("Readers", string.Join(", ", study.Readers.Select(reader => $"{reader.Key} is '{reader.Value.Name}'")));
        page.Describe(study.Readers.Select(reader => reader.Value), study.Year);
        page.Assume("Correlation of errors", Exact(study.Correlation), study.Correlation == 0);
        page.Assume("Replicates", $"{(Cell)study.Replicates}, each fit from {study.Starts} start(s)");
        foreach ((string name, ReaderModel model) in study.Models)
        {
            static string Stated(ReaderCurve? curve) =>
                curve?.SameAs is { } other ? $"as {other}" : curve?.Formula?.Text ?? Words.Of(curve?.Form ?? ReaderForm.Unbiased);
            page.Assume($"Model '{name}'",
                string.Join("; ", model.Readers.Select(
                reader => $"{reader.Key}: {(reader.Value.Known ? "known" : $"mean {Stated(reader.Value.Mean)}, SD {Stated(reader.Value.Sd)}")}"))
                + (model.TrueAge == TrueAge.MeanReading ? "; the mean reading is taken as the true age" : ""));
        }
    }

    private static void Draw(Chart chart, string title, ReaderSimulationResult result, (string Name, SimulatedEstimator Estimator)[] series)
    {
        foreach (bool isSd in (bool[])[true, false])
        {
            foreach (string reader in series[0].Estimator.Readers.Keys)
            {
                chart.AddBoxPlots(
                    $"{title}{(isSd ? "SD" : "mean reading")} of {reader}",
                    "True age",
                    [.. result.Ages.Select(age => $"{age}")],
                    [.. series.Select(each => (each.Name, isSd ? each.Estimator.Readers[reader].Sd : each.Estimator.Readers[reader].Mean))]);
            }
        }
    }
}
