using OxyPlot;

namespace AgeDsl.Reports;

/// <summary>Lays out a chart: the legend, a grid of panels, then the notes on its inputs.</summary>
internal sealed class ChartSvg(Chart chart, double width, int columns)
{
    private const double Margin = 14;
    private const double LineHeight = 20;
    private const double NoteSize = 10;

    private readonly SvgCanvas canvas = new();

    // How far down the drawing has come.
    private double top = 4;

    public static string Wide(Chart chart, string caption, IEnumerable<string> notes)
    {
        int columns = chart.Columns ?? chart.Panels.Count switch { 1 => 1, 2 or 4 => 2, _ => 3 };
        return new ChartSvg(chart, width: 840, Math.Min(columns, chart.Panels.Count)).Draw(caption, notes);
    }

    /// <summary>For a phone, on which a wide chart's text would shrink past reading.</summary>
    public static string Narrow(Chart chart, string caption, IEnumerable<string> notes) =>
        new ChartSvg(chart, width: 380, columns: 1).Draw(caption, notes);

    private string Draw(string caption, IEnumerable<string> notes)
    {
        DrawLegend();
        foreach (Panel[] row in chart.Panels.Chunk(columns))
        {
            DrawRow(row, caption);
        }

        foreach (string line in notes.SelectMany(Wrap))
        {
            canvas.DrawText(new ScreenPoint(Margin, top), line, Chart.InkOf(opacity: 170), fontSize: NoteSize);
            top += 1.4 * NoteSize;
        }

        return canvas.ToSvg(width, top + 6, caption);
    }

    private void DrawRow(Panel[] row, string caption)
    {
        double panelWidth = width / columns;
        double usualHeight = panelWidth > 500 && chart.Panels.Count == 1 ? 400 : 300;
        double height = row.Max(panel => panel.Height ?? usualHeight);
        foreach ((int column, Panel panel) in row.Index())
        {
            IPlotModel plot = panel.Model;
            plot.Update(updateData: true);
            plot.Render(canvas, new OxyRect(column * panelWidth, top, panelWidth, height));
            if (panel.Model.GetLastPlotException() is { } failure)
            {
                throw new InvalidOperationException($"The chart '{caption}' cannot be drawn.", failure);
            }
        }

        top += height;
    }

    private void DrawLegend()
    {
        const double Swatch = 22;
        const double Gap = 16;
        var room = new OxySize(width - (2 * Margin) - Swatch, LineHeight);
        double left = Margin;
        double middle = Margin + 2;
        foreach ((string name, Look look) in chart.Legend)
        {
            double entryWidth = Swatch + 6 + SvgCanvas.WidthOf(name, SvgCanvas.FontSize) + Gap;
            if (left > Margin && left + entryWidth > width)
            {
                left = Margin;
                middle += LineHeight;
            }

            DrawSwatch(look, new ScreenPoint(left, middle), Swatch);
            var start = new ScreenPoint(left + Swatch + 6, middle);
            canvas.DrawText(start, name, Chart.Ink, verticalAlignment: VerticalAlignment.Middle, maxSize: room);
            left += entryWidth;
            top = middle + (LineHeight / 2);
        }
    }

    private void DrawSwatch(Look look, ScreenPoint start, double length)
    {
        if (look.Marker != MarkerType.None)
        {
            var centre = new ScreenPoint(start.X + (length / 2), start.Y);
            canvas.DrawMarker(centre, look.Marker, null, 5, OxyColors.Undefined, look.Colour, 1.5, EdgeRenderingMode.Automatic);
            return;
        }

        double[]? dashes = look.Style.GetDashArray()?.Select(dash => dash / 2).ToArray();
        canvas.DrawLine([start, new(start.X + length, start.Y)], look.Colour, 3, EdgeRenderingMode.Automatic, dashes, LineJoin.Round);
    }

    private IEnumerable<string> Wrap(string text)
    {
        string line = "";
        foreach (string word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && SvgCanvas.WidthOf(line + word, NoteSize) > width - (2 * Margin))
            {
                yield return line.TrimEnd();
                line = "";
            }

            line += word + " ";
        }

        yield return line.TrimEnd();
    }
}
