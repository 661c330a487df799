using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

internal sealed class CatchAtAgeSimulationPresenter() : Presenter<CatchAtAgeSimulationStudy, CatchAtAgeSimulationResult>("Simulation test")
{
    private const string Truth = "truth";

    protected override void Present(Page page, CatchAtAgeSimulationStudy study, CatchAtAgeSimulationResult result)
    {
        KeyValuePair<string, AssessmentCase>[] cases = [.. result.Cases];
        page.Note("simulation", "The data are simulated.");
        page.Findings.AddRange(result.EffectSize is { } effect ? [Effect(effect, study.EffectSize!, cases[0].Key)] : []);
        page.Findings.AddRange(result.Replicates.Select(each => OverReplicates(each.Key, each.Value, study.Replicates)));
        page.Findings.AddRange(cases.Select(each => OnExactData(each.Key, each.Value, result.Truth))
            .DefaultIfEmpty("The data are generated, and no estimator is fitted to them."));
        page.WarnOf(cases);
        page.Warnings.AddRange(result.Replicates.Where(each => each.Value.Failed > 0).Select(
            each => $"{each.Value.Failed} of {study.Replicates} fits of '{each.Key}' did not converge. Its errors describe only the others."));
        page.Describe(study.Model, study.Estimators.Prepend(new(Truth, study.Truth)), result.Cases.Values, study.StartCount);
        page.Describe(result.TrueErrorModels, year: null);
        page.Assume("Replicates", study.Replicates == 0 ? "none: the data are their expected values"
            : $"{(Cell)study.Replicates}, with sampling error in {Join(study.SamplingError.Select(kind => Words.Of(kind)))}; the truth's deviations are {(study.ProcessError ? "drawn for each" : "0")}");

        Trajectories(page, "exact", "Estimates from exact data against the truth.", new Chart(Truth),
            [(Truth, result.Truth), .. cases.Where(each => each.Value.Converged).Select(each => (each.Key, (PopulationState)each.Value))]);
        page.Show("exact", "The error of each estimator on exact data, in percent.", Table.Of<KeyValuePair<string, AssessmentCase>>(
            cases,
            [("Estimator", each => each.Key), .. cases.Take(1).SelectMany(first => Errors(first.Value, result.Truth).Select((figure, index) =>
                (figure.Quantity, (Func<KeyValuePair<string, AssessmentCase>, Cell>)(each => Errors(each.Value, result.Truth)[index].Value))))]));
        page.Attach("series", "The series as a table.",
            AssessmentParts.SeriesTable([(Truth, result.Truth), .. cases.Select(each => (each.Key, (PopulationState)each.Value))]));
        ShowReplicates(page, study, result);
        page.Show("effect-size", "The search for the effect size.", Table.Of(
            result.EffectSize?.Tried.Zip(result.EffectSize.FalseTrendPercent).Order().ToArray() ?? [],
            (study.EffectSize?.Parameter ?? "", row => Exact(row.First)), ("False trend (%)", row => Signed(Fixed(row.Second, 1)))));
        page.ShowEstimates(cases);
        if (cases.Length == 0)
        {
            page.AttachData(result.Example);
            page.Attach("simulated.truth", "The truth behind those data.", AssessmentParts.SeriesTable([(Truth, result.ExampleTruth)]));
            page.Findings.Add($"The true catch limit behind them is {Number(result.ExampleTruth.Advice.CatchLimit)}.");
            ShowFirstAges(page, [("", result)]);
        }
    }

    protected override IEnumerable<Headline> Headlines(CatchAtAgeSimulationResult result) =>
        result.Cases.Select(each => new Headline(each.Key, Errors(each.Value, result.Truth)));

    protected override void Compare(Page page, IReadOnlyList<(string Label, CatchAtAgeSimulationResult Result)> runs)
    {
        ShowFirstAges(page, runs);
        foreach ((int index, string name) in runs[0].Result.Cases.Keys.Index())
        {
            Trajectories(
                page,
                $"varied-{index + 1}",
                $"The estimates of '{name}' from exact data in each run, against the truth of the first.",
                new Chart(Truth, runs.Select(run => run.Label)),
                [(Truth, runs[0].Result.Truth), .. runs.Take(Chart.MostSeries).Where(run => run.Result.Cases[name].Converged)
                    .Select(run => (run.Label, (PopulationState)run.Result.Cases[name]))]);
        }
    }

