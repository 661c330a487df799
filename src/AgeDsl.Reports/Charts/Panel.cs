using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;
using Axis = OxyPlot.Axes.Axis;

namespace AgeDsl.Reports;

/// <summary>One pair of axes and what is drawn on it.</summary>
internal sealed class Panel
{
    private static readonly OxyColor Faint = OxyColor.FromAColor(40, Chart.Ink);

    private readonly Chart chart;
    private readonly HashSet<string> shown = [];
    private readonly Axis x;
    private readonly Axis y;

    public Panel(Chart chart, string title, string xLabel, string yLabel, bool isLogarithmic)
    {
        this.chart = chart;
        x = Styled(new LinearAxis { Position = AxisPosition.Bottom, MinimumMajorStep = 1, IntervalLength = 50 }, xLabel);
        y = Styled(isLogarithmic ? new LogarithmicAxis() : new LinearAxis { IntervalLength = 36 }, yLabel);
        Model = new PlotModel
        {
            Title = title.Length == 0 ? null : title,
            TitleFontSize = 13,
            TitlePadding = 4,
            Culture = CultureInfo.InvariantCulture,
            Padding = new OxyThickness(8, 8, 18, 8),
            PlotAreaBorderColor = OxyColor.FromAColor(120, Chart.Ink),
            Axes = { x, y },
        };
    }

    public PlotModel Model { get; }

    public bool IsEmpty => Model.Series.Count == 0;

    public Look LookOf(string series) => chart.LookOf(series);

    /// <summary>Labels the whole numbers from 0 along the bottom.</summary>
    public Panel Categories(IReadOnlyList<string> labels)
    {
        (x.Minimum, x.Maximum, x.MajorStep, x.MajorGridlineStyle) = (-0.5, labels.Count - 0.5, 1, LineStyle.None);
        x.LabelFormatter = value => labels.ElementAtOrDefault((int)Math.Round(value)) ?? "";
        return this;
    }

    public Panel Between(double least, double most)
    {
        (y.Minimum, y.Maximum) = (least, most);
        return this;
    }

    /// <summary>Both axes over the same whole ages, with room for a mark at either end.</summary>
    public Panel Square(int first, int last)
    {
        (x.Minimum, x.Maximum, y.MinimumMajorStep) = (first - 0.7, last + 0.7, 1);
        return Between(x.Minimum, x.Maximum).Guide(0, 1);
    }

    public bool Shows(string series) => shown.Contains(series);

    public Panel FromZero()
    {
        y.Minimum = 0;
        return this;
    }

    /// <summary>A line, broken where a value is undefined.</summary>
    public Panel Line(string series, IEnumerable<(double X, double? Y)> points, bool marked = false)
    {
        Look look = chart.LookOf(series);
        var line = new LineSeries { Color = look.Colour, LineStyle = look.Style, StrokeThickness = 1.75, MarkerFill = look.Colour, MarkerSize = 2.5 };
        line.MarkerType = marked ? MarkerType.Circle : MarkerType.None;
        line.Points.AddRange(points.Select(ToPoint));
        return Add(series, line, line.Points);
    }

    public Panel Points(string series, IEnumerable<(double X, double? Y)> points, double size = 3.5)
    {
        var dots = new LineSeries { LineStyle = LineStyle.None, MarkerType = MarkerType.Circle, MarkerSize = size, MarkerFill = chart.LookOf(series).Colour };
        dots.Points.AddRange(points.Select(ToPoint));
        return Add(series, dots, dots.Points);
    }

    /// <summary>A dashed guide through a point.</summary>
    public Panel Guide(double intercept, double slope = 0)
    {
        Model.Annotations.Add(
            new LineAnnotation { Intercept = intercept, Slope = slope, Color = OxyColor.FromAColor(150, Chart.Ink), Layer = AnnotationLayer.BelowSeries });
        return this;
    }

