using OxyPlot;
using OxyPlot.Series;

namespace AgeDsl.Reports;

/// <summary>The range of a value at one x. Its ends are null where it has none.</summary>
internal readonly record struct Spread(double X, double? Low, double? High)
{
    /// <summary>The 95% interval of a normal estimate.</summary>
    public static Spread Normal(double x, double value, double? error) => new(x, value - (NormalPoints.Of95 * error), value + (NormalPoints.Of95 * error));

    /// <summary>The 95% interval of a lognormal one.</summary>
    public static Spread Lognormal(double x, double value, double sdOfLog)
    {
        double factor = Math.Exp(NormalPoints.Of95 * sdOfLog);
        return new Spread(x, value / factor, value * factor);
    }
}

/// <summary>The relative errors of one estimator, one for each category.</summary>
internal sealed record BoxSeries(string Name, IReadOnlyList<RelativeError> Errors);

/// <summary>Marks that show a spread or a count.</summary>
internal static class SpreadMarks
{
    private const double FarthestError = 100;

    /// <summary>A line with its 95% band, where it has standard errors.</summary>
    public static Panel Estimate(this Panel panel, string series, IEnumerable<int> xs, IEnumerable<double> values, IEnumerable<double?> errors)
    {
        IEnumerable<Spread> band = xs.Zip(values, errors).Select(point => Spread.Normal(point.First, point.Second, point.Third));
        return panel.Band(series, band).Line(series, Plot.Pairs(xs, values));
    }

    public static Panel Band(this Panel panel, string series, IEnumerable<Spread> points)
    {
        var area = new AreaSeries { Fill = OxyColor.FromAColor(45, panel.LookOf(series).Colour), StrokeThickness = 0 };
        foreach (Spread point in points.Where(point => point.High - point.Low is >= 0 and < double.PositiveInfinity))
        {
            area.Points.Add(new DataPoint(point.X, point.Low!.Value));
            area.Points2.Add(new DataPoint(point.X, point.High!.Value));
        }

        return panel.Add(series, area, area.Points);
    }

    /// <summary>Upright error bars.</summary>
    public static Panel Bars(this Panel panel, string series, IEnumerable<Spread> bars)
    {
        static (double, double?)[] Stroke(Spread bar) => [(bar.X, bar.Low), (bar.X, bar.High), (bar.X, null)];

        return panel.Line(series, bars.SelectMany(Stroke), thickness: 1);
    }

    /// <summary>Discs whose areas follow their amounts.</summary>
    public static Panel Bubbles(this Panel panel, string series, IEnumerable<(double X, double Y, double Amount)> bubbles, double most, double largestRadius)
    {
        var discs = new ScatterSeries { MarkerType = MarkerType.Circle, MarkerFill = OxyColor.FromAColor(170, panel.LookOf(series).Colour) };
        foreach ((double x, double y, double amount) in bubbles)
        {
            double radius = largestRadius * Math.Sqrt(amount / most);
            discs.Points.Add(new ScatterPoint(x, y, Math.Max(1, radius)));
        }

        return panel.Add(series, discs, [.. discs.Points.Select(point => new DataPoint(point.X, point.Y))]);
    }

    /// <summary>A panel of relative errors, the series side by side in each category. None is added if every error is 0.</summary>
    public static void AddBoxPlots(this Chart chart, string title, string xLabel, string[] categories, BoxSeries[] series)
    {
        IEnumerable<double> ends = series.SelectMany(each => each.Errors).SelectMany(error => new[] { error.Low, error.High });
        double[] reach = [0, .. ends.Where(double.IsFinite)];
        double lowest = Math.Max(-FarthestError, reach.Min());
        double highest = Math.Min(FarthestError, reach.Max());
        if (lowest == highest)
        {
            return;
        }

        double margin = 0.05 * (highest - lowest);
        Panel panel = chart.Panel(title, xLabel, "Relative error (%)").Guide(0).Categories(categories);
        panel.Between(lowest - margin, highest + margin);
        foreach ((int place, BoxSeries each) in series.Index())
        {
            double fromMiddle = place - ((series.Length - 1) / 2.0);
            panel.Boxes(each, offset: 0.8 * fromMiddle / series.Length, width: 0.62 / series.Length);
        }
    }

    private static void Boxes(this Panel panel, BoxSeries series, double offset, double width)
    {
        Look look = panel.LookOf(series.Name);
        var boxes = new BoxPlotSeries { Stroke = look.Colour, LineStyle = look.Style, BoxWidth = width, WhiskerWidth = 0, MedianThickness = 2 };
        boxes.Fill = OxyColor.FromAColor(70, look.Colour);
        foreach ((int index, RelativeError error) in series.Errors.Index().Where(each => double.IsFinite(each.Item.Median)))
        {
            boxes.Items.Add(new BoxPlotItem(index + offset, error.Low, error.LowerQuartile, error.Median, error.UpperQuartile, error.High));
        }

        panel.Add(series.Name, boxes, [.. boxes.Items.Select(box => new DataPoint(Math.Round(box.X), box.Median))]);
    }
}
