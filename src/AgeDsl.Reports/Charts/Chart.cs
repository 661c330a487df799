using OxyPlot;

namespace AgeDsl.Reports;

/// <summary>One or more panels under one legend. A series keeps its look in every panel.</summary>
internal sealed class Chart
{
    public const int MostSeries = 14;

    /// <summary>Stands for the theme's text colour.</summary>
    public static readonly OxyColor Ink = OxyColors.Black;

    // After Okabe and Ito: told apart with colour blindness, and visible on white and on black.
    private static readonly OxyColor[] Palette = [.. "#1F83C6 #D55E00 #009E73 #CC79A7 #D9A000 #56B4E9 #9570D8".Split(' ').Select(OxyColor.Parse)];

    private readonly List<Panel> panels = [];
    private readonly OrderedDictionary<string, Look> looks = [];

    /// <param name="reference">The series that the others are compared with, drawn in <see cref="Ink"/>.</param>
    /// <param name="order">Series that take their colours in this order, so that they match across charts.</param>
    public Chart(string? reference = null, IEnumerable<string>? order = null)
    {
        if (reference is not null)
        {
            looks[reference] = new Look(Ink, LineStyle.Solid);
        }

        foreach (string name in order ?? [])
        {
            LookOf(name);
        }
    }

    public IReadOnlyList<Panel> Panels => [.. panels.Where(panel => !panel.IsEmpty)];

    /// <summary>How many panels stand side by side. By default up to three.</summary>
    public int? Columns { get; init; }

    public bool IsEmpty => Panels.Count == 0;

    public IEnumerable<KeyValuePair<string, Look>> Legend => looks.Where(look => look.Key.Length > 0 && panels.Any(panel => panel.Shows(look.Key)));

    public Panel Panel(string title, string xLabel, string yLabel, bool isLogarithmic = false)
    {
        panels.Add(new Panel(this, title, xLabel, yLabel, isLogarithmic));
        return panels[^1];
    }

    public Look LookOf(string series)
    {
        if (!looks.TryGetValue(series, out Look look))
        {
            int index = looks.Values.Count(taken => taken.Colour != Ink);
            looks[series] = look = new Look(Palette[index % Palette.Length], index < Palette.Length ? LineStyle.Solid : LineStyle.Dash);
        }

        return look;
    }
}

internal readonly record struct Look(OxyColor Colour, LineStyle Style);
