using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

/// <summary>A simulated truth, and what is made of it.</summary>
internal static class TrajectoryCharts
{
    private const string Truth = CatchAtAgeSimulationPresenter.Truth;

    /// <summary>For each stock, the estimates against the truth.</summary>
    public static Chart Of(PopulationState truth, IEnumerable<NamedFit> fits, Vocabulary words)
    {
        NamedState[] estimates = [.. fits.Where(each => each.Fit.Converged).Select(each => each.State)];
        string renewal = words.Numbers.Heading(truth.Series.CarryingCapacity is null ? "Recruits" : "Carrying capacity");
        var chart = new Chart(Truth, estimates.Select(each => each.Name.Text));
        foreach (string stock in truth.Stocks.Keys.DefaultIfEmpty(""))
        {
            string title = TitleOf(stock, words);
            Panel abundance = chart.Panel(title, "Year", words.Numbers.Heading("Abundance")).FromZero();
            Panel renewals = chart.Panel(title, "Year", renewal).FromZero();
            Panel mortality = chart.Panel(title, "Age (years)", "Natural mortality (per year)").FromZero();
            foreach ((Cell name, PopulationState whole) in estimates.Append(new(Truth, truth)))
            {
                StockState state = whole.Stocks.GetValueOrDefault(stock, whole);
                abundance.Line(name.Text, Plot.Pairs(state.Series.Year, state.Series.Abundance));
                renewals.Line(name.Text, Plot.Pairs(state.Series.Year, state.Series.CarryingCapacity ?? state.Series.Recruits));
                mortality.Line(name.Text, Plot.Pairs(state.Ages, state.NaturalMortality));
            }
        }

        return chart;
    }

    public static string TitleOf(string stock, Vocabulary words) => stock.Length == 0 ? "" : $"Stock {words.Label(stock)}";

    /// <summary>What the true error does: to the mean reading over the years, and to the first sample of ages.</summary>
    public static void ShowTrueError(this Page page, IReadOnlyList<Labelled<CatchAtAgeSimulationResult>> runs)
    {
        IReadOnlyList<int> ages = runs[0].Result.Truth.Ages;
        int age = ages[ages.Count / 2];
        Observation? sample = FirstAges(runs[0].Result);
        string title = sample is null ? "" : $"{page.Words.CompoundLabel(sample.Name)}, {sample.Predicted.Axes[0].First}";

        var chart = new Chart(order: runs.Select(run => run.Label));
        Panel bias = chart.Panel($"True age {age}", "Year", "Mean reading over true age");
        Panel shares = chart.Panel(title, "Read age (years)", "Share").FromZero();
        foreach ((string label, CatchAtAgeSimulationResult result) in runs.Take(Chart.MostSeries))
        {
            IReadOnlyList<int> years = result.Truth.Series.Year;
            bias.Line(label, Plot.Pairs(years, years.Select(year => MeanReading(result, age, year) / age)));
            if (FirstAges(result) is { } data)
            {
                shares.Line(label, Plot.Pairs(data.Predicted.Axes[^1].Values, FirstShares(data)));
            }
        }

        page.Show("true-error", "The true ageing bias over the years, and the first sample of ages.", chart);
    }

    private static Observation? FirstAges(CatchAtAgeSimulationResult result) =>
        result.Example.FirstOrDefault(data => data.Predicted.Axes[^1].Dimension == Dimension.Bin);

    private static double? MeanReading(CatchAtAgeSimulationResult result, int age, int year) =>
        result.TrueErrorModels is [var model, ..] && model.InForce(year) is CurveErrorModel curves ? curves.Mean.At(age, year) : null;

    private static IEnumerable<double> FirstShares(Observation data)
    {
        IEnumerable<int> bins = Enumerable.Range(0, data.Predicted.Axes[^1].Count);
        double[] fish = [.. bins.Select(bin => FittedData.Fish(data, data.Observed.Values, year: 0, bin))];
        return fish.Select(count => count / fish.Sum());
    }
}
