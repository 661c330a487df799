namespace AgeDsl.Reports;

internal sealed class LifeHistoryPresenter() : Presenter<LifeHistoryStudy, LifeHistoryResult>("Growth, survival and yield")
{
    protected override void Present(Page page, LifeHistoryStudy study, LifeHistoryResult result)
    {
        page.Findings.AddRange(result.Cases.Select(each => Finding(page.Words.Quoted(each.Key), each.Value)));
        foreach (ErrorModel model in study.ErrorModels.Where(model => model.IsUncertain && result.Reference.Harvest is not null))
        {
            page.Findings.Add(Uncertain(page.Words.Quoted(model.Name), result.Cases[model.Name]));
        }

        page.Findings.Add(AsTheyStand(result.Reference, page.Words.Length));
        page.Warnings.AddRange(result.Warnings);
        Assume(page, study, result);
        new LifeHistoryParts(page, result).Show();
    }

    protected override IEnumerable<Headline> Headlines(LifeHistoryResult result, Vocabulary words)
    {
        foreach ((string name, LifeHistoryCase each) in result.Cases)
        {
            List<(string, Cell)> figures = [];
            if (result.Reference.Harvest is not null)
            {
                figures.Add((HarvestParts.FMax, LifeHistoryParts.AtMean(each.FMax)));
                figures.Add((HarvestParts.BestFirstCapture, LifeHistoryParts.AtMean(each.BestFirstCapture)));
            }

            figures.AddRange(LifeHistoryParts.Biases.Select(bias => ($"Bias in {bias.Name} (%)", LifeHistoryParts.Percent(bias.Of(each)))));
            yield return new Headline(name, [.. figures]);
        }
    }

    private static string AsTheyStand(LifeHistoryReference reference, Unit length)
    {
        string growth = $"Linf is {length.Amount(Number(reference.Linf, 4))}, K {Number(reference.K)}, t0 {Number(reference.T0)}";
        string estimates = $"With the ages as they stand, {growth} and annual survival {Number(reference.Survival)}.";
        return reference.Harvest is { } harvest
            ? $"{estimates} F max is {Number(harvest.FMax)} and the best age at first capture {Number(harvest.BestFirstCapture)}."
            : estimates;
    }

    private static string Finding(string name, LifeHistoryCase result)
    {
        static string Error(Bias bias) => TooHigh(LifeHistoryParts.Percent(bias));

        string biases = $"Under {name}, Linf is {Error(result.Linf)}, K {Error(result.K)} and survival {Error(result.Survival)}.";
        return result.Harvest is null ? biases : $"{biases} {Advice(result)}";
    }

    private static string Advice(LifeHistoryCase result)
    {
        Cell rate = LifeHistoryParts.AtMean(result.FMax);
        if (result.Advice.TryGetValue(AdviceCosts.Both, out AdviceCost? cost))
        {
            Cell age = LifeHistoryParts.AtMean(result.BestFirstCapture);
            return $"The advice becomes F = {rate} from age {age}, under which {HarvestParts.Cost(cost)}.";
        }

        return result.FMax.AtMean is null
            ? "Yield appears to keep rising with F, so there is no F max."
            : $"F max appears to be {rate}, though with true ages yield keeps rising with F.";
    }

    private static string Uncertain(string name, LifeHistoryCase result)
    {
        static string Interval(Optimum optimum) => optimum.Low is null
            ? "has no interval, as some draws give no optimum"
            : $"lies between {Estimate(optimum.Low, optimum.AtMeanSe, 3)} and {Estimate(optimum.High, optimum.AtMeanSe, 3)}";

        return $"Allowing for the uncertainty of {name} itself (95%), F max {Interval(result.FMax)}, "
            + $"and the best first capture {Interval(result.BestFirstCapture)}.";
    }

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
            Cell recruitAge = study.RecruitAge is { } age ? Exact(age) : "t0 of each growth curve";
            page.AssumeFishing(harvest, study.FirstCapture, study.FishingMortality);
            page.Assume("Recruits are counted at age", recruitAge, study.RecruitAge is null);
            page.Assume("Yield", "Beverton and Holt's equation at the mean growth parameters of the replicates, with M unchanged");
        }
    }
}
