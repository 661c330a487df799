namespace AgeDsl.Reports;

internal sealed class CatchAtAgePresenter() : Presenter<CatchAtAgeStudy, CatchAtAgeResult>("Catch-at-age assessment")
{
    protected override void Present(Page page, CatchAtAgeStudy study, CatchAtAgeResult result)
    {
        NamedFit[] cases = NamedFit.AllOf(result.Cases, page.Words);
        bool hasOwnSpawningTime = study.Model.Advice.SpawningTime is { } time && time != study.Model.SpawningTime;
        page.Findings.AddRange(new AssessmentFindings(cases, page.Words.Biomass) { HasOwnSpawningTime = hasOwnSpawningTime }.All());
        page.Findings.AddRange(study.Model.Fbar is null ? [] : new StatusFindings(cases, page.Words.Biomass).OfLastYear());
        page.Warnings.AddRange(NamedFit.WarningsOf(cases));
        page.Describe(study.Model, study.Cases, result.Cases.Values, study.StartCount);

        var parts = new AssessmentParts(page, cases);
        var outlook = new OutlookParts(page, cases, study.Model);
        outlook.ShowStatus();
        DrawLimits(page, cases);
        ListLimits(page, cases);
        parts.ShowSpawners();
        parts.ShowComponents();

        page.IsInDetail = true;
        outlook.ShowPath();
        outlook.ShowBenchmarks();
        outlook.ShowOptions();
        outlook.ShowForecast();
        parts.ShowOtherHistories(study.Model.Fbar);
        new AtAgeParts(page, cases).Show();
        parts.ShowSelectivity();
        FittedData[][] fits = FittedData.AllOf(cases);
        new FitParts(page, fits).Show();
        new ResidualParts(page, fits).Show();
        new RefitParts(page, cases).Show();
        parts.ShowEstimates();
    }

    protected override IEnumerable<Headline> Headlines(CatchAtAgeResult result, Vocabulary words)
    {
        foreach ((string name, AssessmentCase fit) in result.Cases)
        {
            (string, Cell) limit = (words.Biomass.Heading("Catch limit"), Number(fit.Advice.CatchLimit));
            (string, Cell) spawners = (words.Biomass.Heading("Last spawning biomass"), Number(fit.Series.Ssb[^1]));
            yield return new Headline(name, limit, spawners, ("Objective", Fixed(fit.Objective, 2))) { Doubt = NamedFit.DoubtOf(fit) };
        }
    }

    private static void DrawLimits(Page page, NamedFit[] cases)
    {
        IntervalRow Row(NamedFit each, string key, double? value, double? low, double? high) => new(each.Marked, value, low, high)
        {
            Published = page.Published($"cases.{each.Name}.advice.{key}"),
            IsDoubtful = each.Doubt is not null,
        };
        IntervalRow Limit(NamedFit each) => Row(each, "catch_limit", each.Advice.CatchLimit, each.Advice.Low, each.Advice.High);
        IntervalRow Change(NamedFit each) =>
            Row(each, "change_percent", each.Advice.ChangePercent, each.Advice.ChangeLowPercent, each.Advice.ChangeHighPercent);

        Chart chart = IntervalRows.NewChart();
        if (cases.Length > 1)
        {
            chart.AddIntervals("", "Change in the catch limit (%)", cases.Select(Change), guide: 0);
            chart.AddIntervals("", page.Words.Biomass.Heading("Catch limit"), cases.Select(Limit), cases[0].Advice.CatchLimit);
        }

        page.Show("advice", "The catch limit by case, with 95% intervals. A dashed line marks the first case.", chart);
    }

    private static void ListLimits(Page page, NamedFit[] cases)
    {
        Unit biomass = page.Words.Biomass;
        TableOf<NamedFit> table = Table.Of(cases);
        table.With("Case", each => each.Cell);
        table.With("Fit", each => each.Fit.Converged ? each.Doubt ?? "" : "FAILED");
        table.With(biomass.Heading("Catch limit"), each => Number(each.Advice.CatchLimit));
        table.With("95% low", each => Number(each.Advice.Low));
        table.With("95% high", each => Number(each.Advice.High));
        table.With("Change (%)", each => cases.Length == 1 ? "" : Signed(each.Advice.ChangePercent, 1));
        table.With("Change, 95% low", each => IfAny(Signed(each.Advice.ChangeLowPercent, 1)));
        table.With("Change, 95% high", each => IfAny(Signed(each.Advice.ChangeHighPercent, 1)));
        table.With("Advised F (per year)", each => Number(each.Advice.FishingMortality));
        table.With("F40 (per year)", each => Number(each.Advice.F40));
        table.With(biomass.Heading("B40"), each => Number(each.Advice.B40));
        table.With(biomass.Heading("Last spawning biomass"), each => Number(each.Fit.Series.Ssb[^1]));

        string caption = $"The catch limit for {cases[0].Advice.Year}. Its interval allows for estimation error, "
            + "and for the uncertainty of a fitted error model, but not for future recruitment.";
        string change = cases.Length > 1 ? " That of a change allows for the sampling error that both cases share." : "";
        page.Show("advice", caption + change, table);
    }
}
