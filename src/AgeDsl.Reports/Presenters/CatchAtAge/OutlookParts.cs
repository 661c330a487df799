namespace AgeDsl.Reports;

/// <summary>The status, the reference points and the future of the cases that have them.</summary>
internal sealed class OutlookParts(Page page, NamedFit[] all, PopulationModel model)
{
    private readonly NamedFit[] cases = [.. all.Where(each => each.Fit is { Converged: true, Outlook: not null })];

    private Unit Biomass => page.Words.Biomass;

    private bool IsByFbar => model is { Fbar: not null, Forecast: null };

    private string MeasureOfF => IsByFbar ? $"F is the mean over the ages {model.Fbar}." : "F is that of the most heavily fished age.";

    public void ShowStatus()
    {
        NamedFit[] limited = [.. cases.Where(each => each.Advice.OverfishingLimit is not null)];
        Cell ChangeOf(Change? change) => limited.Length == 1 ? "" : Signed(change?.Percent, 1);

        DrawChanges(limited);
        TableOf<NamedFit> table = Table.Of(limited);
        table.With("Case", each => each.Cell);
        table.With("Fit", each => each.Doubt ?? "");
        table.With("Share of unfished spawners", each => Fixed(each.Advice.Depletion, 3));
        table.With("Its SE", each => Fixed(each.Advice.DepletionSe, 3) with { CsvFormat = "G3" });
        table.With("Its change (%)", each => ChangeOf(each.Advice.DepletionChange));
        table.With(Biomass.Heading("Overfishing limit"), each => Number(each.Advice.OverfishingLimit));
        table.With("The limit's SE", each => Number(each.Advice.OverfishingLimitSe) with { CsvFormat = "G3" });
        table.With("The limit's change (%)", each => ChangeOf(each.Advice.OverfishingLimitChange));
        page.Show("status", $"The stock's status and its overfishing limit in {all[0].Advice.Year}.", table);
    }

    public void ShowPath()
    {
        Chart chart = NewChart();
        Panel panel = chart.Panel("", "Spawning biomass over its target", "F over its target").FromZero().Guide(1).UprightGuide(1);
        foreach (NamedFit each in cases.Take(Chart.MostSeries))
        {
            IReadOnlyDictionary<string, ReferencePoint> points = each.Fit.Outlook!.Benchmarks;
            double target = points.GetValueOrDefault("target", points["spawning_ratio"]).FishingMortality;
            StockSeries series = each.Fit.Series;
            IEnumerable<double> fishing = IsByFbar ? series.Fbar : series.FishingMortality;
            (double, double?)[] path = [.. Plot.Pairs(series.Ssb.Select(spawners => spawners / each.Advice.TargetSsb), fishing.Select(rate => rate / target))];
            panel.Line(each.Marked, path, thickness: 1.25).Points(each.Marked, path[^1..], size: 4.5);
        }

        page.Show("path", $"The stock's path against its targets. A point marks the last year. {MeasureOfF}", chart);
    }

    public void ShowBenchmarks()
    {
        var rows = cases.SelectMany(each => each.Fit.Outlook!.Benchmarks.Select(point => (Case: each, Name: point.Key, Point: point.Value)));
        var table = Table.Of(rows);
        table.With("Case", row => row.Case.Cell);
        table.With("Reference point", row => Named(row.Name));
        table.With("F (per year)", row => Number(row.Point.FishingMortality));
        table.With("Spawning ratio", row => Fixed(row.Point.SpawningRatio, 3));
        table.With(Biomass.Heading("Spawning biomass"), row => Number(row.Point.Ssb));
        table.With(Biomass.Heading("Dead catch"), row => Number(row.Point.DeadCatch));
        table.With(Biomass.Heading("Landings"), row => IfAny(Number(row.Point.Landings)));
        string withoutCurve = model.Recruitment.HasCurve ? "" : " Recruits do not depend on their parents here, so MSY is only the greatest yield per recruit.";
        page.Show("benchmarks", $"Reference points: the equilibrium at each target. {MeasureOfF}{withoutCurve}", table);
    }

