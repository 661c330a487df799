namespace AgeDsl.Reports;

/// <summary>The sentences, tables and charts on yield that several analyses share.</summary>
internal static class HarvestParts
{
    public const string NoOptimum = "\"none\" means that yield keeps rising, so no finite optimum exists.";

    public static string Rule(string key) => key switch
    {
        AdviceCosts.FMax => "F max",
        AdviceCosts.F01 => "F0.1",
        AdviceCosts.FirstCapture => "best first capture",
        AdviceCosts.Both => "F max and best first capture",
        _ => "F = M",
    };

    /// <summary>"the true stock gives 3% less yield and 12% less spawning biomass per recruit".</summary>
    public static string Cost(AdviceCost cost)
    {
        static string Change(double lost) => Math.Abs(lost) < 0.05 ? "the same" : $"{Fixed(Math.Abs(lost), 1)}% {(lost > 0 ? "less" : "more")}";
        return $"the true stock gives {Change(cost.YieldLostPercent)} yield"
            + (cost.SpawningBiomassLostPercent is { } lost ? $" and {Change(lost)} spawning biomass" : "") + " per recruit";
    }

    public static void AssumeFishing(this Page page, HarvestResult harvest, double? givenFirstCapture, double? givenMortality)
    {
        page.Assume("Age at first capture", $"{Exact(harvest.FirstCapture)}, knife-edge", givenFirstCapture is null);
        page.Assume("Fishing mortality F", $"{Exact(harvest.FishingMortality)}{(givenMortality is null ? ", equal to M" : "")}", givenMortality is null);
    }

    public static void ShowAdvice(this Page page, IEnumerable<(string Case, IReadOnlyDictionary<string, AdviceCost> Advice)> cases) => page.Show(
        "advice",
        "What the true stock gets under the mistaken advice. Losses are against the same rule applied with true ages. "
            + "A rule that does not maximise yield can gain some by mistake, which shows as a negative loss. "
            + "A rule is left out where it gives no finite advice.",
        Table.Of(
            cases.SelectMany(each => each.Advice.Select(advice => (each.Case, Rule: advice.Key, Cost: advice.Value))),
            ("Case", row => row.Case),
            ("Rule", row => Rule(row.Rule)),
            ("F advised", row => Fixed(row.Cost.Mistaken.FishingMortality, 2)),
            ("F with true ages", row => Fixed(row.Cost.Correct.FishingMortality, 2)),
            ("First capture advised", row => Fixed(row.Cost.Mistaken.FirstCapture, 1)),
            ("First capture with true ages", row => Fixed(row.Cost.Correct.FirstCapture, 1)),
            ("Yield lost (%)", row => Fixed(row.Cost.YieldLostPercent, 1)),
            ("Spawning biomass lost (%)", row => IfAny(Fixed(row.Cost.SpawningBiomassLostPercent, 1)))));

    /// <summary>Yield against F and against first capture, with a dot on each maximum.</summary>
    public static Chart YieldCurves(Chart chart, IReadOnlyList<(string Name, HarvestResult Harvest)> cases)
    {
        Panel byRate = chart.Panel($"First capture at age {Exact(cases[0].Harvest.FirstCapture)}", "Fishing mortality F", "Yield per recruit").FromZero();
        Panel byAge = chart.Panel($"F = {Exact(cases[0].Harvest.FishingMortality)}", "Age at first capture", "Yield per recruit").FromZero();
        foreach ((string name, HarvestResult harvest) in cases)
        {
            Curve(byRate, name, harvest.ByFishingMortality, harvest.FMax, harvest.YieldAtFMax);
            Curve(byAge, name, harvest.ByFirstCapture, harvest.BestFirstCapture, harvest.YieldAtBestFirstCapture);
        }

        return chart;
    }

    public static void AddIsopleths(this Chart chart, string title, YieldSurface surface) =>
        chart.Panel(title, "Fishing mortality F", "Age at first capture").Contours(surface.FishingMortality, surface.FirstCapture, surface.Yield);

    private static void Curve(Panel panel, string name, YieldCurve curve, double? best, double? bestYield)
    {
        panel.Line(name, Plot.Pairs(curve.At, curve.Yield));
        if (best >= curve.At[0] && best <= curve.At[^1])
        {
            panel.Points(name, [(best.Value, bestYield)]);
        }
    }
}
