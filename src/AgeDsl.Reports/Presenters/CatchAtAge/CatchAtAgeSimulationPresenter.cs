namespace AgeDsl.Reports;

internal sealed class CatchAtAgeSimulationPresenter() : Presenter<CatchAtAgeSimulationStudy, CatchAtAgeSimulationResult>("Simulation test")
{
    public const string Truth = "truth";

    protected override void Present(Page page, CatchAtAgeSimulationStudy study, CatchAtAgeSimulationResult result)
    {
        NamedFit[] estimators = NamedFit.AllOf(result.Cases, page.Words);
        page.Findings.AddRange(new SimulationFindings(study, result, page.Words).All(estimators));
        page.Warnings.AddRange(NamedFit.WarningsOf(estimators));
        foreach ((string name, EstimatorPerformance performance) in result.Replicates.Where(each => each.Value.Failed > 0))
        {
            page.Warnings.Add($"{performance.Failed} of {study.Replicates} fits of {page.Words.Quoted(name)} did not converge. "
                + "Its errors describe only the others.");
        }

        Assume(page, study, result);
        ShowEffectSize(page, study.EffectSize, result.EffectSize);
        new ReplicateParts(page, result).Show(hasOneTruth: !study.ProcessError);
        ShowExactData(page, result, estimators);

        page.IsInDetail = estimators.Length > 0;
        new AssessmentParts(page, estimators).ShowEstimates();
        if (estimators.Length == 0)
        {
            page.AttachData(result.Example);
            page.Attach("simulated.truth", "The truth behind those data.", AssessmentParts.SeriesTable([new(Truth, result.ExampleTruth)], page.Words));
            page.ShowTrueError([new("", result)]);
        }
    }

    protected override IEnumerable<Headline> Headlines(CatchAtAgeSimulationResult result, Vocabulary words) => result.Cases.Select(
        each => new Headline(each.Key, SimulationFindings.Errors(each.Value, result.Truth)) { Doubt = NamedFit.DoubtOf(each.Value) });

    protected override void Compare(Page page, IReadOnlyList<Labelled<CatchAtAgeSimulationResult>> runs)
    {
        foreach ((int index, string name) in runs[0].Result.Cases.Keys.Index())
        {
            IEnumerable<NamedFit> fits = runs.Take(Chart.MostSeries).Select(run => new NamedFit(name, run.Label, run.Result.Cases[name]));
            string caption = $"The estimates of {page.Words.Quoted(name)} from exact data in each run, against the truth of the first.";
            page.Show($"varied-{index + 1}", caption, TrajectoryCharts.Of(runs[0].Result.Truth, fits, page.Words));
        }

        page.IsInDetail = true;
        page.ShowTrueError(runs);
    }

    private static void Assume(Page page, CatchAtAgeSimulationStudy study, CatchAtAgeSimulationResult result)
    {
        page.Note("simulation", "The data are simulated.");
        page.Describe(study.Model, study.Estimators.Prepend(new(Truth, study.Truth)), result.Cases.Values, study.StartCount);
        page.Describe(result.TrueErrorModels, year: null);

        string sampled = Join(study.SamplingError.Select(kind => Words.Of(kind)));
        string deviations = study.ProcessError ? "drawn for each" : "0";
        string replicates = $"{(Cell)study.Replicates}, with sampling error in {sampled}; the truth's deviations are {deviations}";
        page.Assume("Replicates", study.Replicates == 0 ? "none: the data are their expected values" : replicates);
    }

    private static void ShowEffectSize(Page page, EffectSizeSearch? search, EffectSize? effect)
    {
        const string FalseTrend = "False trend in abundance (%)";
        if (search is null || effect is null)
        {
            return;
        }

        string parameter = Capitalised(page.Words.Label(search.Parameter));
        (double X, double? Y)[] trials = [.. Plot.Pairs(effect.Tried, effect.FalseTrendPercent).Order()];
        double threshold = Math.CopySign(search.Threshold, effect.TrendAfterPercent ?? 1);

        var chart = new Chart();
        Panel panel = chart.Panel("", parameter, FalseTrend).Guide(threshold).Points("", trials);
        panel.Published((page.Published("effect_size.value"), threshold));
        page.Show("effect-size", "The search for the effect size. The dashed line is the threshold.", chart);

        Table table = Table.Of(trials).With(parameter, trial => Exact(trial.X)).With(FalseTrend, trial => Signed(trial.Y, 1));
        page.Show("effect-size", "The search for the effect size.", table);
    }

    private static void ShowExactData(Page page, CatchAtAgeSimulationResult result, NamedFit[] estimators)
    {
        string caption = estimators.Length > 0 ? "Estimates from exact data against the truth." : "The true stock, without any deviations that a replicate draws.";
        page.Show("exact", caption, TrajectoryCharts.Of(result.Truth, estimators, page.Words));

        TableOf<NamedFit> table = Table.Of(estimators);
        table.With("Estimator", each => each.Cell);
        table.With("Fit", each => each.Doubt ?? "");
        foreach ((int index, var error) in estimators.Take(1).SelectMany(first => SimulationFindings.Errors(first.Fit, result.Truth)).Index())
        {
            table.With(error.Quantity, each => SimulationFindings.Errors(each.Fit, result.Truth)[index].Value);
        }

        page.Show("exact", "The error of each estimator on exact data.", table);

        IEnumerable<NamedState> states = estimators.Select(each => each.State).Prepend(new(Truth, result.Truth));
        page.Attach("series", "The series as a table.", AssessmentParts.SeriesTable(states, page.Words));
    }
}
