using System.Globalization;
using OxyPlot;
using OxyPlot.Axes;
using Axis = OxyPlot.Axes.Axis;

namespace AgeDsl.Reports;

/// <summary>The look that every panel's frame and axes share.</summary>
internal static class PlotModels
{
    public static PlotModel Of(string title, string xLabel, string yLabel, bool isLogarithmic)
    {
        var x = new LinearAxis { Position = AxisPosition.Bottom, MinimumMajorStep = 1, IntervalLength = 55 };
        Axis y = isLogarithmic ? new LogarithmicAxis() : new LinearAxis { IntervalLength = 36 };
        return new PlotModel
        {
            Title = title.Length == 0 ? null : title,
            TitleFontSize = 13,
            TitlePadding = 4,
            TitleHorizontalAlignment = TitleHorizontalAlignment.CenteredWithinView,
            TitleClippingLength = 0.95,
            Culture = CultureInfo.InvariantCulture,
            Padding = new OxyThickness(8, 8, 18, 8),
            PlotAreaBorderColor = Chart.InkOf(opacity: 120),
            Axes = { Styled(x, xLabel), Styled(y, yLabel) },
        };
    }

    public static Axis Styled(Axis axis, string title)
    {
        axis.Title = title.Length == 0 ? null : title;
        axis.MajorGridlineStyle = LineStyle.Solid;
        axis.MajorGridlineColor = Chart.InkOf(opacity: 40);
        axis.TickStyle = TickStyle.None;
        axis.MinimumPadding = 0.04;
        axis.MaximumPadding = 0.04;
        axis.TitleClippingLength = 1.15;
        axis.AxisTitleDistance = 8;
        axis.LabelFormatter = TickLabel;
        return axis;
    }

    private static string TickLabel(double value)
    {
        string format = Math.Abs(value) switch
        {
            >= 1e15 => "0.###e0",
            >= 1e9 => "0,,,.###G",
            >= 1e6 => "0,,.###M",
            >= 1e4 => "0,.###k",
            _ => "0.########",
        };
        double shown = Math.Abs(value) < 1e-12 ? 0 : value;
        return shown.ToString(format, CultureInfo.InvariantCulture);
    }
}
