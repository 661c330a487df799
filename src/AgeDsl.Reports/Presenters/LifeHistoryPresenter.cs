namespace AgeDsl.Reports;

internal sealed class LifeHistoryPresenter() : Presenter<LifeHistoryStudy, LifeHistoryResult>("Growth, survival and yield")
{
    private const string AsAged = "as aged";

    protected override void Present(Page page, LifeHistoryStudy study, LifeHistoryResult result)
    {
        LifeHistoryReference reference = result.Reference;
        page.Findings.Add(
            $"With the ages as they stand, Linf is {Number(reference.Linf, 4)}, K {Number(reference.K)}, t0 {Number(reference.T0)} and annual survival {Number(reference.Survival)}."
            + (reference.Harvest is { } harvest
                ? $" F max is {Number(harvest.FMax)} and the best age at first capture {Number(harvest.BestFirstCapture)}."
                : ""));
        page.Findings.AddRange(result.Cases.Select(each => Finding(each.Key, each.Value)));
        page.Findings.AddRange(study.ErrorModels.Where(model => model.IsUncertain && reference.Harvest is not null)
            .Select(model => Uncertain(model.Name, result.Cases[model.Name])));
        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, result);

        page.Show("bias",
            "Bias in percent of the estimate from the ages as they stand, with the range that holds 95% of replicates. A negative t0 that moves further below zero has a positive bias.", Table.Of(
            result.Cases,
            ("Error model", each => each.Key),
            ("Linf", each => Percent(each.Value.Linf)),
            ("95% range of Linf", each => Range(each.Value.Linf)),
            ("K", each => Percent(each.Value.K)),
            ("95% range of K", each => Range(each.Value.K)),
            ("t0", each => Percent(each.Value.T0)),
            ("95% range of t0", each => Range(each.Value.T0)),
            ("Survival", each => Percent(each.Value.Survival)),
            ("95% range of survival", each => Range(each.Value.Survival)),
            ("Failed fits", each => each.Value.FailedGrowthFits)));
        ShowAges(page, result);
        ShowYield(page, result);
    }

    protected override IEnumerable<Headline> Headlines(LifeHistoryResult result) => result.Cases.Select(each => new Headline(
        each.Key,
        [
            .. result.Reference.Harvest is null
                ? Array.Empty<(string, Cell)>()
                : [("F max", AtMean(each.Value.FMax)), ("Best first capture", AtMean(each.Value.BestFirstCapture))],
            ("Bias in K (%)", Percent(each.Value.K)),
            ("Bias in Linf (%)", Percent(each.Value.Linf)),
            ("Bias in t0 (%)", Percent(each.Value.T0)),
            ("Bias in survival (%)", Percent(each.Value.Survival)),
        ]));

    private static string SurvivalMethod(AgeLengthSample data, LifeHistoryResult result)
    {
        int oldest = data.Fish.Max(fish => fish.Age);
        string method = $"Chapman and Robson's estimate over the ages {result.SurvivalFromAge}..{oldest}";
        if (data.PlusGroup is { } plusGroup)
        {
            return $"{method}, with {plusGroup} as a plus group, which is left out of the growth fit";
        }

        return data.IsFrequencyRelative ? $"{method}, from frequencies that are rates or shares and not counts" : method;
    }

    private static Cell Percent(Bias bias) => Signed(Estimate(bias.BiasPercent, bias.BiasPercentSe, 1));

    // A 2.5% point is about 2.7 times as uncertain as a mean.
    private static Cell Range(Bias bias) =>
        bias.Low is null ? "none" : $"({Estimate(bias.Low, 2.7 * bias.BiasPercentSe, 1)} to {Estimate(bias.High, 2.7 * bias.BiasPercentSe, 1)})";

    private static Cell AtMean(Optimum optimum) => Estimate(optimum.AtMean, optimum.AtMeanSe, 3);

    private static string Uncertain(string name, LifeHistoryCase result)
    {
        static string Interval(Optimum optimum) => optimum.Low is null
            ? "has no interval, as some draws give no optimum"
            : $"lies between {Estimate(optimum.Low, optimum.AtMeanSe, 3)} and {Estimate(optimum.High, optimum.AtMeanSe, 3)}";
        return $"Allowing for the uncertainty of '{name}' itself (95%), F max {Interval(result.FMax)}, and the best first capture {Interval(result.BestFirstCapture)}.";
    }

    private static string Finding(string name, LifeHistoryCase result)
    {
        string finding =
            $"Under '{name}', Linf is {TooHigh(Percent(result.Linf))}, K {TooHigh(Percent(result.K))} and survival {TooHigh(Percent(result.Survival))}.";
        return result switch
        {
            { Harvest: null } => finding,
            _ when result.Advice.TryGetValue(AdviceCosts.Both, out AdviceCost? cost) =>
                $"{finding} The advice becomes F = {AtMean(result.FMax)} from age {AtMean(result.BestFirstCapture)}, under which {HarvestParts.Cost(cost)}.",
            { FMax.AtMean: null } => $"{finding} Yield appears to keep rising with F, so there is no F max.",
            _ => $"{finding} F max appears to be {AtMean(result.FMax)}, though with true ages yield keeps rising with F.",
        };
    }

    private static void Assume(Page page, LifeHistoryStudy study, LifeHistoryResult result)
    {
        page.Describe(study.Species with { Growth = null });
        page.Note(study.Data.Name, study.Data.Note);
        page.Assume("Data", $"'{study.Data.Name}', whose ages are taken as true");
        page.Describe(study.ErrorModels, study.Year);
        page.Assume("Readings", "those below the first age become the first age; there is no oldest reading");
        page.Assume("Replicates", (Cell)study.Replicates);
        page.Assume("Growth", $"von Bertalanffy by least squares on the data (growth_fit: {Words.Of(study.GrowthFit)})");
        page.Assume("Survival", SurvivalMethod(study.Data, result), study.SurvivalFromAge is null);
        if (result.Reference.Harvest is { } harvest)
        {
            page.AssumeFishing(harvest, study.FirstCapture, study.FishingMortality);
            page.Assume("Recruits are counted at age", study.RecruitAge is { } age ? Exact(age) : "t0 of each growth curve", study.RecruitAge is null);
            page.Assume("Yield", "Beverton and Holt's equation at the mean growth parameters of the replicates, with M unchanged");
        }
    }

    private static void ShowAges(Page page, LifeHistoryResult result)
    {
        // Ages that hardly any fish is read at would stretch the axes with noise.
        const double LeastShareDrawn = 1e-4;
        (string Name, IReadOnlyList<int> Ages, IReadOnlyList<double?> Lengths, IReadOnlyList<double> Shares)[] series =
        [
            (AsAged, result.Reference.Ages, result.Reference.MeanLength, result.Reference.Composition),
            .. result.Cases.Select(each => (each.Key, each.Value.Ages, each.Value.MeanLength, each.Value.Composition)),
        ];
        var chart = new Chart(AsAged);
        Panel lengths = chart.Panel("Mean length at age", "Read age", "Length");
        Panel shares = chart.Panel("Age composition", "Read age", "Share of fish").FromZero();
        foreach ((string name, IReadOnlyList<int> ages, IReadOnlyList<double?> length, IReadOnlyList<double> share) in series)
        {
            int drawn = 1 + share.ToList().FindLastIndex(part => part >= LeastShareDrawn);
            lengths.Line(name, Plot.Pairs(ages, length).Take(drawn), marked: name == AsAged);
            shares.Line(name, Plot.Pairs(ages, share).Take(drawn), marked: name == AsAged);
        }

        page.Show("ages", "Mean length at age and age composition, averaged over the replicates.", chart);
        page.Attach("ages", "The same as a table.", Table.Of(
            series.SelectMany(each => each.Ages.Select((age, index) => (each.Name, Age: age, Length: each.Lengths[index], Share: each.Shares[index]))),
            ("Error model", row => row.Name),
            ("Read age", row => row.Age),
            ("Mean length", row => Number(row.Length)),
            ("Share of fish", row => Number(row.Share))));
    }

    private static void ShowYield(Page page, LifeHistoryResult result)
    {
        if (result.Reference.Harvest is not { } truth)
        {
            return;
        }

        (string Name, HarvestResult Harvest, Cell FMax, Cell FirstCapture)[] rows =
        [
            (AsAged, truth, Fixed(truth.FMax, 3), Fixed(truth.BestFirstCapture, 3)),
            .. from each in result.Cases
               where each.Value.Harvest is not null
               select (each.Key, each.Value.Harvest, AtMean(each.Value.FMax), AtMean(each.Value.BestFirstCapture)),
        ];
        page.Show("yield", $"The optima as they appear under each error model. {HarvestParts.NoOptimum}", Table.Of(
            rows,
            ("Error model", row => row.Name),
            ("F max", row => row.FMax),
            ("Yield at F max", row => Number(row.Harvest.YieldAtFMax)),
            ("Best first capture", row => row.FirstCapture),
            ("Yield at best first capture", row => Number(row.Harvest.YieldAtBestFirstCapture))));
        page.Show(
            "yield",
            "Yield per recruit as it appears under each error model. A dot marks a maximum.",
            HarvestParts.YieldCurves(new Chart(AsAged, result.Cases.Keys), [.. rows.Select(row => (row.Name, row.Harvest))]));
        page.ShowAdvice(result.Cases.Select(each => (each.Key, each.Value.Advice)));
    }
}
