namespace AgeDsl.Reports;

internal sealed class CatchAtAgePresenter() : Presenter<CatchAtAgeStudy, CatchAtAgeResult>("Catch-at-age assessment")
{
    private const int MostCasesInWords = 4;

    protected override void Present(Page page, CatchAtAgeStudy study, CatchAtAgeResult result)
    {
        KeyValuePair<string, AssessmentCase>[] cases = [.. result.Cases];
        page.Findings.AddRange(Findings(cases));
        page.WarnOf(cases);
        page.Describe(study.Model, study.Cases, result.Cases.Values, study.StartCount);

        double best = cases.Select(each => each.Value.Objective).Where(double.IsFinite).DefaultIfEmpty().Min();
        page.Show("advice",
            $"The catch limit for {cases[0].Value.Advice.Year}. Its interval allows for estimation error, and for the uncertainty of a fitted error model, but not for future recruitment.", Table.Of(
            cases,
            ("Case", each => each.Key + (each.Value.Converged ? "" : " (FAILED)")),
            ("Catch limit", each => Number(each.Value.Advice.CatchLimit)),
            ("Change (%)", each => cases.Length == 1 ? "" : Signed(Fixed(each.Value.Advice.ChangePercent, 1))),
            ("95% interval", each => Interval(each.Value.Advice)),
            ("Target F", each => Number(each.Value.Advice.FishingMortality)),
            ("F40", each => Number(each.Value.Advice.F40)),
            ("B40", each => Number(each.Value.Advice.B40)),
            ("Last spawning biomass", each => Number(each.Value.Series.Ssb[^1]))));
        ShowLimits(page, cases);
        page.ShowComponents(cases, best);
        page.ShowHistories(cases);
        page.ShowSelectivity(cases);
        page.ShowFits(cases);
        ShowRetrospective(page, cases);
        page.ShowEstimates(cases);
    }

    protected override IEnumerable<Headline> Headlines(CatchAtAgeResult result) => result.Cases.Select(each => new Headline(
        each.Key, ("Catch limit", Number(each.Value.Advice.CatchLimit)), ("Last spawning biomass", Number(each.Value.Series.Ssb[^1])),
        ("Objective", Fixed(each.Value.Objective, 2))));

    private static string Interval(CatchAdvice advice) => double.IsFinite(advice.High ?? double.NaN)
        ? $"{Number(advice.Low)} to {Number(advice.High)}"
        : "none";

    private static IEnumerable<string> Findings(KeyValuePair<string, AssessmentCase>[] cases)
    {
        (string first, AssessmentCase baseline) = cases[0];
        KeyValuePair<string, AssessmentCase>[] others = [.. cases.Skip(1).Where(each => each.Value.Converged && baseline.Converged)];
        static Cell Change(KeyValuePair<string, AssessmentCase> each) => Signed(Fixed(each.Value.Advice.ChangePercent, 1));
        foreach (KeyValuePair<string, AssessmentCase> each in others.Take(others.Length <= MostCasesInWords ? others.Length : 1))
        {
            CatchAdvice advice = each.Value.Advice;
            yield return $"Under '{each.Key}' the catch limit changes by {Change(each)}% from '{first}', to {Number(advice.CatchLimit)} (95% interval {Interval(advice)})."
                + (advice.LogSeFromErrorModel is { } error
                    ? $" The uncertainty of the fitted error model alone gives it a standard error of {Fixed(100 * error, 1)}%."
                    : "");
        }

        if (others.Length > MostCasesInWords && others.OrderBy(each => each.Value.Advice.ChangePercent).ToArray() is [var lowest, .., var highest])
        {
            yield return $"Over all cases the change runs from {Change(lowest)}% ('{lowest.Key}') to {Change(highest)}% ('{highest.Key}').";
        }

        yield return baseline.Converged
            ? $"Under '{first}' the catch limit for {baseline.Advice.Year} is {Number(baseline.Advice.CatchLimit)} (95% interval {Interval(baseline.Advice)}) at F = {Number(baseline.Advice.FishingMortality)}. "
                + $"Spawning biomass in {baseline.Series.Year[^1]} is {Number(baseline.Series.Ssb[^1])}, against a B40 of {Number(baseline.Advice.B40)}."
            : $"The fit of '{first}' failed, so it gives no advice{(cases.Length > 1 ? " and no baseline for the other cases" : "")}.";
        if (cases.Where(each => each.Value is { Converged: true, Retrospective: not null }).ToArray() is [_, ..] peeled)
        {
            yield return $"Mohn's rho for spawning biomass is {Join(peeled.Select(each => $"{Signed(Fixed(each.Value.Retrospective!.MohnsRho, 2))} under '{each.Key}'"))}.";
        }

        if (cases.Where(each => each.Value.Converged).OrderBy(each => each.Value.Objective).ToArray() is [var best, var next, ..])
        {
            yield return $"'{best.Key}' has the lowest objective, {Fixed(next.Value.Objective - best.Value.Objective, 1)} below that of '{next.Key}'.";
        }
    }

    private static void ShowLimits(Page page, KeyValuePair<string, AssessmentCase>[] cases)
    {
        var chart = new Chart(cases[0].Key, cases.Select(each => each.Key));
        Panel panel = chart.Panel("", "Case, in the order of the table", "Catch limit").FromZero()
            .Categories([.. cases.Select((_, index) => $"{index + 1}")]).Guide(cases[0].Value.Advice.CatchLimit);
        foreach ((int index, (string name, AssessmentCase fit)) in cases.Index().Where(each => cases.Length > 2 && each.Item.Value.Converged))
        {
            panel.Bars(name, [(index, fit.Advice.Low ?? double.NaN, fit.Advice.High ?? double.NaN)]).Points(name, [(index, fit.Advice.CatchLimit)], size: 5);
        }

        page.Show("advice", "The catch limit by case, with 95% intervals.", chart);
    }

    private static void ShowRetrospective(Page page, KeyValuePair<string, AssessmentCase>[] cases)
    {
        var chart = new Chart("all years");
        foreach ((string name, AssessmentCase fit) in cases.Where(each => each.Value is { Converged: true, Retrospective: not null }))
        {
            Panel panel = chart.Panel($"{name}: rho {Signed(Fixed(fit.Retrospective!.MohnsRho, 2))}", "Year", "Spawning biomass")
                .FromZero().Line("all years", Plot.Pairs(fit.Series.Year, fit.Series.Ssb));
            foreach (IReadOnlyList<double> peel in fit.Retrospective.Ssb.Where(peel => peel.Count > 0))
            {
                panel.Line($"to {fit.Series.Year[peel.Count - 1]}", Plot.Pairs(fit.Series.Year, peel));
            }
        }

        page.Show("retrospective",
            "The retrospective analysis. Mohn's rho is the mean relative difference of each shorter fit's last value from the full fit.", chart);
    }
}
