namespace AgeDsl.Reports;

internal sealed class DynamicPoolPresenter() : Presenter<DynamicPoolStudy, DynamicPoolResult>("Mortality, weight and yield")
{
    private const string Truth = "true ages";

    protected override void Present(Page page, DynamicPoolStudy study, DynamicPoolResult result)
    {
        HarvestResult trueHarvest = result.Reference.HarvestWithTrueMortality;
        page.Findings.AddRange(result.Cases.SelectMany(each => Findings(each.Key, each.Value, result.Reference)));
        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, trueHarvest);

        (string Name, DynamicPoolCase Case)[] all = [(Truth, result.Reference), .. result.Cases.Select(each => (each.Key, each.Value))];
        page.Show("summary", $"The stock as each set of ages shows it. {HarvestParts.NoOptimum}", Table.Of(
            all,
            ("Ages", row => row.Name),
            ("Apparent M", row => Number(row.Case.ApparentMortality)),
            ("From the ages", row => Phrases.Runs(row.Case.CatchCurveAges)),
            ("Age of greatest biomass", row => row.Case.AgeOfGreatestBiomass),
            ("Yield per recruit", row => Number(row.Case.Harvest?.Yield)),
            ("Bias in yield (%)", row => Signed(Fixed(row.Case.YieldBiasPercent, 1))),
            ("Bias from weights alone (%)", row => Signed(Fixed(row.Case.YieldBiasFromWeightsPercent, 1))),
            ("F max", row => Number(row.Case.Harvest?.FMax)),
            ("F0.1", row => Number(row.Case.Harvest?.F01)),
            ("Best first capture", row => Number(row.Case.Harvest?.BestFirstCapture))));
        page.ShowAdvice(result.Cases.Select(each => (each.Key, each.Value.Advice)));
        ShowCohort(page, all);

        page.Show("yield", "Yield per recruit: true, with only the weights biased, and with weights and mortality biased. A dot marks a maximum.",
            HarvestParts.YieldCurves(
            new Chart(Truth, result.Cases.Keys),
            [
                (Truth, trueHarvest),
                .. result.Cases.Where(each => each.Value.Harvest is not null).Select(each => (each.Key, each.Value.Harvest!)),
                .. result.Cases.Select(each => ($"{each.Key}, weights only", each.Value.HarvestWithTrueMortality)),
            ]));
        var isopleths = new Chart();
        foreach ((string name, DynamicPoolCase view) in all.Where(each => each.Case.Isopleths is not null))
        {
            isopleths.AddIsopleths(name, view.Isopleths!);
        }

        page.Show("isopleths", "Lines of equal yield per recruit.", isopleths);
    }

    protected override IEnumerable<Headline> Headlines(DynamicPoolResult result) => result.Cases.Select(each => new Headline(
        each.Key,
        ("Apparent M", Number(each.Value.ApparentMortality)),
        ("Bias in yield (%)", Signed(Fixed(each.Value.YieldBiasPercent, 1))),
        ("Yield lost under F = M (%)", Fixed(each.Value.Advice.GetValueOrDefault(AdviceCosts.FEqualsM)?.YieldLostPercent, 1))));

    private static IEnumerable<string> Findings(string name, DynamicPoolCase view, DynamicPoolCase truth)
    {
        string interval = view.ApparentMortalityLow is null
            ? ""
            : $" ({Number(view.ApparentMortalityLow)} to {Number(view.ApparentMortalityHigh)} with the uncertainty of the error model)";
        yield return $"Under '{name}', natural mortality appears to be {Number(view.ApparentMortality)}{interval}; true ages give {Number(truth.ApparentMortality)}. "
            + $"Yield per recruit at F = {Exact(view.HarvestWithTrueMortality.FishingMortality)} appears {TooHigh(Fixed(view.YieldBiasPercent, 0))}; "
            + $"the bias in weights alone would make it {TooHigh(Fixed(view.YieldBiasFromWeightsPercent, 0))}.";
        if (view.Advice.TryGetValue(AdviceCosts.FEqualsM, out AdviceCost? cost))
        {
            yield return $"Setting F = M from the ages of '{name}' means fishing {Fixed(cost.Mistaken.FishingMortality / cost.Correct.FishingMortality, 2)} times as hard as intended, "
                + $"and {HarvestParts.Cost(cost)}.";
        }
    }

    private static void Assume(Page page, DynamicPoolStudy study, HarvestResult harvest)
    {
        foreach (Species species in study.Perceived.Prepend(study.Species))
        {
            page.Describe(species);
        }

        page.Describe(study.ErrorModels, study.Year);
        page.AssumeFishing(harvest, study.FirstCapture, study.FishingMortality);
        page.Assume(
            "Catch curve",
            study.CatchCurveAges is { } ages
                ? $"log numbers on those of the read ages {ages} that hold fish"
                : $"log numbers on the read ages from first capture on that hold at least {Exact(100 * DynamicPoolAnalysis.LeastShareRead)}% of the number at the oldest true age",
            study.CatchCurveAges is null);
        page.Assume("Sample", "the expected numbers of an unfished cohort, without sampling error");
        page.Assume("Yield",
            $"per recruit at age {study.Species.Ages.First}, to the end of age {study.Species.Ages.Last}; weight is linear between whole ages, and stays at that of the oldest read age");
    }

    private static void ShowCohort(Page page, (string Name, DynamicPoolCase Case)[] all)
    {
        var chart = new Chart(Truth);
        Panel numbers = chart.Panel("Numbers", "Age", "Share of fish (log scale)", isLogarithmic: true);
        Panel weights = chart.Panel("Mean weight", "Age", "Weight").FromZero();
        Panel biomass = chart.Panel("Cohort biomass", "Age", "Biomass per recruit").FromZero();
        foreach ((string name, DynamicPoolCase view) in all)
        {
            bool marked = view.Ages.Count <= 20;
            IEnumerable<double?> WhereRead(IReadOnlyList<double> values) => values.Zip(view.Weights, (value, weight) => weight is null ? null : (double?)value);
            numbers.Line(name, Plot.Pairs(view.Ages, WhereRead(view.Proportions)), marked);
            weights.Line(name, Plot.Pairs(view.Ages, view.Weights), marked);
            biomass.Line(name, Plot.Pairs(view.Ages, WhereRead(view.Biomass)), marked);
        }

        page.Show("cohort", "An unfished cohort by true age and by read age.", chart);
        page.Attach("cohort", "The same as a table.", Table.Of(
            all.SelectMany(each => each.Case.Ages.Select((age, index) => (each.Name, Age: age, each.Case, Index: index))),
            ("Ages", row => row.Name),
            ("Age", row => row.Age),
            ("Share of fish", row => Number(row.Case.Proportions[row.Index])),
            ("Mean weight", row => Number(row.Case.Weights[row.Index])),
            ("Biomass per recruit", row => Number(row.Case.Biomass[row.Index]))));
    }
}
