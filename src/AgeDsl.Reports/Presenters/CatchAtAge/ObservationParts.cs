using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

/// <summary>A population model's data: beside the fit, or as tables that another scenario can read.</summary>
internal static class ObservationParts
{
    private const int MostPanels = 12;
    private const string More = "more than predicted";
    private const string Fewer = "fewer";

    /// <summary>For the first case and the one that fits best.</summary>
    public static void ShowFits(this Page page, KeyValuePair<string, AssessmentCase>[] cases)
    {
        KeyValuePair<string, AssessmentCase>[] sound = [.. cases.Where(each => each.Value.Converged)];
        KeyValuePair<string, AssessmentCase>[] shown =
            [.. sound.Take(1).Concat(sound.OrderBy(each => each.Value.Objective).Take(1)).DistinctBy(each => each.Key)];
        (Chart series, Chart totals, Chart residuals) = (new Chart("observed"), new Chart("observed"), new Chart(order: [More, Fewer]));
        foreach (var alike in shown.SelectMany(each => each.Value.Observations.Select(data => (Case: each.Key, Data: data)))
            .GroupBy(each => each.Data.Name).Take(MostPanels))
        {
            Observation first = alike.First().Data;
            Axis along = first.Predicted.Axes[^1];
            Panel panel = (first.Sd is null ? totals.Panel(alike.Key, "Age or length", "Share over all years") : series.Panel(alike.Key, "Year", "Amount"))
                .FromZero();
            panel.Points("observed", Plot.Pairs(along.Values, Pooled(first, first.Observed.Values)), size: 2.5);
            foreach ((string name, Observation data) in alike)
            {
                panel.Line(name, Plot.Pairs(along.Values, Pooled(data, data.Predicted.Values)));
                AddResiduals(residuals, $"{alike.Key}, {name}", data);
            }
        }

        page.Show("fit-series", "Catches and indices against the fit.", series);
        page.Show("fit-compositions", "Compositions against the fit, summed over the years by sample size.", totals);
        page.Show("residuals",
            "Standardised residuals: of the logs for a series, and Pearson's for a composition, where the largest disc stands for 4 or more.", residuals);
    }

    /// <summary>One table for each series or composition, in the layout that a model reads.</summary>
    public static void AttachData(this Page page, IReadOnlyList<Observation> observations)
    {
        foreach ((Observation data, string label) in observations.Zip(AssessmentBlocks.Labels(observations.Select(each => each.Name))))
        {
            Axis[] axes = data.Predicted.Axes;
            double[][] keys = [.. axes[0].Values.SelectMany(year => axes.Length == 3 ? axes[1].Values.Select(length => new[] { year, length }) : [[year]])];
            page.Attach($"simulated.{label}", $"The simulated {data.Name}.", data.Sd is { } sd
                ? new Table(["year", "value", "sd"],
                    [.. keys.Select((key, row) => new[] { key[0], data.Observed.Values[row], sd.Values[row] }.Select(Exact).ToArray())])
                : new Table(
                    ["year", .. axes.Length == 3 ? ["length"] : Array.Empty<string>(), "n", .. axes[^1].Values.Select(bin => Exact(bin).Text)],
                    [.. keys.Zip(data.Observed.Sizes, data.Observed.Values.Chunk(axes[^1].Count))
                        .Select(row => row.First.Append(row.Second).Concat(row.Third).Select(Exact).ToArray())]));
        }
    }

    private static double[] Pooled(Observation data, double[] values)
    {
        (int width, double[] sizes) = (data.Predicted.Axes[^1].Count, data.Observed.Sizes);
        return data.Sd is not null
            ? values
            : [.. Enumerable.Range(0, width).Select(bin => sizes.Select((size, row) => size * values[(row * width) + bin]).Sum() / sizes.Sum())];
    }

    private static void AddResiduals(Chart chart, string title, Observation data)
    {
        const double Largest = 4;
        (Axis years, Axis bins, double[] predicted) = (data.Predicted.Axes[0], data.Predicted.Axes[^1], data.Predicted.Values);
        if (data.Sd is { } sd)
        {
            (double Year, double? Residual)[] points =
                [.. years.Values.Select((year, row) => (year, (double?)(Math.Log(data.Observed.Values[row] / predicted[row]) / sd.Values[row])))];
            chart.Panel(title, "Year", "Residual").Guide(0).Points(More, points.Where(point => point.Residual > 0), size: 2.5)
                .Points(Fewer, points.Where(point => point.Residual <= 0), size: 2.5);
            return;
        }

        // A key's length classes are summed.
        int rows = data.Observed.Sizes.Length / years.Count;
        double Fish(double[] shares, int year, int bin) =>
            Enumerable.Range(year * rows, rows).Sum(row => data.Observed.Sizes[row] * shares[(row * bins.Count) + bin]);
        (double Year, double Bin, double Residual)[] cells =
        [
            .. from year in years.Values.Index()
               from bin in bins.Values.Index()
               let expected = Fish(predicted, year.Index, bin.Index)
               select (year.Item, bin.Item, (Fish(data.Observed.Values, year.Index, bin.Index) - expected) / Math.Sqrt(expected + 1e-3)),
        ];
        Panel panel = chart.Panel(title, "Year", "Age or length");
        foreach (var side in cells.Where(cell => Math.Abs(cell.Residual) >= 0.25).GroupBy(cell => cell.Residual > 0))
        {
            panel.Bubbles(side.Key ? More : Fewer, side.Select(cell => (cell.Year, cell.Bin, Math.Min(Largest, Math.Abs(cell.Residual)))),
                Largest, largestRadius: 5);
        }
    }
}
