using OxyPlot;
using OxyPlot.Series;

namespace AgeDsl.Reports;

/// <summary>Marks that show a spread or a count.</summary>
internal static class SpreadMarks
{
    private const double NormalPoint = 1.96;

    /// <summary>A line with its 95% band, where it has standard errors.</summary>
    public static Panel Estimate(this Panel panel, string series, IEnumerable<int> xs, IEnumerable<double> values, IEnumerable<double?> errors) => panel
        .Band(series,
        xs.Zip(values, errors).Select(point => ((double)point.First, point.Second - (NormalPoint * point.Third), point.Second + (NormalPoint * point.Third))))
        .Line(series, Plot.Pairs(xs, values));

    public static Panel Band(this Panel panel, string series, IEnumerable<(double X, double? Low, double? High)> points)
    {
        var area = new AreaSeries { Fill = OxyColor.FromAColor(45, panel.LookOf(series).Colour), StrokeThickness = 0 };
        foreach ((double x, double? low, double? high) in points.Where(point => point.High - point.Low is >= 0 and < double.PositiveInfinity))
        {
            area.Points.Add(new DataPoint(x, low!.Value));
            area.Points2.Add(new DataPoint(x, high!.Value));
        }

        return panel.Add(series, area, area.Points);
    }

    /// <summary>Upright bars, such as intervals.</summary>
    public static Panel Bars(this Panel panel, string series, IEnumerable<(double X, double Low, double High)> bars) =>
        panel.Line(series, bars.SelectMany(bar => new (double, double?)[] { (bar.X, bar.Low), (bar.X, bar.High), (bar.X, null) }));

    /// <summary>Discs whose areas follow their amounts.</summary>
    public static Panel Bubbles(this Panel panel, string series, IEnumerable<(double X, double Y, double Amount)> bubbles, double most, double largestRadius)
    {
        var discs = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = OxyColor.FromAColor(170, panel.LookOf(series).Colour) };
        discs.Points.AddRange(bubbles.Select(bubble => new ScatterPoint(bubble.X, bubble.Y, Math.Max(1, largestRadius * Math.Sqrt(bubble.Amount / most)))));
        return panel.Add(series, discs, [.. discs.Points.Select(point => new DataPoint(point.X, point.Y))]);
    }

    /// <summary>A panel of relative errors, the series side by side in each category. None is added if every error is 0.</summary>
    public static void AddBoxPlots(this Chart chart, string title, string xLabel, string[] categories,
        (string Name, IReadOnlyList<RelativeError> Errors)[] series)
    {
        const double Farthest = 100;
        double[] reach = [0, .. series.SelectMany(each => each.Errors).SelectMany(error => new[] { error.Low, error.High }).Where(double.IsFinite)];
        double margin = 0.05 * Math.Min(Farthest, reach.Max() - reach.Min());
        Panel panel = chart.Panel(title, xLabel, "Relative error (%)").Guide(0).Categories(categories)
            .Between(Math.Max(-Farthest, reach.Min()) - margin, Math.Min(Farthest, reach.Max()) + margin);
        foreach ((int place, (string name, IReadOnlyList<RelativeError> errors)) in series.Index().Where(_ => margin > 0))
        {
            panel.Boxes(name, errors, place, series.Length);
        }
    }

    private static Panel Boxes(this Panel panel, string series, IEnumerable<RelativeError> errors, int place, int places)
    {
        OxyColor colour = panel.LookOf(series).Colour;
        var boxes = new BoxPlotSeries { Stroke = colour, Fill = OxyColor.FromAColor(70, colour), LineStyle = panel.LookOf(series).Style, BoxWidth = 0.62 / places, WhiskerWidth = 0, MedianThickness = 2 };
        foreach ((int index, RelativeError error) in errors.Index().Where(each => double.IsFinite(each.Item.Median)))
        {
            boxes.Items.Add(new BoxPlotItem(index + (0.8 * (place - ((places - 1) / 2.0)) / places), error.Low,
                error.LowerQuartile, error.Median, error.UpperQuartile, error.High));
        }

        return panel.Add(series, boxes, [.. boxes.Items.Select(box => new DataPoint(Math.Round(box.X), box.Median))]);
    }
}
