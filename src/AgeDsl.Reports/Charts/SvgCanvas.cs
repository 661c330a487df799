using System.Globalization;
using System.Security;
using System.Text;
using OxyPlot;

namespace AgeDsl.Reports;

/// <summary>
/// Receives OxyPlot's drawing. Its own exporter measures text too narrow, has fixed colours, and writes
/// digits that differ between machines; this follows the reader's theme and rounds to a tenth of a pixel.
/// </summary>
internal sealed class SvgCanvas : ClippingRenderContext
{
    public const double FontSize = 12;

    // The paper is opaque, so the chart is legible even where the page's theme differs from the system's.
    private const string Theme = "svg{color:#1f2328}.paper{fill:#fff}@media(prefers-color-scheme:dark){svg{color:#e6edf3}.paper{fill:#0d1117}}";

    private readonly StringBuilder body = new();
    private readonly Dictionary<string, int> clips = [];
    private bool isClipped;

    /// <summary>Wide enough for any common sans-serif font.</summary>
    public static double WidthOf(string text, double fontSize) => fontSize * text.Sum(WidthOf);

    /// <summary>Cuts a text that would not fit, and shows that it has.</summary>
    public static string Shortened(string text, double fontSize, double room)
    {
        int kept = text.Length;
        while (kept > 1 && WidthOf(text[..kept], fontSize) > room)
        {
            kept--;
        }

        return kept == text.Length ? text : text[..(kept - 1)].TrimEnd() + "\u2026";
    }

    public string ToSvg(double width, double height, string title) =>
        $"""
        <svg xmlns="http://www.w3.org/2000/svg" width="{N(width)}" height="{N(height)}" viewBox="0 0 {N(width)} {N(height)}" role="img" font-family="Helvetica,Arial,sans-serif" font-size="{N(FontSize)}" stroke-linejoin="round">
        <title>{Escape(title)}</title>
        <style>{Theme}</style>
        <rect class="paper" width="100%" height="100%" rx="6"/>
        {string.Concat(clips.Select(clip => $"<clipPath id=\"c{clip.Value}\"><rect {clip.Key}/></clipPath>\n"))}{body}</svg>

        """.ReplaceLineEndings("\n");

    public override void DrawLine(IList<ScreenPoint> points, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin)
    {
        if (points.Count > 1 && stroke.IsVisible() && thickness > 0)
        {
            Element($"<polyline points=\"{Points(points)}\" fill=\"none\"{Stroke(stroke, thickness, dashArray)}/>");
        }
    }

    public override void DrawPolygon(IList<ScreenPoint> points, OxyColor fill, OxyColor stroke, double thickness,
        EdgeRenderingMode edgeRenderingMode, double[]? dashArray, LineJoin lineJoin) =>
        Element($"<polygon points=\"{Points(points)}\"{Fill(fill)}{Stroke(stroke, thickness, dashArray)}/>");

