namespace AgeDsl.Reports;

/// <summary>The charts and tables of a simulation of double readings.</summary>
internal sealed class ReaderSimulationParts(Page page, ReaderSimulationStudy study, ReaderSimulationResult result)
{
    private const int MostBoxesInHalfWidth = 12;

    private static readonly CurveErrors[] Curves = [new("SD", reader => reader.Sd), new("mean reading", reader => reader.Mean)];

    private Vocabulary Words => page.Words;

    /// <param name="featured">The estimators that are drawn across the sample sizes.</param>
    public void Show(string[] featured)
    {
        const string Caption = "Relative error. A box holds half of the replicates and its whiskers 90%; the axis stops at 100%.";
        page.Show("errors", Caption, Errors(featured));
        ShowChoices();
        AttachErrors();
        AttachReadings();
    }

    private Chart Errors(string[] featured)
    {
        int boxes = result.Ages.Count * Math.Max(result.Samples.Count, featured.Length);
        var chart = new Chart { Columns = boxes > MostBoxesInHalfWidth ? 1 : null };
        if (result.Samples is [var only])
        {
            // Those that choose among models are never the ones left out.
            IEnumerable<string> byImportance = study.SelectAmong.Select(set => set.Key).Union(only.Estimators.Keys);
            IEnumerable<string> drawn = only.Estimators.Keys.Intersect(byImportance.Take(Chart.MostSeries));
            Draw(chart, "", [.. drawn.Select(name => new Labelled<SimulatedEstimator>(Words.Label(name), only.Estimators[name]))]);
            return chart;
        }

        foreach (string name in featured)
        {
            Labelled<SimulatedEstimator> At(SimulatedSample sample) => new($"{(Cell)sample.Fish} fish", sample.Estimators[name]);

            Draw(chart, featured.Length > 1 ? $"{Words.Label(name)}: " : "", [.. result.Samples.Select(At)]);
        }

        return chart;
    }

    private void Draw(Chart chart, string owner, Labelled<SimulatedEstimator>[] series)
    {
        string[] ages = [.. result.Ages.Select(age => $"{age}")];
        foreach (CurveErrors curve in Curves)
        {
            foreach (string reader in series[0].Result.Readers.Keys)
            {
                BoxSeries[] boxes = [.. series.Select(each => new BoxSeries(each.Label, curve.Of(each.Result.Readers[reader])))];
                chart.AddBoxPlots(Capitalised($"{owner}{curve.Name} of {Words.Label(reader)}"), "True age (years)", ages, boxes);
            }
        }
    }

    private void ShowChoices()
    {
        const string TimesChosen = "Times chosen (%)";
        List<Choice> choices = [];
        foreach ((int index, SimulatedSample sample) in result.Samples.Index())
        {
            foreach ((string set, SimulatedEstimator estimator) in sample.Estimators)
            {
                choices.AddRange(estimator.SelectedPercent.Select(model => new Choice(index, sample.Fish, set, model.Key, model.Value)));
            }
        }

        Chart chart = IntervalRows.NewChart();
        foreach (IGrouping<string, Choice> set in choices.Where(_ => result.Samples.Count == 1).GroupBy(choice => choice.Set))
        {
            IntervalRow RowOf(Choice choice) => new(Words.Label(choice.Model), choice.Percent) { Published = page.Published(choice.Path) };

            chart.AddIntervals(Words.Label(set.Key), TimesChosen, set.Select(RowOf), guide: 0);
        }

        page.Show("selected", "How often each model is chosen.", chart);

        TableOf<Choice> table = Table.Of(choices);
        table.With("Fish", choice => choice.Fish);
        table.With("Among", choice => Words.CellOf(choice.Set));
        table.With("Model", choice => Words.CellOf(choice.Model));
        table.With(TimesChosen, choice => Fixed(choice.Percent, 0));
        page.Show("selected", "How often each model is chosen.", table);
    }

    private void AttachErrors()
    {
        List<ErrorRow> rows = [];
        foreach (SimulatedSample sample in result.Samples)
        {
            rows.AddRange(sample.Estimators.SelectMany(each => ErrorRows(sample.Fish, each.Key, each.Value)));
        }

        TableOf<ErrorRow> table = Table.Of(rows);
        table.With("Fish", row => row.Fish);
        table.With("Estimator", row => row.Estimator);
        table.With("Failed fits", row => row.Failed);
        table.With("Reader", row => row.Reader);
        table.With("Quantity", row => row.Curve);
        table.With("Age", row => row.Age);
        table.With("5%", row => Fixed(row.Error.Low, 1));
        table.With("Median", row => Fixed(row.Error.Median, 1));
        table.With("95%", row => Fixed(row.Error.High, 1));
        table.With("90% are within", row => Fixed(row.Error.Within, 1));
        page.Attach("errors", "Every relative error, in percent.", table);
    }

    private IEnumerable<ErrorRow> ErrorRows(int fish, string name, SimulatedEstimator estimator)
    {
        foreach ((string reader, ReaderPerformance performance) in estimator.Readers)
        {
            foreach (CurveErrors curve in Curves)
            {
                foreach ((int age, RelativeError error) in result.Ages.Zip(curve.Of(performance)))
                {
                    yield return new ErrorRow(fish, name, estimator.Failed, reader, curve.Name, age, error);
                }
            }
        }
    }

    private void AttachReadings()
    {
        var tally = result.Example.Fish.OrderBy(fish => (fish.Readings[0].Age, fish.Readings[1].Age));
        IEnumerable<Cell[]> rows = tally.Select(fish => fish.Readings.Select(reading => (Cell)reading.Age).Append(fish.Count).ToArray());
        var table = new Table([.. result.Example.Readers, "count"], [.. rows]);
        page.Attach("simulated-readings", "The simulated readings of the first replicate, tallied.", table);
    }

    private sealed record CurveErrors(string Name, Func<ReaderPerformance, IReadOnlyList<RelativeError>> Of);

    private sealed record ErrorRow(int Fish, string Estimator, int Failed, string Reader, string Curve, int Age, RelativeError Error);

    private sealed record Choice(int Sample, int Fish, string Set, string Model, double Percent)
    {
        public string Path => $"samples.{Sample}.estimators.{Set}.selected_percent.{Model}";
    }
}
