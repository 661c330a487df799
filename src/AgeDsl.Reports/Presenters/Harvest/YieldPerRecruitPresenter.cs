namespace AgeDsl.Reports;

internal sealed class YieldPerRecruitPresenter() : Presenter<YieldPerRecruitStudy, YieldPerRecruitResult>("Yield per recruit")
{
    protected override void Present(Page page, YieldPerRecruitStudy study, YieldPerRecruitResult result)
    {
        Unit weight = page.Words.Weight;
        page.Findings.Add(AtGivenFishing(page.Words.Quoted(study.Species.Name), result, weight));
        page.Findings.Add(BestRate(result, weight));
        page.Findings.Add($"{BestAge(result, weight)} An unfished cohort weighs most at age {Number(result.CriticalAge)}.");

        page.Describe(study.Species);
        page.AssumeFishing(result, study.FirstCapture, study.FishingMortality);
        page.Assume("Recruits are counted at age", Exact(result.RecruitAge), study.RecruitAge is null);
        page.Assume("Yield", "Beverton and Holt's equation: weight grows as the cube of length, and fish have no oldest age");

        page.Show("yield", "Yield per recruit. A dot marks a maximum.", Curves(page, result));
        Table points = Table.Of(Figures(result, weight)).With("Quantity", figure => figure.Quantity).With("Value", figure => figure.Value);
        page.Show("reference-points", $"Reference points. {HarvestParts.NoOptimum}", points);

        page.IsInDetail = true;
        page.ShowIsopleths([("", result.Isopleths)]);
    }

    protected override IEnumerable<Headline> Headlines(YieldPerRecruitResult result, Vocabulary words) => [new("", Figures(result, words.Weight))];

    private static string AtGivenFishing(string species, HarvestResult result, Unit weight)
    {
        string fishing = $"F = {Exact(result.FishingMortality)} and first capture at age {Exact(result.FirstCapture)}";
        string spawners = result.SpawningRatio is { } ratio ? $" and keeps {Fixed(100 * ratio, 0)}% of its unfished spawning biomass" : "";
        return $"At {fishing}, {species} yields {weight.Amount(Number(result.Yield, 4))} per recruit{spawners}.";
    }

    private static string BestRate(HarvestResult result, Unit weight)
    {
        string first = $"first capture at age {Exact(result.FirstCapture)}";
        if (result.FMax is null)
        {
            return $"There is no F max with {first}: yield keeps rising with F, because the cohort has little or no weight left to gain. "
                + $"F0.1 is {Number(result.F01)}.";
        }

        string yield = weight.Amount(Number(result.YieldAtFMax, 4));
        return $"With {first}, yield is greatest at F = {Number(result.FMax)} ({yield}); F0.1 is {Number(result.F01)}.";
    }

    private static string BestAge(HarvestResult result, Unit weight)
    {
        string yield = weight.Amount(Number(result.YieldAtBestFirstCapture, 4));
        return result.BestFirstCapture is null
            ? "Without fishing there is no best age at first capture."
            : $"At the given F, yield is greatest with first capture at age {Number(result.BestFirstCapture)} ({yield}).";
    }

    private static Chart Curves(Page page, HarvestResult result)
    {
        Chart chart = new Chart().WithYieldCurves([new("", result)], page.Words.Weight);
        if (chart.Panels is [var byRate, var byAge])
        {
            double? yield = page.Published("yield");
            byRate.Published((page.Published("f_max"), page.Published("yield_at_f_max")), (result.FishingMortality, yield));
            byAge.Published((page.Published("best_first_capture"), page.Published("yield_at_best_first_capture")), (result.FirstCapture, yield));
        }

        return chart;
    }

    private static (string Quantity, Cell Value)[] Figures(HarvestResult result, Unit weight) =>
    [
        (weight.Heading("Yield per recruit"), Number(result.Yield, 4)),
        (HarvestParts.FMax, Number(result.FMax)),
        (weight.Heading("Yield at F max"), Number(result.YieldAtFMax, 4)),
        (HarvestParts.F01, Number(result.F01)),
        (HarvestParts.BestFirstCapture, Number(result.BestFirstCapture)),
        (weight.Heading("Yield at best first capture"), Number(result.YieldAtBestFirstCapture, 4)),
        ("Critical age (years)", Number(result.CriticalAge)),
    ];
}
