namespace AgeDsl.Core;

/// <summary>Says where a fit of reader error should not be taken at face value.</summary>
internal static class ReaderWarnings
{
    private const int FewFish = 10;

    public static IEnumerable<string> OfFit(ReaderFit fit, FittedReaders result, int starts)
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
        else if (result.StartsAtBest == 1 && starts > 1)
        {
            yield return FitDoubts.ReachedOnce(starts);
        }
    }

    public static IEnumerable<string> OfData(ReaderFit fit)
    {
        ReaderDesign design = fit.Design;
        ReadFish[] repeated = [.. design.Data.Fish.Where(fish => fish.Readings.Length > 1)];
        Dictionary<int, long> fishAtAge = repeated.GroupBy(fish => design.TrueAges.First + design.TrueAges.PooledIndex(AgeOf(fish, fit.Model)))
            .ToDictionary(age => age.Key, age => age.Sum(fish => (long)fish.Count));
        int[] sparse = [.. design.TrueAges.ToArray().Where(age => fishAtAge.GetValueOrDefault(age) < FewFish)];
        if (sparse.Length > 0)
        {
            IEnumerable<string> runs = sparse.Index().GroupBy(age => age.Item - age.Index, age => age.Item)
                .Select(run => run.Count() == 1 ? Invariant($"{run.First()}") : $"{new AgeRange(run.First(), run.Last())}");
            yield return Invariant(
                $"Fewer than {FewFish} fish were read twice at {(sparse.Length == 1 ? "age" : "each of the ages")} {string.Join(", ", runs)}. There the curves rest on their form more than on data.");
        }

        // A curve that few fish hold down can swing far, and the matrix with it.
        int[] sampled = [.. design.TrueAges.ToArray().Except(sparse)];
        foreach (Curve sd in fit.Model.Readers.OfType<BoundReader>().Select(reader => reader.Sd).Distinct()
            .Select(curve => curve.At(fit.Estimates)).Where(sd => sampled.Length > 0 && IsWild(sd, sampled[^1], design.TrueAges.Last)).Take(1))
        {
            yield return Invariant(
                $"An SD goes from {sd.At(sampled[^1]):F2} at age {sampled[^1]}, the last with enough fish, to {sd.At(design.TrueAges.Last):F2} at age {design.TrueAges.Last}. ")
                + "Do not trust the matrix there: look for stray old readings, add 'outliers: estimate', narrow 'ages', or fit a simpler form.";
        }

        long beyond = design.Data.Fish.Sum(
            fish => (long)fish.Count * fish.Readings.Count(reading => fit.Model.Readers[reading.Reader] is not null && !design.ReadAges.Contains(reading.Age)));
        if (beyond > 0)
        {
            yield return Invariant($"{beyond} readings lie outside the read ages {design.ReadAges}, and are counted in the nearest of them.");
        }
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

    public static IEnumerable<string> OfRanking(string[] unconverged, ReaderFit[] fits)
    {
        if (unconverged.Length > 0)
        {
            yield return $"These models did not converge, and were not ranked: {FitDoubts.Some(unconverged)}.";
        }

        if (fits.Select(fit => (string.Concat(fit.Model.Readers.Select(reader => reader is null)), fit.Table.Groups.Count == 0)).Distinct().Count() > 1)
        {
            yield return "The models differ in which ages they take as true, so their likelihoods are of different data and the ranking means nothing.";
        }
    }

    private static bool IsWild(Curve sd, int sampled, int last) =>
        sd.At(last) / sd.At(sampled) is var ratio && (ratio < 1.0 / 3 || ratio > 2.0 * last / Math.Max(1, sampled));

    private static int AgeOf(ReadFish fish, BoundModel model) =>
        (int)Math.Round(fish.Readings.Where(reading => model.Readers[reading.Reader] is null).Average(reading => (int?)reading.Age)
            ?? fish.Readings.Average(reading => reading.Age));
}
