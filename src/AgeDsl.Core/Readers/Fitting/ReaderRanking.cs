namespace AgeDsl.Core;

/// <summary>Chooses among fitted models, and tests the one that it chooses.</summary>
internal static class ReaderRanking
{
    public static ReaderErrorResult Of(IReadOnlyList<Candidate> candidates, ReaderErrorStudy study, ReaderDesign design, StudyContext context)
    {
        Candidate best = Candidate.Ranked(candidates, study.SelectBy).FirstOrDefault() ?? throw new UnusableInputException(
            "No model makes the readings possible at any start. An SD may be negative at some age, "
            + "or 0 where readers disagree: with age 0, write max(age, 1) for age.");

        ReaderFit fit = ReaderFit.Of(design, best.Stated).Restore(best.Search);
        var chances = new WholeAgeChances(fit);
        HashSet<ReaderTurn> tieBreakers = TieBreakers.In(design.Data);
        ReaderFitTest test = new ReadingBootstrap(fit, chances, tieBreakers).Run(context);
        SurprisingFish[] surprising = Surprises.Of(fit);

        Dictionary<string, FittedReaders> models = Weighted(candidates, best, study.SelectBy);
        models[best.Name] = models[best.Name] with { Warnings = [.. best.Fit.Warnings, .. ReaderWarnings.OfFlaw(best.Fit), .. ReaderWarnings.OfTest(test)] };
        return new ReaderErrorResult
        {
            Selected = best.Name,
            FitTest = test,
            Fish = fit.Fish,
            Models = models,
            Counts = new PairCounter(fit, chances, tieBreakers).CommonestPairs(),
            Surprising = surprising,
            RandomKey = context.RandomFor(0).NextBits(),
            Warnings =
            [
                .. models[best.Name].Warnings,
                .. ReaderWarnings.OfData(fit),
                .. ReaderWarnings.OfTieBreakers(tieBreakers, design),
                .. ReaderWarnings.OfOutliers(surprising, fit.Fish),
                .. ReaderWarnings.OfRanking(candidates, best),
            ],
        };
    }

    // Each weight is in proportion to exp(-criterion / 2), among the models that are as sound as the best.
    private static Dictionary<string, FittedReaders> Weighted(IReadOnlyList<Candidate> candidates, Candidate best, InformationCriterion criterion)
    {
        bool IsRival(Candidate each) => each == best || (each.Fit.Converged && (each.Fit.Flaw is null || best.Fit.Flaw is not null));

        double Support(Candidate each) => IsRival(each) ? Math.Exp((best.Criterion(criterion) - each.Criterion(criterion)) / 2) : 0;

        double total = candidates.Sum(Support);
        return candidates.ToDictionary(each => each.Name, each => each.Fit with { Weight = Support(each) / total });
    }
}