    private static (string Quantity, Cell Value)[] Errors(AssessmentCase fit, PopulationState truth)
    {
        Cell Error(Func<PopulationState, double?> figure) => fit.Converged ? Signed(Fixed(100 * ((figure(fit) / figure(truth)) - 1), 1)) : "failed";
        return
        [
            ("Error in the trend of abundance (%)", Error(state => state.Series.Abundance[^1] / state.Series.Abundance[0])),
            ("Error in last abundance (%)", Error(state => state.Series.Abundance[^1])),
            .. truth.Series.CarryingCapacity is null
                ? Array.Empty<(string, Cell)>()
                : [("Error in last capacity (%)", Error(state => state.Series.CarryingCapacity![^1]))],
            ("Error in mean M (%)", Error(state => state.NaturalMortality.Take(Math.Min(fit.Ages.Count, truth.Ages.Count)).Average())),
            ("Error in mean recruits (%)", Error(state => state.Series.Recruits.Average())),
            ("Error in the catch limit (%)", Error(state => state.Advice.CatchLimit)),
        ];
    }

    private static string Effect(EffectSize effect, EffectSizeSearch search, string estimator) => (effect.Value is { } value
        ? $"'{estimator}' shows a false trend of {Exact(search.Threshold)}% or more once {search.Parameter} reaches {Number(value)}."
        : $"'{estimator}' shows no false trend of {Exact(search.Threshold)}% for {search.Parameter} from {Exact(search.From)} to {Exact(search.To)}.")
        + (effect.FalseTrendPercent.Count(double.IsNaN) is > 0 and var failed
            ? $" {failed} fit(s) in that search did not converge, and count as showing none."
            : "");

    private static string OnExactData(string name, AssessmentCase fit, PopulationState truth)
    {
        static Cell Growth(PopulationState state) => Fixed(state.Series.Abundance[^1] / state.Series.Abundance[0], 2);
        return !fit.Converged ? $"On exact data, the fit of '{name}' failed."
            : $"On exact data, '{name}' has abundance ending at {Growth(fit)} times its first value (truly {Growth(truth)}), and its catch limit is {TooHigh(Errors(fit, truth)[^1].Value)}.";
    }

    private static string OverReplicates(string name, EstimatorPerformance performance, int replicates) =>
        performance.Figures.GetValueOrDefault("catch_limit") is not { } limit
        ? $"Over {replicates} replicates, '{name}' gave no catch limit."
        : $"Over {replicates} replicates, the median catch limit of '{name}' is {TooHigh(Fixed(limit.Error.Median, 0))} (90% between {Signed(Fixed(limit.Error.Low, 0))}% and {Signed(Fixed(limit.Error.High, 0))}%), "
            + $"and its 95% interval holds the truth {Fixed(limit.CoveragePercent, 0)}% of the time. Failed fits: {performance.Failed}; with rival optima: {performance.RivalOptima}; on a bound: {performance.OnBound}.";

    private static void Trajectories(Page page, string file, string caption, Chart chart, (string Name, PopulationState State)[] states)
    {
        foreach (string stock in states[0].State.Stocks.Keys.DefaultIfEmpty(""))
        {
            string title = stock.Length == 0 ? "" : $"Stock {stock}";
            bool hasCapacity = states[0].State.Series.CarryingCapacity is not null;
            (Panel abundance, Panel second) = (chart.Panel(title, "Year", "Abundance").FromZero(),
                chart.Panel(title, "Year", hasCapacity ? "Carrying capacity" : "Recruits").FromZero());
            Panel mortality = chart.Panel(title, "Age", "Natural mortality").FromZero();
            foreach ((string name, PopulationState whole) in states.Reverse())
            {
                StockState state = whole.Stocks.GetValueOrDefault(stock, whole);
                abundance.Line(name, Plot.Pairs(state.Series.Year, state.Series.Abundance));
                second.Line(name, Plot.Pairs(state.Series.Year, state.Series.CarryingCapacity ?? state.Series.Recruits));
                mortality.Line(name, Plot.Pairs(state.Ages, state.NaturalMortality));
            }
        }

        page.Show(file, caption, chart);
    }

