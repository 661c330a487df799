using OxyPlot;

namespace AgeDsl.Reports;

/// <summary>One or more panels under one legend. A series keeps its look in every panel.</summary>
/// <param name="reference">The series that the others are compared with, drawn in <see cref="Ink"/>.</param>
/// <param name="order">Series that take their colours in this order, so that they match across charts.</param>
internal sealed class Chart(string? reference = null, IEnumerable<string>? order = null)
{
    public const int MostSeries = 14;

    /// <summary>The series of the values that a paper gives.</summary>
    public const string Published = "published";

    /// <summary>Stands for the theme's text colour.</summary>
    public static readonly OxyColor Ink = OxyColors.Black;

    // After Okabe and Ito: told apart with colour blindness, and visible on white and on black.
    private static readonly OxyColor[] Palette = [.. "#1F83C6 #D55E00 #009E73 #CC79A7 #D9A000 #56B4E9 #9570D8".Split(' ').Select(OxyColor.Parse)];

    private static readonly OxyColor Grey = OxyColor.Parse("#8C8C8C");

    private readonly List<Panel> panels = [];
    private readonly List<string> coloured = [.. (order ?? []).Where(name => name != reference).Distinct()];
    private readonly OrderedDictionary<string, Look> marks = [];

    public IReadOnlyList<Panel> Panels => [.. panels.Where(panel => !panel.IsEmpty)];

    /// <summary>How many panels stand side by side. By default up to three.</summary>
    public int? Columns { get; init; }

    /// <summary>The series of data behind the fits. It is grey, so that each fit keeps the colour it has elsewhere.</summary>
    public string? Data { get; init; }

    public bool IsEmpty => Panels.Count == 0;

    public IEnumerable<KeyValuePair<string, Look>> Legend
    {
        get
        {
            IEnumerable<string> names = coloured.Prepend(reference ?? "").Prepend(Data ?? "").Concat(marks.Keys).Distinct();
            IEnumerable<string> shown = names.Where(name => name.Length > 0 && panels.Any(panel => panel.Shows(name)));
            return [.. shown.Select(name => KeyValuePair.Create(name, marks.TryGetValue(name, out Look mark) ? mark : LookOf(name)))];
        }
    }

    public static OxyColor InkOf(byte opacity) => OxyColor.FromAColor(opacity, Ink);

    public Panel Panel(string title, string xLabel, string yLabel, bool isLogarithmic = false)
    {
        panels.Add(new Panel(this, PlotModels.Of(title, xLabel, yLabel, isLogarithmic)));
        return panels[^1];
    }

    public Look LookOf(string series)
    {
        if (series == reference)
        {
            return new Look(Ink, LineStyle.Solid);
        }

        if (series == Data)
        {
            return new Look(Grey, LineStyle.Solid);
        }

        if (!coloured.Contains(series))
        {
            coloured.Add(series);
        }

        int index = coloured.IndexOf(series);
        return new Look(Palette[index % Palette.Length], index < Palette.Length ? LineStyle.Solid : LineStyle.Dash);
    }

    /// <summary>A series that is told from the others by its shape, and not by a colour.</summary>
    public Look MarkOf(string series, MarkerType marker) => marks[series] = new Look(Ink, LineStyle.None, marker);
}

internal readonly record struct Look(OxyColor Colour, LineStyle Style, MarkerType Marker = MarkerType.None);