    /// <summary>Squares at whole numbers, shaded from 0 to <paramref name="most"/>.</summary>
    public Panel HeatMap(IEnumerable<(int X, int Y, double Value)> cells, double most, string legend)
    {
        const int Shades = 20;
        OxyColor hue = chart.LookOf("").Colour;
        Model.Axes.Add(Styled(
            new LinearColorAxis
            {
                Position = AxisPosition.Right,
                Palette = new OxyPalette(
                    Enumerable.Range(1, Shades).Select(shade => OxyColor.FromAColor((byte)(255 * Math.Pow((double)shade / Shades, 0.7)), hue))),
                Minimum = 0,
                Maximum = most,
                RenderAsImage = false,
            },
            legend));
        Model.Axes[^1].MajorGridlineStyle = LineStyle.None;
        y.MinimumMajorStep = 1;
        var squares = new RectangleSeries();
        squares.Items.AddRange(cells.Where(cell => cell.Value > most / 1000)
            .Select(cell => new RectangleItem(cell.X - 0.5, cell.X + 0.5, cell.Y - 0.5, cell.Y + 0.5, cell.Value)));
        return Add("", squares, [.. squares.Items.Select(square => new DataPoint(Math.Round(square.A.X + 0.5), square.Value))]);
    }

    /// <param name="heights">A row for each y.</param>
    public Panel Contours(IReadOnlyList<double> xs, IReadOnlyList<double> ys, IReadOnlyList<IReadOnlyList<double>> heights)
    {
        double[,] data = new double[xs.Count, ys.Count];
        foreach ((int row, int column) in ys.Index().SelectMany(row => xs.Index().Select(column => (row.Index, column.Index))))
        {
            data[column, row] = heights[row][column];
        }

        double highest = heights.Max(row => row.Max());
        double unit = Math.Pow(10, Math.Floor(Math.Log10(highest / 6)));
        double step = unit * (highest / 6 / unit) switch { < 2 => 1, < 5 => 2, _ => 5 };
        (x.MinimumPadding, x.MaximumPadding, y.MinimumPadding, y.MaximumPadding) = (0, 0, 0, 0);
        if (!(highest > 0))
        {
            return this;
        }

        double[] levels = [.. Enumerable.Range(1, (int)(highest / step)).Select(level => level * step)];
        foreach ((int index, double level) in levels.Index())
        {
            int column = xs.Count * (9 - (2 * (index % 4))) / 10;
            LabelContour(level, xs[column], ys, [.. heights.Select(row => row[column])]);
        }

        var contours =
            new ContourSeries { ColumnCoordinates = [.. xs], RowCoordinates = [.. ys], Data = data, ContourLevels = levels, Color = chart.LookOf("").Colour };
        return Add("", contours, [.. xs.Select(at => new DataPoint(at, 0))]);
    }

    // OxyPlot labels only contours that it judges long enough, which leaves most of these bare.
    private void LabelContour(double level, double at, IReadOnlyList<double> ys, double[] heights)
    {
        int below = Enumerable.Range(1, Math.Max(0, ys.Count - 3)).LastOrDefault(row => heights[row] < level != heights[row + 1] < level);
        if (below > 0)
        {
            double share = (level - heights[below]) / (heights[below + 1] - heights[below]);
            Model.Annotations.Add(new TextAnnotation
            {
                Text = level.ToString("G6", CultureInfo.InvariantCulture),
                TextPosition = new DataPoint(at, double.Lerp(ys[below], ys[below + 1], share)),
                TextVerticalAlignment = VerticalAlignment.Middle,
                FontSize = 10,
                Padding = new OxyThickness(1, 0, 1, 0),
                Background = OxyColors.White,
                StrokeThickness = 0,
            });
        }
    }

    private static Axis Styled(Axis axis, string title)
    {
        axis.Title = title;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Faint;
        axis.TickStyle = TickStyle.None;
        axis.MinimumPadding = axis.MaximumPadding = 0.04;
        axis.ClipTitle = false;
        axis.AxisTitleDistance = 8;
        axis.LabelFormatter = value => (Math.Abs(value) < 1e-12 ? 0 : value).ToString(
            Math.Abs(value) switch { >= 1e15 => "0.###e0", >= 1e9 => "0,,,.###G", >= 1e6 => "0,,.###M", >= 1e4 => "0,.###k", _ => "0.########" },
            CultureInfo.InvariantCulture);
        return axis;
    }

    private DataPoint ToPoint((double X, double? Y) point) =>
        point.Y is { } value && double.IsFinite(value) && (value > 0 || y is not LogarithmicAxis) ? new DataPoint(point.X, value) : DataPoint.Undefined;

    /// <summary>Adds a series unless none of its points is defined.</summary>
    public Panel Add(string name, Series series, List<DataPoint> points)
    {
        if (points.Any(point => point.IsDefined()))
        {
            shown.Add(name);
            Model.Series.Add(series);
            x.MinimumMajorStep = points.All(point => !point.IsDefined() || double.IsInteger(point.X)) ? x.MinimumMajorStep : 0;
        }

        return this;
    }
}
