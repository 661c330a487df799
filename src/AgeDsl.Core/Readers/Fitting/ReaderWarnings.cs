namespace AgeDsl.Core;

/// <summary>Says where a fit of reader error should not be taken at face value.</summary>
internal static class ReaderWarnings
{
    private const double LeastWeight = 0.01;

    public static IEnumerable<string> OfFit(ReaderFit fit, FittedReaders result)
    {
        if (!double.IsFinite(result.Objective))
        {
            yield return "The model makes the readings impossible at every start, so it was not fitted.";
            yield break;
        }

        if (!result.Converged)
        {
            yield return FitDoubts.Unconverged;
        }

        if (!fit.Model.HasAnchor)
        {
            yield return "Bias cannot be identified, because no reader is unbiased or known. Only the differences between the readers' means say anything.";
        }

        foreach (string doubt in FitDoubts.Of(result.Parameters))
        {
            yield return doubt;
        }

        if (fit.BetterOptimum is { } better)
        {
            yield return Invariant(
                $"This is a local optimum (objective {result.Objective:F2}): another start reached {better:F2}. Remove 'optimum: from_start' to have the better one.");
        }
        else if (result.StartsAtBest == 1 && fit.StartsTried > 1)
        {
            yield return FitDoubts.ReachedOnce(fit.StartsTried);
        }
    }

    public static IEnumerable<string> OfData(ReaderFit fit)
    {
        int[] sampled = SampleAges.WellSampled(fit);
        int[] sparse = [.. fit.Design.TrueAges.ToArray().Except(sampled)];
        string?[] warnings = [OfSparseAges(sparse), OfWildSd(fit, sampled), OfStrayReadings(fit), OfOldPredictions(fit)];
        return warnings.OfType<string>();
    }

    // A bound or an undetermined parameter is a flaw that already has its warning.
    public static IEnumerable<string> OfFlaw(FittedReaders fit) => fit is { Flaw: { } flaw, Warnings: [] } ? [$"The model {flaw}."] : [];

    public static IEnumerable<string> OfWeight(FittedReaders fit, string selected) => fit is { Weight: < LeastWeight, Flaw: null, Converged: true }
        ? [Invariant($"The model has under {100 * LeastWeight}% of the weight: the readings favour '{selected}'.")]
        : [];

    public static IEnumerable<string> OfTest(ReaderFitTest test) => test.Faults.Count == 0
        ? []
        : [Invariant($"The selected model does not fit the readings (p = {test.P:G2}). {string.Join(' ', test.Faults)}")];

    public static IEnumerable<string> OfTieBreakers(HashSet<ReaderTurn> turns, ReaderDesign design)
    {
        if (turns.Count > 0)
        {
            string effect = design.Grouping is AgeGrouping.Pooled or AgeGrouping.ByDataSet
                ? "The fit uses them, but the test of the fit leaves them out."
                : "Grouping the fish by their readers then biases the fit: use 'age_grouping: pooled'.";
            yield return $"{TieBreakers.InWords(turns, design.Data)}. {effect}";
        }
    }

    private static string? OfSparseAges(int[] sparse)
    {
        static string Named(IEnumerable<int> run) => run.Count() == 1 ? Invariant($"{run.First()}") : $"{new AgeRange(run.First(), run.Last())}";

        IEnumerable<string> runs = sparse.Index().GroupBy(age => age.Item - age.Index, age => age.Item).Select(Named);
        string ages = $"{(sparse.Length == 1 ? "age" : "each of the ages")} {string.Join(", ", runs)}";
        return sparse.Length == 0
            ? null
            : Invariant($"Fewer than {SampleAges.FewFish} fish were read twice at {ages}. There the curves rest on their form more than on data.");
    }

    private static string? OfWildSd(ReaderFit fit, int[] sampledAges) => SampleAges.WildSd(fit, sampledAges) is { } wild
        ? $"An SD goes {wild}. Do not trust the matrix there: look for stray old readings, add 'outliers: estimate', narrow 'ages', or fit a simpler form."
        : null;

    private static long CountReadings(ReaderFit fit, Func<AgeReading, bool> isCounted) =>
        fit.Design.Data.Fish.Sum(fish => (long)fish.Count * fish.Readings.Count(isCounted));

    private static string? OfStrayReadings(ReaderFit fit)
    {
        AgeRange readAges = fit.Design.ReadAges;
        bool IsStray(AgeReading reading) => fit.Model.ErrsInWholeAges(reading.Reader) && !readAges.Contains(reading.Age);

        long strays = CountReadings(fit, IsStray);
        return strays == 0 ? null : Invariant($"{strays} readings lie outside the read ages {readAges}, and are counted in the nearest of them.");
    }

    // Continuous ages have no plus group, so older fish show only as error.
    private static string? OfOldPredictions(ReaderFit fit)
    {
        const double MostBeyond = 0.02;
        bool IsContinuous(AgeReading reading) => fit.Model.Readers[reading.Reader] is { Scale: ReadingScale.ContinuousAges } || reading.Sd > 0;

        int last = fit.Design.TrueAges.Last;
        double share = (double)CountReadings(fit, reading => IsContinuous(reading) && reading.Age > last) / CountReadings(fit, IsContinuous);
        return share > MostBeyond
            ? Invariant($"{100 * share:F0}% of the continuous ages lie above {last}, the last true age. If fish are older, their error is overstated: raise 'ages'.")
            : null;
    }

    public static IEnumerable<string> OfOutliers(IReadOnlyList<SurprisingFish> surprising, double allFish)
    {
        if (surprising.Count(fish => fish.Chance * allFish < 1e-3) is > 0 and var gross)
        {
            yield return Invariant(
                $"{(gross == surprising.Count ? "At least " : "")}{gross} row(s) hold a reading that the model all but rules out, which can inflate the SD. ")
                + "Check them, and add 'outliers: estimate' for mistakes, or the data's 'missing' for a code such as 99.";
        }
    }

    public static IEnumerable<string> OfRanking(IReadOnlyList<Candidate> candidates, Candidate best)
    {
        static (string, bool) TrueAgesOf(Candidate each) =>
            (string.Concat(each.Fit.Summary.Model.Readers.Select(reader => reader is null)), each.Fit.TrueAgeShares.Count == 0);

        string[] unconverged = [.. candidates.Where(each => each != best && !each.Fit.Converged).Select(each => each.Name)];
        if (unconverged.Length > 0)
        {
            yield return $"These models did not converge, and were not ranked: {FitDoubts.Some(unconverged)}.";
        }

        if (candidates.DistinctBy(TrueAgesOf).Count() > 1)
        {
            yield return "The models differ in which ages they take as true, so their likelihoods are of different data and the ranking means nothing.";
        }
    }
}