    public override void DrawRectangle(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Element($"<rect {Box(rect)}{Fill(fill)}{Stroke(stroke, thickness)}/>");

    public override void DrawEllipse(OxyRect rect, OxyColor fill, OxyColor stroke, double thickness, EdgeRenderingMode edgeRenderingMode) =>
        Element($"<circle cx=\"{N(rect.Center.X)}\" cy=\"{N(rect.Center.Y)}\" r=\"{N(rect.Width / 2)}\"{Fill(fill)}{Stroke(stroke, thickness)}/>");

    public override void DrawText(
        ScreenPoint p,
        string text,
        OxyColor fill,
        string? fontFamily = null,
        double fontSize = FontSize,
        double fontWeight = FontWeights.Normal,
        double rotation = 0,
        HorizontalAlignment horizontalAlignment = HorizontalAlignment.Left,
        VerticalAlignment verticalAlignment = VerticalAlignment.Top,
        OxySize? maxSize = null)
    {
        double drop = verticalAlignment switch { VerticalAlignment.Top => 0.9, VerticalAlignment.Middle => 0.35, _ => -0.25 };
        string place = $"x=\"{N(p.X)}\" y=\"{N(p.Y + (fontSize * drop))}\"";
        string anchor = horizontalAlignment switch
        {
            HorizontalAlignment.Center => " text-anchor=\"middle\"",
            HorizontalAlignment.Right => " text-anchor=\"end\"",
            _ => "",
        };
        string size = fontSize == FontSize ? "" : $" font-size=\"{N(fontSize)}\"";
        string weight = fontWeight > FontWeights.Normal ? " font-weight=\"bold\"" : "";
        string turn = rotation == 0 ? "" : $" transform=\"rotate({N(rotation)} {N(p.X)} {N(p.Y)})\"";
        string shown = Shortened(text, fontSize, maxSize?.Width ?? double.PositiveInfinity);
        Element($"<text {place}{anchor}{size}{weight}{turn}{Fill(fill)}>{Escape(shown)}</text>");
    }

    public override OxySize MeasureText(string? text, string? fontFamily, double fontSize, double fontWeight) =>
        string.IsNullOrEmpty(text) ? OxySize.Empty : new OxySize(WidthOf(text, fontSize), 1.15 * fontSize);

    protected override void SetClip(OxyRect clippingRectangle)
    {
        ResetClip();
        string box = Box(clippingRectangle.Inflate(0.5, 0.5));
        clips.TryAdd(box, clips.Count);
        Element($"<g clip-path=\"url(#c{clips[box]})\">");
        isClipped = true;
    }

    protected override void ResetClip()
    {
        body.Append(isClipped ? "</g>\n" : "");
        isClipped = false;
    }

    private static string N(double value) => (Math.Round(Math.Clamp(value, -1e6, 1e6) + 1e-6, 1) + 0.0).ToString("0.#", CultureInfo.InvariantCulture);

    private static string Escape(string text) => SecurityElement.Escape(new string([.. text.Select(letter => char.IsControl(letter) ? ' ' : letter)]));

    private static string Points(IList<ScreenPoint> points) => string.Join(' ', points.Select(point => $"{N(point.X)},{N(point.Y)}"));

    private static string Box(OxyRect rect) => $"x=\"{N(rect.Left)}\" y=\"{N(rect.Top)}\" width=\"{N(rect.Width)}\" height=\"{N(rect.Height)}\"";

    private static double WidthOf(char letter) => letter switch
    {
        ' ' or '.' or ',' or ':' or ';' or '\'' or 'i' or 'l' or '(' or ')' or '|' or '-' => 0.34,
        _ when char.IsUpper(letter) => 0.72,
        _ => 0.6,
    };

    private static string Fill(OxyColor colour)
    {
        if (colour == OxyColors.White)
        {
            return " class=\"paper\"";
        }

        return colour.IsVisible() ? Paint("fill", colour) : " fill=\"none\"";
    }

    private static string Stroke(OxyColor colour, double thickness, double[]? dashes = null)
    {
        if (!colour.IsVisible() || thickness <= 0)
        {
            return "";
        }

        string Dash(double length) => N(length * Math.Max(thickness, 1.5));

        string width = thickness == 1 ? "" : $" stroke-width=\"{N(thickness)}\"";
        string pattern = dashes is null ? "" : $" stroke-dasharray=\"{string.Join(' ', dashes.Select(Dash))}\"";
        return Paint("stroke", colour) + width + pattern;
    }

    private static string Paint(string property, OxyColor colour)
    {
        bool isInk = OxyColor.FromAColor(255, colour) == Chart.Ink;
        string hue = isInk ? "currentColor" : $"#{colour.R:x2}{colour.G:x2}{colour.B:x2}";
        string opacity = (colour.A / 255.0).ToString("0.##", CultureInfo.InvariantCulture);
        return colour.A == 255 ? $" {property}=\"{hue}\"" : $" {property}=\"{hue}\" {property}-opacity=\"{opacity}\"";
    }

    private void Element(string markup) => body.Append(markup).Append('\n');
}