    public void ShowOptions()
    {
        var table = Table.Of(cases.SelectMany(each => each.Fit.Outlook!.CatchOptions.Select(option => (Case: each, Name: option.Key, Option: option.Value))));
        int year = all[0].Advice.Year;
        table.With("Case", row => row.Case.Cell);
        table.With("Option", row => Named(row.Name));
        table.With("F (per year)", row => Number(row.Option.FishingMortality));
        table.With(Biomass.Heading("Dead catch"), row => Number(row.Option.DeadCatch));
        table.With(Biomass.Heading($"Spawning biomass in {year}"), row => Number(row.Option.Ssb));
        table.With(Biomass.Heading($"In {year + 1}"), row => Number(row.Option.NextSsb));
        table.With("Change (%)", row => Signed(100 * ((row.Option.NextSsb / row.Option.Ssb) - 1), 1) with { CsvFormat = "F1" });
        page.Show("catch-options", $"Catch options for {year}. {MeasureOfF}", table);
    }

    public void ShowForecast()
    {
        Chart chart = NewChart();
        Draw(chart.Panel("", "Year", Biomass.Heading("Spawning biomass")), step => (step.Ssb, step.SsbSe));
        Draw(chart.Panel("", "Year", Biomass.Heading("Dead catch")), step => (step.DeadCatch, step.DeadCatchSe));
        page.Show("forecast", "The projection under the advice, with a 95% band for the first case. It allows for estimation error and for future recruitment.", chart);

        var table = Table.Of(cases.SelectMany(each => each.Fit.Outlook!.Years.Select(year => (Case: each, Step: year))));
        table.With("Case", row => row.Case.Cell);
        table.With("Year", row => Exact(row.Step.Year));
        table.With(Biomass.Heading("Spawning biomass"), row => Number(row.Step.Ssb));
        table.With("Its SE", row => Number(row.Step.SsbSe) with { CsvFormat = "G3" });
        table.With("Share of unfished spawners", row => Fixed(row.Step.Depletion, 3));
        table.With(Biomass.Heading("Overfishing limit"), row => IfAny(Number(row.Step.OverfishingLimit)));
        table.With(Biomass.Heading("Dead catch"), row => Number(row.Step.DeadCatch));
        table.With("The catch's SE", row => Number(row.Step.DeadCatchSe < 1e-4 * row.Step.DeadCatch ? 0 : row.Step.DeadCatchSe) with { CsvFormat = "G3" });
        table.With(Biomass.Heading("Landings"), row => IfAny(Number(row.Step.Landings)));
        page.Show("forecast", "The projection by year, with expected recruits. The catches follow the control rule, and any that are stated.", table);
    }

    private static Cell Named(string name) => new(name == "msy" ? "MSY" : name.Replace('_', ' ')) { CsvText = name };

    private Chart NewChart() => new(all[0].Marked, cases.Select(each => each.Marked));

    private void Draw(Panel panel, Func<ForecastStep, (double Value, double? Error)> figure)
    {
        foreach (NamedFit each in cases.Take(Chart.MostSeries).Where(each => each.Fit.Outlook!.Years.Count > 1))
        {
            var years = each.Fit.Outlook!.Years.Select(step => (step.Year, Figure: figure(step))).ToArray();
            if (each == all[0])
            {
                panel.Band(each.Marked, years.Select(year => AssessmentParts.BandAt((year.Year, year.Figure.Value, year.Figure.Error ?? double.NaN))));
            }

            panel.FromZero().Line(each.Marked, years.Select(year => ((double)year.Year, (double?)year.Figure.Value)), marked: true);
        }
    }

    private void DrawChanges(NamedFit[] limited)
    {
        IEnumerable<IntervalRow> Rows(Func<CatchAdvice, Change?> changeOf)
        {
            foreach (NamedFit each in limited)
            {
                Change? change = changeOf(each.Advice);
                yield return new IntervalRow(each.Marked, change?.Percent, change?.LowPercent, change?.HighPercent) { IsDoubtful = each.Doubt is not null };
            }
        }

        Chart chart = IntervalRows.NewChart();
        if (limited.Length > 1)
        {
            chart.AddIntervals("", "Change in the overfishing limit (%)", Rows(advice => advice.OverfishingLimitChange), guide: 0);
            chart.AddIntervals("", "Change in the share of unfished spawners (%)", Rows(advice => advice.DepletionChange), guide: 0);
        }

        page.Show("status", "The change from the first case, with 95% intervals.", chart);
    }
}
