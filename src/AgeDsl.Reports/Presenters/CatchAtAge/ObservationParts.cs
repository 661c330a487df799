using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

/// <summary>A population model's data: beside the fit, or as tables that another scenario can read.</summary>
internal static class ObservationParts
{
    private const int MostPanels = 12;
    private const string Observed = "observed";
    private const string More = "more than predicted";
    private const string Fewer = "fewer";
    private const string Bin = "Age or length";

    /// <summary>For the first case, and the one with the same data and weights that fits best.</summary>
    public static void ShowFits(this Page page, NamedFit[] cases)
    {
        NamedFit[] converged = [.. cases.Where(each => each.Fit.Converged)];
        if (converged is not [var first, ..])
        {
            return;
        }

        NamedFit best = converged.Where(each => CaseComparison.AreComparable(each.Fit, first.Fit)).MinBy(each => each.Fit.Objective)!;
        var series = new Chart(Observed);
        var totals = new Chart(Observed);
        var residuals = new Chart(order: [More, Fewer]) { Columns = 2 };
        foreach ((int index, Observation data) in first.Fit.Observations.Take(MostPanels).Index())
        {
            string title = page.Words.CompoundLabel(data.Name);
            Panel panel = data.Sd is null ? totals.Panel(title, Bin, "Share over all years") : series.Panel(title, "Year", "Amount");
            DrawObserved(panel.FromZero(), data);
            foreach (NamedFit each in new[] { first, best }.Distinct())
            {
                Observation own = each.Fit.Observations[index];
                panel.Line(each.Marked, Plot.Pairs(own.Predicted.Axes[^1].Values, Pooled(own, own.Predicted.Values)));
                DrawResiduals(residuals, $"{title}; {each.Label}", own);
            }
        }

        page.Show("fit-series", "Catches and indices, with 95% intervals, against the fit.", series);
        page.Show("fit-compositions", "Compositions, with 95% intervals, against the fit. They are summed over the years by sample size.", totals);
        const string Caption = "Standardised residuals: of the logs for a series, and Pearson's for a composition, "
            + "where the largest disc stands for 4 or more.";
        page.Show("residuals", Caption, residuals);
    }

    /// <summary>One table for each series or composition, in the layout that a model reads.</summary>
    public static void AttachData(this Page page, IReadOnlyList<Observation> observations)
    {
        foreach ((Observation data, string fileLabel) in observations.Zip(AssessmentBlocks.Labels(observations.Select(each => each.Name))))
        {
            Table table = data.Sd is { } sd ? SeriesTable(data, sd.Values) : CompositionTable(data);
            page.Attach($"simulated.{fileLabel}", $"The simulated {page.Words.CompoundLabel(data.Name)}.", table);
        }
    }

    /// <summary>The fish in one bin in one year. A key's length classes are summed.</summary>
    public static double Fish(Observation data, double[] shares, int year, int bin)
    {
        int bins = data.Predicted.Axes[^1].Count;
        int rows = data.Observed.Sizes.Length / data.Predicted.Axes[0].Count;
        return Enumerable.Range(year * rows, rows).Sum(row => data.Observed.Sizes[row] * shares[(row * bins) + bin]);
    }

    private static Table SeriesTable(Observation data, double[] sds)
    {
        var table = Table.Of(data.Predicted.Axes[0].Values.Index());
        table.With("year", row => Exact(row.Item));
        table.With("value", row => Exact(data.Observed.Values[row.Index]));
        table.With("sd", row => Exact(sds[row.Index]));
        return table;
    }

    private static Table CompositionTable(Observation data)
    {
        Axis[] axes = data.Predicted.Axes;
        bool isKey = axes.Length == 3;
        int rowsInYear = isKey ? axes[1].Count : 1;
        TableOf<int> table = Table.Of(Enumerable.Range(0, data.Observed.Sizes.Length));
        table.With("year", row => Exact(axes[0].Values[row / rowsInYear]));
        table.With("length", row => isKey ? Exact(axes[1].Values[row % rowsInYear]) : "");
        table.With("n", row => Exact(data.Observed.Sizes[row]));
        foreach ((int bin, double label) in axes[^1].Values.Index())
        {
            table.With(Exact(label).Text, row => Exact(data.Observed.Values[(row * axes[^1].Count) + bin]));
        }

        return table;
    }

    // A series is left as it is.
    private static double[] Pooled(Observation data, double[] values)
    {
        if (data.Sd is not null)
        {
            return values;
        }

        IEnumerable<int> years = Enumerable.Range(0, data.Predicted.Axes[0].Count);
        double sampled = data.Observed.Sizes.Sum();
        double Share(int bin) => years.Sum(year => Fish(data, values, year, bin)) / sampled;

        return [.. Enumerable.Range(0, data.Predicted.Axes[^1].Count).Select(Share)];
    }

    private static void DrawObserved(Panel panel, Observation data)
    {
        double[] xs = [.. data.Predicted.Axes[^1].Values];
        double[] values = Pooled(data, data.Observed.Values);
        double sampled = data.Observed.Sizes.Sum();
        Spread Bar(double value, int index) => data.Sd is { } sd
            ? Spread.Lognormal(xs[index], value, sd.Values[index])
            : Spread.Normal(xs[index], value, Math.Sqrt(value * (1 - value) / sampled));

        panel.Bars(Observed, values.Select(Bar));
        panel.Points(Observed, Plot.Pairs(xs, values), size: 2.5);
    }

    private static void DrawResiduals(Chart chart, string title, Observation data)
    {
        if (data.Sd is not { } sd)
        {
            DrawPearsonResiduals(chart.Panel(title, "Year", Bin), data);
            return;
        }

        double Residual(int row) => Math.Log(data.Observed.Values[row] / data.Predicted.Values[row]) / sd.Values[row];

        Axis years = data.Predicted.Axes[0];
        (double X, double? Y)[] points = [.. Plot.Pairs(years.Values, Enumerable.Range(0, years.Count).Select(Residual))];
        Panel panel = chart.Panel(title, "Year", "Residual").Guide(0);
        panel.Points(More, points.Where(point => point.Y > 0), size: 2.5);
        panel.Points(Fewer, points.Where(point => point.Y <= 0), size: 2.5);
    }

    private static void DrawPearsonResiduals(Panel panel, Observation data)
    {
        const double Largest = 4;
        const double LeastDrawn = 0.25;
        List<(double, double, double)> more = [];
        List<(double, double, double)> fewer = [];
        foreach ((int row, double year) in data.Predicted.Axes[0].Values.Index())
        {
            foreach ((int column, double bin) in data.Predicted.Axes[^1].Values.Index())
            {
                double expected = Fish(data, data.Predicted.Values, row, column);
                double residual = (Fish(data, data.Observed.Values, row, column) - expected) / Math.Sqrt(expected + 1e-3);
                if (Math.Abs(residual) >= LeastDrawn)
                {
                    (residual > 0 ? more : fewer).Add((year, bin, Math.Min(Largest, Math.Abs(residual))));
                }
            }
        }

        panel.Bubbles(More, more, Largest, largestRadius: 5);
        panel.Bubbles(Fewer, fewer, Largest, largestRadius: 5);
    }
}
