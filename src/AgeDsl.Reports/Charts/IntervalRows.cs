using OxyPlot;
using OxyPlot.Annotations;

namespace AgeDsl.Reports;

/// <summary>One estimate with its interval, which may be absent.</summary>
internal sealed record IntervalRow(string Label, double? Value, double? Low = null, double? High = null)
{
    public double? Published { get; init; }

    public bool IsDoubtful { get; init; }
}

/// <summary>A panel with a labelled row for each estimate. The labels stand inside it, so they take no width from the scale.</summary>
internal static class IntervalRows
{
    public const string Doubtful = "doubtful fit";

    private const int MostRows = 40;
    private const double RowHeight = 36;
    private const double LabelSize = 11;

    // That of the narrowest such panel.
    private const double LabelWidth = 330;

    /// <summary>A chart whose panels are wide enough for their labels.</summary>
    public static Chart NewChart() => new() { Columns = 2 };

    /// <param name="guide">The value that the rows are compared with.</param>
    public static void AddIntervals(this Chart chart, string title, string quantity, IEnumerable<IntervalRow> estimates, double? guide)
    {
        IntervalRow[] rows = [.. estimates.Take(MostRows)];
        IEnumerable<double?> all = rows.SelectMany(row => new[] { row.Value, row.Low, row.High, row.Published }).Append(guide);
        double[] values = [.. all.OfType<double>().Where(double.IsFinite)];
        if (values.Length == 0)
        {
            return;
        }

        Panel panel = chart.Panel(title, quantity, "");
        Frame(panel, values.Min(), values.Max(), rows.Length);
        if (guide is { } at && double.IsFinite(at))
        {
            panel.UprightGuide(at);
        }

        foreach ((int index, IntervalRow row) in rows.Index())
        {
            Draw(panel, row, y: -index);
        }
    }

    private static void Frame(Panel panel, double least, double most, int rows)
    {
        double span = most > least ? most - least : Math.Max(1, Math.Abs(most));
        panel.X.Minimum = least - (0.06 * span);
        panel.X.Maximum = most + (0.06 * span);
        panel.X.MinimumMajorStep = 0;
        panel.Y.IsAxisVisible = false;
        panel.Between(0.6 - rows, 0.8);
        panel.Height = (rows * RowHeight) + (panel.Model.Title is null ? 68 : 92);
    }

    private static void Draw(Panel panel, IntervalRow row, double y)
    {
        panel.Model.Annotations.Add(new TextAnnotation
        {
            Text = SvgCanvas.Shortened(row.Label, LabelSize, LabelWidth),
            TextPosition = new DataPoint(panel.X.Minimum, y),
            Offset = new ScreenVector(5, -8),
            TextHorizontalAlignment = HorizontalAlignment.Left,
            FontSize = LabelSize,
            Padding = new OxyThickness(1, 0, 1, 0),
            Background = OxyColors.White,
            StrokeThickness = 0,
        });

        (double, double?)[] estimate = [(row.Value ?? double.NaN, y)];
        panel.Line("", [(row.Low ?? double.NaN, y), (row.High ?? double.NaN, y)], thickness: row.IsDoubtful ? 0.75 : 2);
        panel.Points("", row.IsDoubtful ? [] : estimate, size: 4.5);
        panel.Crosses(Doubtful, row.IsDoubtful ? estimate : []);
        panel.Published((row.Published, y));
    }
}
