using System.Globalization;
using OxyPlot;
using OxyPlot.Annotations;
using OxyPlot.Axes;
using OxyPlot.Series;

namespace AgeDsl.Reports;

/// <summary>Marks that show a value over two axes.</summary>
internal static class SurfaceMarks
{
    /// <summary>Squares at whole numbers, shaded from 0 to 1.</summary>
    /// <param name="shares">A row for each x.</param>
    public static Panel HeatMap(this Panel panel, IReadOnlyList<int> xs, IReadOnlyList<int> ys, IReadOnlyList<IReadOnlyList<double>> shares, string legend)
    {
        const double LeastDrawn = 0.001;
        var scale = new LinearColorAxis { Position = AxisPosition.Right, Minimum = 0, Maximum = 1, RenderAsImage = false };
        scale.Palette = Shades(panel.LookOf("").Colour);
        PlotModels.Styled(scale, legend).MajorGridlineStyle = LineStyle.None;
        panel.Model.Axes.Add(scale);
        panel.Y.MinimumMajorStep = 1;

        var squares = new RectangleSeries();
        foreach ((int x, IReadOnlyList<double> row) in xs.Zip(shares))
        {
            foreach ((int y, double share) in ys.Zip(row).Where(cell => cell.Second > LeastDrawn))
            {
                squares.Items.Add(new RectangleItem(x - 0.5, x + 0.5, y - 0.5, y + 0.5, share));
            }
        }

        return panel.Add("", squares, [.. xs.Select(x => new DataPoint(x, 0))]);
    }

    /// <param name="heights">A row for each y.</param>
    public static Panel Contours(this Panel panel, IReadOnlyList<double> xs, IReadOnlyList<double> ys, IReadOnlyList<IReadOnlyList<double>> heights)
    {
        double highest = heights.Max(row => row.Max());
        if (!(highest > 0))
        {
            return panel;
        }

        foreach (OxyPlot.Axes.Axis axis in panel.Model.Axes)
        {
            axis.MinimumPadding = 0;
            axis.MaximumPadding = 0;
        }

        // The labels take turns among four columns, so that they keep apart.
        double[] levels = Levels(highest);
        foreach ((int index, double level) in levels.Index())
        {
            int column = xs.Count * (9 - (2 * (index % 4))) / 10;
            Label(panel, level, xs[column], ys, [.. heights.Select(row => row[column])]);
        }

        var contours = new ContourSeries { ColumnCoordinates = [.. xs], RowCoordinates = [.. ys], ContourLevels = levels };
        contours.Data = Transposed(heights);
        contours.Color = panel.LookOf("").Colour;
        contours.LabelStep = int.MaxValue;
        return panel.Add("", contours, [.. xs.Select(x => new DataPoint(x, 0))]);
    }

    private static OxyPalette Shades(OxyColor hue)
    {
        const int Count = 20;
        OxyColor Shade(int shade) => OxyColor.FromAColor((byte)(255 * Math.Pow((double)shade / Count, 0.7)), hue);

        return new OxyPalette(Enumerable.Range(1, Count).Select(Shade));
    }

    // At least six round numbers.
    private static double[] Levels(double highest)
    {
        double widest = highest / 6;
        double unit = Math.Pow(10, Math.Floor(Math.Log10(widest)));
        double step = unit * (widest / unit) switch { < 2 => 1, < 5 => 2, _ => 5 };
        return [.. Enumerable.Range(1, (int)(highest / step)).Select(level => level * step)];
    }

    private static double[,] Transposed(IReadOnlyList<IReadOnlyList<double>> rows)
    {
        double[,] columns = new double[rows[0].Count, rows.Count];
        for (int row = 0; row < rows.Count; row++)
        {
            for (int column = 0; column < rows[row].Count; column++)
            {
                columns[column, row] = rows[row][column];
            }
        }

        return columns;
    }

    // OxyPlot labels only contours that it judges long enough, which leaves most of these bare.
    private static void Label(Panel panel, double level, double x, IReadOnlyList<double> ys, double[] heights)
    {
        // A label nearer to the frame would be cut by it.
        int margin = 1 + (ys.Count / 20);
        bool IsCrossedAbove(int row) => heights[row] < level != heights[row + 1] < level;

        int below = Enumerable.Range(margin, Math.Max(0, ys.Count - 1 - (2 * margin))).LastOrDefault(IsCrossedAbove);
        if (below == 0)
        {
            return;
        }

        double share = (level - heights[below]) / (heights[below + 1] - heights[below]);
        panel.Model.Annotations.Add(new TextAnnotation
        {
            Text = level.ToString("G6", CultureInfo.InvariantCulture),
            TextPosition = new DataPoint(x, double.Lerp(ys[below], ys[below + 1], share)),
            TextVerticalAlignment = VerticalAlignment.Middle,
            FontSize = 10,
            Padding = new OxyThickness(1, 0, 1, 0),
            Background = OxyColors.White,
            StrokeThickness = 0,
        });
    }
}
