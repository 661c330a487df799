namespace AgeDsl.Core;

/// <summary>Chooses among fitted models.</summary>
internal static class ReaderRanking
{
    public static ReaderErrorResult Of(string[] names, ReaderFit[] fits, ReaderErrorStudy study, StudyContext context)
    {
        FittedReaders[] models = context.Map(fits, fit => FitSummary.Describe(fit, study.Starts));
        double[] criteria = [.. fits.Select(fit => fit.Criterion(study.SelectBy))];
        IEnumerable<int> possible = Enumerable.Range(0, fits.Length).Where(index => double.IsFinite(criteria[index]));
        int best = possible.OrderBy(index => (!models[index].Converged, criteria[index])).FirstOrDefault(-1);
        if (best < 0)
        {
            throw new UnusableInputException("No model makes the readings possible at any start. An SD may be negative at some age, "
                + "or 0 where readers disagree: with age 0, write max(age, 1) for age.");
        }

        double[] support =
            [.. criteria.Select((criterion, index) => index == best || models[index].Converged ? Math.Exp((criteria[best] - criterion) / 2) : 0)];
        SurprisingFish[] surprising = Surprises.Of(fits[best]);
        string[] unconverged = [.. names.Where((_, index) => index != best && !models[index].Converged)];
        List<string> warnings = [.. models[best].Warnings, .. ReaderWarnings.OfData(fits[best])];
        warnings.AddRange(ReaderWarnings.OfOutliers(surprising, fits[best].Fish));
        warnings.AddRange(ReaderWarnings.OfRanking(unconverged, fits));
        return new ReaderErrorResult
        {
            Selected = names[best],
            Fish = fits[best].Fish,
            Models = names.Index().ToDictionary(name => name.Item, name => models[name.Index] with { Weight = support[name.Index] / support.Sum() }),
            Counts = new PairCounter(fits[best]).CommonestPairs(),
            Surprising = surprising,
            RandomKey = context.RandomFor(0).NextBits(),
            Warnings = [.. warnings],
        };
    }
}
