namespace AgeDsl.Reports;

internal sealed class DynamicPoolPresenter() : Presenter<DynamicPoolStudy, DynamicPoolResult>("Mortality, weight and yield")
{
    private const string Truth = "true ages";
    private const string ApparentMortality = "Apparent M (per year)";
    private const string YieldBias = "Bias in yield (%)";

    protected override void Present(Page page, DynamicPoolStudy study, DynamicPoolResult result)
    {
        View[] misread = [.. result.Cases.Select(each => new View(page.Words.CellOf(each.Key), $"cases.{each.Key}", each.Value))];
        View[] all = [new(Truth, "reference", result.Reference), .. misread];
        page.Findings.AddRange(Findings(misread, result.Reference));
        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, result.Reference.HarvestWithTrueMortality);

        ShowBias(page, misread, result.Reference);
        ShowSummary(page, all);
        ShowYield(page, misread, result.Reference);
        page.ShowAdvice(result.Cases.Where(each => !each.Value.RestsOnSpread).Select(each => (each.Key, each.Value.Advice)));

        page.IsInDetail = true;
        ShowCohort(page, all);
        page.ShowIsopleths(all.Where(view => view.Case.Isopleths is not null).Select(view => (view.Name.Text, view.Case.Isopleths!)));
    }

    protected override IEnumerable<Headline> Headlines(DynamicPoolResult result, Vocabulary words)
    {
        foreach ((string name, DynamicPoolCase view) in result.Cases)
        {
            Cell lost = Fixed(view.Advice.GetValueOrDefault(AdviceCosts.FEqualsM)?.YieldLostPercent, 1);
            Cell bias = Signed(view.YieldBiasPercent, 1);
            yield return new Headline(name, (ApparentMortality, Number(view.ApparentMortality)), (YieldBias, bias), ("Yield lost under F = M (%)", lost));
        }
    }

    private static IEnumerable<string> Findings(View[] misread, DynamicPoolCase truth)
    {
        foreach ((Cell name, _, DynamicPoolCase view) in misread)
        {
            yield return $"Under '{name}', {Mortality(view, truth)} {Yield(view)}";
            if (!view.RestsOnSpread && view.Advice.TryGetValue(AdviceCosts.FEqualsM, out AdviceCost? cost))
            {
                Cell times = Fixed(cost.Mistaken.FishingMortality / cost.Correct.FishingMortality, 2);
                yield return $"Setting F = M from the ages of '{name}' means fishing {times} times as hard as intended, and {HarvestParts.Cost(cost)}.";
            }
        }

        if (misread.Where(view => view.Case.RestsOnSpread).ToArray() is [_, ..] grouped)
        {
            yield return $"No advice is drawn from {Join(grouped.Select(view => $"'{view.Name}'"))}. A matrix by age groups does not say "
                + "how single ages are read, and the apparent M rests on just that.";
        }
    }

    private static string Mortality(DynamicPoolCase view, DynamicPoolCase truth)
    {
        string range = $"{Number(view.ApparentMortalityLow)} to {Number(view.ApparentMortalityHigh)}";
        string interval = view.ApparentMortalityLow is null ? "" : $" (95% interval {range} with the uncertainty of the error model)";
        return $"natural mortality appears to be {Number(view.ApparentMortality)}{interval}; true ages give {Number(truth.ApparentMortality)}.";
    }

    private static string Yield(DynamicPoolCase view)
    {
        string whole = TooHigh(Fixed(view.YieldBiasPercent, 0));
        string fromWeights = TooHigh(Fixed(view.YieldBiasFromWeightsPercent, 0));
        Cell rate = Exact(view.HarvestWithTrueMortality.FishingMortality);
        return $"Yield per recruit at F = {rate} appears {whole}; the bias in weights alone would make it {fromWeights}.";
    }

    private static void Assume(Page page, DynamicPoolStudy study, HarvestResult harvest)
    {
        foreach (Species species in study.Perceived.Prepend(study.Species))
        {
            page.Describe(species);
        }

        page.Describe(study.ErrorModels, study.Year);
        page.AssumeFishing(harvest, study.FirstCapture, study.FishingMortality);
        string leastShare = $"{Exact(100 * DynamicPoolAnalysis.LeastShareRead)}% of the number at the oldest true age";
        string catchCurve = study.CatchCurveAges is { } ages
            ? $"log numbers on those of the read ages {ages} that hold fish"
            : $"log numbers on the read ages from first capture on that hold at least {leastShare}";
        page.Assume("Catch curve", catchCurve, study.CatchCurveAges is null);
        page.Assume("Sample", "the expected numbers of an unfished cohort, without sampling error");
        page.Assume("Yield", $"per recruit at age {Exact(study.AgeOfRecruits)}, to the end of age {study.Species.Ages.Last}; "
            + "weight is linear between whole ages, and stays at that of the oldest read age");
    }

    private static void ShowBias(Page page, View[] misread, DynamicPoolCase truth)
    {
        IntervalRow Row(View view, string key, double? value) => new(view.Name.Text, value) { Published = page.Published($"{view.Path}.{key}") };
        IntervalRow MortalityRow(View view) => Row(view, "apparent_mortality", view.Case.ApparentMortality)
            with
        { Low = view.Case.ApparentMortalityLow, High = view.Case.ApparentMortalityHigh };
        IntervalRow YieldRow(View view) => Row(view, "yield_bias_percent", view.Case.YieldBiasPercent);
        IntervalRow WeightsRow(View view) => Row(view, "yield_bias_from_weights_percent", view.Case.YieldBiasFromWeightsPercent);

        Chart chart = IntervalRows.NewChart();
        chart.AddIntervals("", ApparentMortality, misread.Select(MortalityRow), truth.ApparentMortality);
        chart.AddIntervals("", YieldBias, misread.Select(YieldRow), guide: 0);
        chart.AddIntervals("", "Bias in yield from weights alone (%)", misread.Select(WeightsRow), guide: 0);
        page.Show("bias", "What each set of ages makes of the stock. A dashed line marks the truth.", chart);
    }

    private static void ShowSummary(Page page, View[] all)
    {
        TableOf<View> table = Table.Of(all);
        table.With("Ages", row => row.Name);
        table.With(ApparentMortality, row => Number(row.Case.ApparentMortality));
        table.With("95% low", row => IfAny(Number(row.Case.ApparentMortalityLow)));
        table.With("95% high", row => IfAny(Number(row.Case.ApparentMortalityHigh)));
        table.With("From the ages", row => Phrases.Runs(row.Case.CatchCurveAges));
        table.With("Age of greatest biomass", row => row.Case.AgeOfGreatestBiomass);
        table.With(page.Words.Weight.Heading("Yield per recruit"), row => Number(row.Case.Harvest?.Yield));
        table.With(YieldBias, row => Signed(row.Case.YieldBiasPercent, 1));
        table.With("Bias from weights alone (%)", row => Signed(row.Case.YieldBiasFromWeightsPercent, 1));
        table.With(HarvestParts.FMax, row => Number(row.Case.Harvest?.FMax));
        table.With(HarvestParts.F01, row => Number(row.Case.Harvest?.F01));
        table.With(HarvestParts.BestFirstCapture, row => Number(row.Case.Harvest?.BestFirstCapture));
        page.Show("summary", $"The stock as each set of ages shows it. {HarvestParts.NoOptimum}", table);
    }

    private static void ShowYield(Page page, View[] misread, DynamicPoolCase truth)
    {
        List<NamedHarvest> curves = [new(Truth, truth.HarvestWithTrueMortality)];
        curves.AddRange(misread.Where(view => view.Case.Harvest is not null).Select(view => new NamedHarvest(view.Name.Text, view.Case.Harvest!)));
        curves.AddRange(misread.Select(view => new NamedHarvest($"{view.Name}, weights only", view.Case.HarvestWithTrueMortality)));

        Chart chart = new Chart(Truth, misread.Select(view => view.Name.Text)).WithYieldCurves(curves, page.Words.Weight);
        page.Show("yield", "Yield per recruit: true, with only the weights biased, and with mortality too. A dot marks a maximum.", chart);
    }

    private static void ShowCohort(Page page, View[] all)
    {
        const string Age = "Age (years)";
        string weight = page.Words.Weight.Heading("Mean weight");
        string biomass = page.Words.Weight.Heading("Biomass per recruit");
        var chart = new Chart(Truth);
        Panel numbers = chart.Panel("Numbers", Age, "Share of fish (log scale)", isLogarithmic: true);
        Panel weights = chart.Panel("Mean weight", Age, weight).FromZero();
        Panel biomasses = chart.Panel("Cohort biomass", Age, biomass).FromZero();
        foreach ((Cell name, _, DynamicPoolCase view) in all)
        {
            IEnumerable<double?> WhereRead(IReadOnlyList<double> values) =>
                values.Select((value, index) => view.Weights[index] is null ? null : (double?)value);

            bool marked = view.Ages.Count <= 20;
            numbers.Line(name.Text, Plot.Pairs(view.Ages, WhereRead(view.Proportions)), marked);
            weights.Line(name.Text, Plot.Pairs(view.Ages, view.Weights), marked);
            biomasses.Line(name.Text, Plot.Pairs(view.Ages, WhereRead(view.Biomass)), marked);
        }

        page.Show("cohort", "An unfished cohort by true age and by read age.", chart);

        var table = Table.Of(all.SelectMany(view => view.Case.Ages.Select((_, index) => (view.Name, view.Case, Index: index))));
        table.With("Ages", row => row.Name);
        table.With("Age", row => row.Case.Ages[row.Index]);
        table.With("Share of fish", row => Number(row.Case.Proportions[row.Index]));
        table.With(weight, row => Number(row.Case.Weights[row.Index]));
        table.With(biomass, row => Number(row.Case.Biomass[row.Index]));
        page.Attach("cohort", "The same as a table.", table);
    }

    /// <param name="Path">Where its results are.</param>
    private sealed record View(Cell Name, string Path, DynamicPoolCase Case);
}
