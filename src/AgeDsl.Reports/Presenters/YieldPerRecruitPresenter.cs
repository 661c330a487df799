namespace AgeDsl.Reports;

internal sealed class YieldPerRecruitPresenter() : Presenter<YieldPerRecruitStudy, YieldPerRecruitResult>("Yield per recruit")
{
    protected override void Present(Page page, YieldPerRecruitStudy study, YieldPerRecruitResult result)
    {
        string first = $"first capture at age {Exact(result.FirstCapture)}";
        page.Findings.Add($"At F = {Exact(result.FishingMortality)} and {first}, '{study.Species.Name}' yields {Number(result.Yield, 4)} per recruit"
            + (result.SpawningRatio is { } ratio ? $" and keeps {Fixed(100 * ratio, 0)}% of its unfished spawning biomass." : "."));
        page.Findings.Add(result.FMax is null
            ? $"There is no F max with {first}: yield keeps rising with F, because the cohort has little or no weight left to gain. F0.1 is {Number(result.F01)}."
            : $"With {first}, yield is greatest at F = {Number(result.FMax)} ({Number(result.YieldAtFMax, 4)}); F0.1 is {Number(result.F01)}.");
        page.Findings.Add((result.BestFirstCapture is null
            ? "Without fishing there is no best age at first capture. "
            : $"At the given F, yield is greatest with first capture at age {Number(result.BestFirstCapture)} ({Number(result.YieldAtBestFirstCapture, 4)}). ")
            + $"An unfished cohort weighs most at age {Number(result.CriticalAge)}.");

        page.Describe(study.Species);
        page.AssumeFishing(result, study.FirstCapture, study.FishingMortality);
        page.Assume("Recruits are counted at age", Exact(result.RecruitAge), study.RecruitAge is null);
        page.Assume("Yield", "Beverton and Holt's equation: weight grows as the cube of length, and fish have no oldest age");

        page.Show("reference-points", $"Reference points. {HarvestParts.NoOptimum}",
            Table.Of(Figures(result), ("Quantity", figure => figure.Quantity), ("Value", figure => figure.Value)));
        page.Show("yield", "Yield per recruit. A dot marks a maximum.", HarvestParts.YieldCurves(new Chart(), [("", result)]));
        var isopleths = new Chart();
        isopleths.AddIsopleths("", result.Isopleths);
        page.Show("isopleths", "Lines of equal yield per recruit.", isopleths);
    }

    protected override IEnumerable<Headline> Headlines(YieldPerRecruitResult result) => [new("", Figures(result))];

    private static (string Quantity, Cell Value)[] Figures(HarvestResult result) =>
    [
        ("Yield per recruit", Number(result.Yield, 4)),
        ("F max", Number(result.FMax)),
        ("Yield at F max", Number(result.YieldAtFMax, 4)),
        ("F0.1", Number(result.F01)),
        ("Best first capture", Number(result.BestFirstCapture)),
        ("Yield at best first capture", Number(result.YieldAtBestFirstCapture, 4)),
        ("Critical age", Number(result.CriticalAge)),
    ];
}
