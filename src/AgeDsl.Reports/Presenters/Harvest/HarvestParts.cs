namespace AgeDsl.Reports;

/// <summary>Yield under one way of ageing.</summary>
internal sealed record NamedHarvest(string Label, HarvestResult Harvest);

/// <summary>The sentences, tables and charts on yield that several analyses share.</summary>
internal static class HarvestParts
{
    public const string NoOptimum = "\"none\" means that yield keeps rising, so no finite optimum exists.";
    public const string FMax = "F max (per year)";
    public const string F01 = "F0.1 (per year)";
    public const string BestFirstCapture = "Best first capture (years)";

    private const string FishingMortality = "Fishing mortality F (per year)";
    private const string FirstCapture = "Age at first capture (years)";

    /// <summary>"the true stock gives 3% less yield and 12% less spawning biomass per recruit".</summary>
    public static string Cost(AdviceCost cost)
    {
        string spawners = cost.SpawningBiomassLostPercent is { } lost ? $" and {Change(lost)} spawning biomass" : "";
        return $"the true stock gives {Change(cost.YieldLostPercent)} yield{spawners} per recruit";
    }

    public static void AssumeFishing(this Page page, HarvestResult harvest, double? givenFirstCapture, double? givenMortality)
    {
        string origin = givenMortality is null ? ", equal to M" : "";
        page.Assume("Age at first capture", $"{Exact(harvest.FirstCapture)}, knife-edge", givenFirstCapture is null);
        page.Assume("Fishing mortality F", $"{Exact(harvest.FishingMortality)}{origin}", givenMortality is null);
    }

    public static void ShowAdvice(this Page page, IEnumerable<(string Case, IReadOnlyDictionary<string, AdviceCost> Advice)> cases)
    {
        const string Caption = "What the true stock gets under the mistaken advice. Losses are against the same rule applied with true ages. "
            + "A rule that does not maximise yield can gain some by mistake, which shows as a negative loss. "
            + "A rule is left out where it gives no finite advice.";
        IEnumerable<AdviceRow> rows = cases.SelectMany(each => each.Advice.Select(advice => new AdviceRow(each.Case, advice.Key, advice.Value)));
        TableOf<AdviceRow> table = Table.Of(rows);
        table.With("Case", row => page.Words.CellOf(row.Case));
        table.With("Rule", row => Rule(row.Rule));
        table.With("F advised (per year)", row => Fixed(row.Cost.Mistaken.FishingMortality, 2));
        table.With("F with true ages", row => Fixed(row.Cost.Correct.FishingMortality, 2));
        table.With("First capture advised (years)", row => Fixed(row.Cost.Mistaken.FirstCapture, 1));
        table.With("First capture with true ages", row => Fixed(row.Cost.Correct.FirstCapture, 1));
        table.With("Yield lost (%)", row => Fixed(row.Cost.YieldLostPercent, 1));
        table.With("Spawning biomass lost (%)", row => IfAny(Fixed(row.Cost.SpawningBiomassLostPercent, 1)));
        page.Show("advice", Caption, table);
    }

    /// <summary>Two panels, yield against F and against first capture, with a dot on each maximum.</summary>
    public static Chart WithYieldCurves(this Chart chart, IReadOnlyList<NamedHarvest> cases, Unit weight)
    {
        HarvestResult first = cases[0].Harvest;
        string yield = weight.Heading("Yield per recruit");
        Panel byRate = chart.Panel($"First capture at age {Exact(first.FirstCapture)}", FishingMortality, yield).FromZero();
        Panel byAge = chart.Panel($"F = {Exact(first.FishingMortality)}", FirstCapture, yield).FromZero();
        foreach ((string label, HarvestResult harvest) in cases)
        {
            Curve(byRate, label, harvest.ByFishingMortality, harvest.FMax, harvest.YieldAtFMax);
            Curve(byAge, label, harvest.ByFirstCapture, harvest.BestFirstCapture, harvest.YieldAtBestFirstCapture);
        }

        return chart;
    }

    public static void ShowIsopleths(this Page page, IEnumerable<(string Title, YieldSurface Surface)> surfaces)
    {
        var chart = new Chart();
        foreach ((string title, YieldSurface surface) in surfaces)
        {
            chart.Panel(title, FishingMortality, FirstCapture).Contours(surface.FishingMortality, surface.FirstCapture, surface.Yield);
        }

        page.Show("isopleths", $"Lines of equal {page.Words.Weight.Heading("yield per recruit")}.", chart);
    }

    private static string Change(double lostPercent)
    {
        string side = lostPercent > 0 ? "less" : "more";
        return Math.Abs(lostPercent) < 0.05 ? "the same" : $"{Fixed(Math.Abs(lostPercent), 1)}% {side}";
    }

    private static string Rule(string key) => key switch
    {
        AdviceCosts.FMax => "F max",
        AdviceCosts.F01 => "F0.1",
        AdviceCosts.FirstCapture => "best first capture",
        AdviceCosts.Both => "F max and best first capture",
        _ => "F = M",
    };

    private static void Curve(Panel panel, string name, YieldCurve curve, double? best, double? bestYield)
    {
        panel.Line(name, Plot.Pairs(curve.At, curve.Yield));
        if (best >= curve.At[0] && best <= curve.At[^1])
        {
            panel.Points(name, [(best.Value, bestYield)]);
        }
    }

    private sealed record AdviceRow(string Case, string Rule, AdviceCost Cost);
}