    // What the true error does: to the mean reading over the years, and to the first sample of ages.
    private static void ShowFirstAges(Page page, IReadOnlyList<(string Label, CatchAtAgeSimulationResult Result)> runs)
    {
        var chart = new Chart(order: runs.Select(run => run.Label));
        Observation? FirstAges(CatchAtAgeSimulationResult result) => result.Example.FirstOrDefault(data => data.Predicted.Axes[^1].Dimension == Dimension.Bin);
        int age = runs[0].Result.Truth.Ages[runs[0].Result.Truth.Ages.Count / 2];
        Panel bias = chart.Panel($"True age {age}", "Year", "Mean reading over true age");
        Panel shares = chart.Panel(FirstAges(runs[0].Result) is { } sample ? $"{sample.Name}, {sample.Predicted.Axes[0].Values[0]}" : "", "Read age", "Share")
            .FromZero();
        foreach ((string label, CatchAtAgeSimulationResult result) in runs.Take(Chart.MostSeries))
        {
            bias.Line(label, result.Truth.Series.Year.Select(
                year => ((double)year, (result.TrueErrorModels is [var model, ..] ? model.InForce(year) as CurveErrorModel : null)?.Mean.At(age, year) / age)));
            if (FirstAges(result) is { } data)
            {
                (Axis bins, int rows) = (data.Predicted.Axes[^1], data.Observed.Sizes.Length / data.Predicted.Axes[0].Count);
                double[] fish = [.. bins.Values.Select(
                    (_, bin) => Enumerable.Range(0, rows).Sum(row => data.Observed.Sizes[row] * data.Observed.Values[(row * bins.Count) + bin]))];
                shares.Line(label, Plot.Pairs(bins.Values, fish.Select(count => count / fish.Sum())));
            }
        }

        page.Show("true-error", "The true ageing bias over the years, and the first sample of ages.", chart);
    }

    private static void ShowReplicates(Page page, CatchAtAgeSimulationStudy study, CatchAtAgeSimulationResult result)
    {
        string[] figures = [.. result.Replicates.Values.SelectMany(performance => performance.Figures.Keys).Distinct()];
        var boxes = new Chart(Truth, result.Replicates.Keys);
        var none = new RelativeError(double.NaN, double.NaN, double.NaN, double.NaN, double.NaN, double.NaN);
        boxes.AddBoxPlots(
            "", "", [.. figures.Select(name => name.Replace("natural_mortality", "M", StringComparison.Ordinal)
                .Replace("carrying_", "", StringComparison.Ordinal).Replace("abundance", "N", StringComparison.Ordinal).Replace('_', ' '))],
            [.. result.Replicates.Select(
                each => (each.Key, (IReadOnlyList<RelativeError>)[.. figures.Select(name => each.Value.Figures.GetValueOrDefault(name)?.Error ?? none)]))]);
        page.Show("replicates", "Relative error over the replicates. A box holds half of them and its whiskers 90%; the axis stops at 100%.", boxes);
        page.Show("replicates", "The same in percent, with how often the 95% interval holds the truth.", Table.Of(
            result.Replicates.SelectMany(each => each.Value.Figures.Select(figure => (Estimator: each.Key, Name: figure.Key, Figure: figure.Value))),
            ("Estimator", row => row.Estimator),
            ("Figure", row => row.Name),
            ("5%", row => Signed(Fixed(row.Figure.Error.Low, 0))),
            ("Median", row => Signed(Fixed(row.Figure.Error.Median, 0))),
            ("95%", row => Signed(Fixed(row.Figure.Error.High, 0))),
            ("Coverage (%)", row => Fixed(row.Figure.CoveragePercent, 0)),
            ("Fits with an interval", row => row.Figure.Intervals)));

        // With process error each replicate has another truth.
        var bands = new Chart(Truth, result.Replicates.Keys);
        foreach (var stock in result.Replicates.Where(_ => !study.ProcessError)
            .SelectMany(each => each.Value.Abundance.Select(own => (Estimator: each.Key, Stock: own.Key, Points: own.Value))).GroupBy(each => each.Stock))
        {
            StockSeries truth = result.Truth.Stocks.GetValueOrDefault(stock.Key, result.Truth).Series;
            Panel panel = bands.Panel(result.Truth.Stocks.Count == 0 ? "" : $"Stock {stock.Key}", "Year", "Abundance")
                .FromZero().Line(Truth, Plot.Pairs(truth.Year, truth.Abundance));
            foreach ((string name, _, Envelope points) in stock)
            {
                panel.Band(name, truth.Year.Zip(points.Low, points.High).Select(year => ((double)year.First, (double?)year.Second, (double?)year.Third)))
                    .Line(name, Plot.Pairs(truth.Year, points.Median));
            }
        }

        page.Show("abundance", "Estimated abundance over the replicates: the median, and the band that holds 90%.", bands);
    }
}
