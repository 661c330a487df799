using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Axis = OxyPlot.Axes.Axis;

namespace AgeDsl.Reports;

/// <summary>One pair of axes and what is drawn on it.</summary>
internal sealed class Panel(Chart chart, PlotModel model)
{
    private readonly HashSet<string> shown = [];

    public PlotModel Model => model;

    public Axis X => model.Axes[0];

    public Axis Y => model.Axes[1];

    /// <summary>Null for the usual one.</summary>
    public double? Height { get; set; }

    public bool IsEmpty => model.Series.Count == 0;

    public Look LookOf(string series) => chart.LookOf(series);

    public bool Shows(string series) => shown.Contains(series);

    /// <summary>Labels the whole numbers from 0 along the bottom.</summary>
    public Panel Categories(IReadOnlyList<string> labels)
    {
        X.Minimum = -0.5;
        X.Maximum = labels.Count - 0.5;
        X.MajorStep = 1;
        X.MajorGridlineStyle = LineStyle.None;
        X.LabelFormatter = value => labels.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        return this;
    }

    public Panel Between(double least, double most)
    {
        Y.Minimum = least;
        Y.Maximum = most;
        return this;
    }

    /// <summary>Both axes over the same whole ages, with room for a mark at either end.</summary>
    public Panel Square(int first, int last)
    {
        X.Minimum = first - 0.7;
        X.Maximum = last + 0.7;
        Y.MinimumMajorStep = 1;
        return Between(X.Minimum, X.Maximum).Guide(0, 1);
    }

    public Panel FromZero()
    {
        Y.Minimum = 0;
        return this;
    }

    /// <summary>A line, broken where a value is undefined.</summary>
    public Panel Line(string series, IEnumerable<(double X, double? Y)> points, bool marked = false, double thickness = 1.75)
    {
        Look look = chart.LookOf(series);
        var line = new LineSeries { Color = look.Colour, LineStyle = look.Style, StrokeThickness = thickness };
        line.MarkerType = marked ? MarkerType.Circle : MarkerType.None;
        line.MarkerFill = look.Colour;
        line.MarkerSize = 2.5;
        return Add(series, line, points);
    }

    public Panel Points(string series, IEnumerable<(double X, double? Y)> points, double size = 3.5)
    {
        var dots = new LineSeries { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerSize = size };
        dots.MarkerFill = chart.LookOf(series).Colour;
        return Add(series, dots, points);
    }

    /// <summary>Open diamonds at the values that a paper gives.</summary>
    public Panel Published(params IEnumerable<(double? X, double? Y)> points)
    {
        IEnumerable<(double, double?)> placed = points.Where(point => point.X is not null).Select(point => (point.X!.Value, point.Y));
        return Marks(Chart.Published, MarkerType.Diamond, placed);
    }

    public Panel Crosses(string series, IEnumerable<(double X, double? Y)> points) => Marks(series, MarkerType.Cross, points);

    /// <summary>A dashed guide through a point.</summary>
    public Panel Guide(double intercept, double slope = 0) => Add(new LineAnnotation { Intercept = intercept, Slope = slope });

    public Panel UprightGuide(double x) => Add(new LineAnnotation { Type = LineAnnotationType.Vertical, X = x });

    /// <summary>Adds a series unless none of its points is defined.</summary>
    public Panel Add(string name, Series series, IReadOnlyList<DataPoint> points)
    {
        DataPoint[] defined = [.. points.Where(point => point.IsDefined())];
        if (defined.Length > 0)
        {
            shown.Add(name);
            model.Series.Add(series);
        }

        if (!defined.All(point => double.IsInteger(point.X)))
        {
            X.MinimumMajorStep = 0;
        }

        return this;
    }

    private Panel Marks(string series, MarkerType marker, IEnumerable<(double X, double? Y)> points)
    {
        var marks = new LineSeries { LineStyle = LineStyle.None, MarkerType = marker, MarkerSize = 5, MarkerStrokeThickness = 1.5 };
        marks.MarkerStroke = chart.MarkOf(series, marker).Colour;
        marks.MarkerFill = OxyColors.Transparent;
        return Add(series, marks, points);
    }

    private Panel Add(string name, LineSeries series, IEnumerable<(double X, double? Y)> points)
    {
        series.Points.AddRange(points.Select(ToPoint));
        return Add(name, series, series.Points);
    }

    private Panel Add(LineAnnotation guide)
    {
        guide.Color = Chart.InkOf(opacity: 150);
        guide.Layer = AnnotationLayer.BelowSeries;
        model.Annotations.Add(guide);
        return this;
    }

    private DataPoint ToPoint((double X, double? Y) point)
    {
        double value = point.Y ?? double.NaN;
        bool canBeDrawn = double.IsFinite(point.X) && double.IsFinite(value) && (value > 0 || Y is not LogarithmicAxis);
        return canBeDrawn ? new DataPoint(point.X, value) : DataPoint.Undefined;
    }
}
