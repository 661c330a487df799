using OxyPlot;

namespace AgeDsl.Reports;

/// <summary>Lays out a chart: the legend, a grid of panels, then the notes on its inputs.</summary>
internal static class ChartSvg
{
    private const double Width = 840;
    private const double Margin = 14;
    private const double LineHeight = 20;
    private const double NoteSize = 10;

    public static string Draw(Chart chart, string caption, IEnumerable<string> notes)
    {
        var canvas = new SvgCanvas();
        double top = DrawLegend(canvas, chart);
        IReadOnlyList<Panel> panels = chart.Panels;
        int columns = chart.Columns ?? panels.Count switch { 1 => 1, 2 or 4 => 2, _ => 3 };
        double height = panels.Count == 1 ? 400 : columns == 2 && panels.Count <= 4 ? 310 : 250;
        foreach (Panel[] row in panels.Chunk(columns))
        {
            foreach ((int column, Panel panel) in row.Index())
            {
                IPlotModel plot = panel.Model;
                plot.Update(updateData: true);
                plot.Render(canvas, new OxyRect(column * Width / columns, top, Width / columns, height));
                if (panel.Model.GetLastPlotException() is { } failure)
                {
                    throw new InvalidOperationException($"The chart '{caption}' cannot be drawn.", failure);
                }
            }

            top += height;
        }

        foreach (string line in notes.SelectMany(Wrap))
        {
            canvas.DrawText(new ScreenPoint(Margin, top), line, OxyColor.FromAColor(170, Chart.Ink), fontSize: NoteSize);
            top += 1.4 * NoteSize;
        }

        return canvas.ToSvg(Width, top + 6, caption);
    }

    private static double DrawLegend(SvgCanvas canvas, Chart chart)
    {
        const double Swatch = 22;
        (double left, double middle) = (Margin, Margin + 2);
        foreach ((string name, Look look) in chart.Legend)
        {
            double width = Swatch + 22 + SvgCanvas.WidthOf(name, SvgCanvas.FontSize);
            if (left > Margin && left + width > Width)
            {
                (left, middle) = (Margin, middle + LineHeight);
            }

            canvas.DrawLine([new(left, middle), new(left + Swatch, middle)], look.Colour, 3, EdgeRenderingMode.Automatic,
                look.Style.GetDashArray()?.Select(dash => dash / 2).ToArray(), LineJoin.Round);
            canvas.DrawText(new ScreenPoint(left + Swatch + 6, middle), name, Chart.Ink, fontSize: SvgCanvas.FontSize,
                verticalAlignment: VerticalAlignment.Middle);
            left += width;
        }

        return chart.Legend.Any() ? middle + (LineHeight / 2) : 4;
    }

    private static IEnumerable<string> Wrap(string text)
    {
        string line = "";
        foreach (string word in text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
        {
            if (line.Length > 0 && SvgCanvas.WidthOf(line + word, NoteSize) > Width - (2 * Margin))
            {
                yield return line.TrimEnd();
                line = "";
            }

            line += word + " ";
        }

        yield return line.TrimEnd();
    }
}
