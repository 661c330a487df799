using MathNet.Numerics.Statistics;

namespace AgeDsl.Reports;

/// <summary>The residuals of each set of data, with the cases side by side.</summary>
/// <param name="sets">For each set of data, the cases that have fitted it.</param>
internal sealed class ResidualParts(Page page, FittedData[][] sets)
{
    private const string More = "more than predicted";
    private const string Fewer = "fewer";
    private const double Largest = 4;
    private const double LargestInMean = 10;
    private const double LeastDrawn = 0.5;

    private IEnumerable<string> CaseNames => sets.SelectMany(set => set).Select(each => each.Case.Marked).Distinct();

    public void Show()
    {
        ShowMeans();
        ShowSeries();
        foreach (FittedData[] set in sets.Where(set => set[0].HasBins))
        {
            var chart = new Chart(order: [More, Fewer]) { Columns = 2 };
            foreach (FittedData each in set)
            {
                DrawDiscs(chart.Panel($"{each.Case.Label}: Pearson", "Year", each.BinHeading), each, value => value.Pearson);
                DrawDiscs(chart.Panel($"{each.Case.Label}: one step ahead", "Year", each.BinHeading), each, value => value.OneStepAhead);
            }

            string caption = $"The residuals of '{page.Words.CompoundLabel(set[0].Data.Name)}'. The largest disc stands for 4 or more, and those below 0.5 are not drawn.";
            page.Show($"residuals-{set[0].Data.Name}", caption, chart);
        }

        ShowSummary();
    }

    private static void DrawDiscs(Panel panel, FittedData each, Func<FittedValue, double> residual)
    {
        IEnumerable<(double, double, double)> Discs(int sign) => each.Values
            .Where(value => sign * residual(value) >= LeastDrawn)
            .Select(value => (value.Year, value.Bin, Math.Min(Largest, sign * residual(value))));

        panel.Bubbles(More, Discs(1), Largest, largestRadius: 5);
        panel.Bubbles(Fewer, Discs(-1), Largest, largestRadius: 5);
    }

    private void ShowMeans()
    {
        var chart = new Chart(CaseNames.FirstOrDefault(), CaseNames);
        foreach (FittedData[] set in sets.Where(set => set[0].HasBins))
        {
            Panel panel = chart.Panel(page.Words.CompoundLabel(set[0].Data.Name), set[0].BinHeading, "Mean Pearson residual").Guide(0);
            foreach (FittedData each in set.Take(Chart.MostSeries))
            {
                var bins = each.Values.Where(value => double.IsFinite(value.Pearson)).GroupBy(value => value.Bin).OrderBy(bin => bin.Key);
                panel.Line(each.Case.Marked, bins.Select(bin => (bin.Key, (double?)bin.Average(value => Math.Clamp(value.Pearson, -LargestInMean, LargestInMean)))));
            }
        }

        string caption = $"The mean residual in each bin, by case. None counts as larger than {Exact(LargestInMean)}. "
            + "A pattern that one case has and another lacks is explained by what differs between them.";
        page.Show("residual-means", caption, chart);
    }

    private void ShowSeries()
    {
        var chart = new Chart(CaseNames.FirstOrDefault(), CaseNames);
        foreach (FittedData[] set in sets.Where(set => !set[0].HasBins))
        {
            Panel panel = chart.Panel(page.Words.CompoundLabel(set[0].Data.Name), "Year", "Residual").Guide(0);
            foreach (FittedData each in set.Take(Chart.MostSeries))
            {
                panel.Points(each.Case.Marked, each.Values.Select(value => (value.Year, (double?)value.OneStepAhead)), size: 2.5);
            }
        }

        page.Show("residuals", "The one-step-ahead residuals of each series.", chart);
    }

    private void ShowSummary()
    {
        static double[] Known(FittedData each) => [.. each.Values.Select(value => value.OneStepAhead).Where(double.IsFinite)];

        TableOf<FittedData> table = Table.Of(sets.SelectMany(set => set));
        table.With("Data", each => page.Words.CompoundCellOf(each.Data.Name));
        table.With("Case", each => each.Case.Cell);
        table.With("Residuals", each => Known(each).Length);
        table.With("Mean", each => Fixed(Known(each).Mean(), 2) with { CsvFormat = "F2" });
        table.With("SD", each => Fixed(Known(each).StandardDeviation(), 2) with { CsvFormat = "F2" });
        page.Show("residual-summary", "The one-step-ahead residuals. Under the right model and weights their mean is near 0 and their SD near 1.", table);
    }
}
