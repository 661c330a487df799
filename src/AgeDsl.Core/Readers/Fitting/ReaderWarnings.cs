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
        int[] sparse = SparseAges(fit);
        int[] sampled = [.. fit.Design.TrueAges.ToArray().Except(sparse)];
        string?[] warnings = [OfSparseAges(sparse), OfWildSd(fit, sampled), OfStrayReadings(fit)];
        return warnings.OfType<string>();
    }

    private static int[] SparseAges(ReaderFit fit)
    {
        AgeRange ages = fit.Design.TrueAges;
        long[] fishAtAge = new long[ages.Count];
        foreach (ReadFish fish in fit.Design.Data.Fish.Where(fish => fish.Readings.Length > 1))
        {
            fishAtAge[ages.PooledIndex(AgeOf(fish, fit.Model))] += fish.Count;
        }

        return [.. ages.ToArray().Where(age => fishAtAge[age - ages.First] < FewFish)];
    }

    private static string? OfSparseAges(int[] sparse)
    {
        static string Named(IEnumerable<int> run) => run.Count() == 1 ? Invariant($"{run.First()}") : $"{new AgeRange(run.First(), run.Last())}";

        IEnumerable<string> runs = sparse.Index().GroupBy(age => age.Item - age.Index, age => age.Item).Select(Named);
        string ages = $"{(sparse.Length == 1 ? "age" : "each of the ages")} {string.Join(", ", runs)}";
        return sparse.Length == 0
            ? null
            : Invariant($"Fewer than {FewFish} fish were read twice at {ages}. There the curves rest on their form more than on data.");
    }

    // A curve that few fish hold down can swing far, and the matrix with it.
    private static string? OfWildSd(ReaderFit fit, int[] sampledAges)
    {
        int last = fit.Design.TrueAges.Last;
        IEnumerable<Curve> sds = fit.Model.Readers.OfType<BoundReader>().Select(reader => reader.Sd.At(fit.Estimates));
        if (sampledAges is not [.., var sampled] || sds.FirstOrDefault(each => IsWild(each, sampled, last)) is not { } sd)
        {
            return null;
        }

        return Invariant($"An SD goes from {sd.At(sampled):F2} at age {sampled}, the last with enough fish, to {sd.At(last):F2} at age {last}. ")
            + "Do not trust the matrix there: look for stray old readings, add 'outliers: estimate', narrow 'ages', or fit a simpler form.";
    }

    private static string? OfStrayReadings(ReaderFit fit)
    {
        AgeRange readAges = fit.Design.ReadAges;
        bool IsStray(AgeReading reading) => fit.Model.Readers[reading.Reader] is not null && !readAges.Contains(reading.Age);

        long strays = fit.Design.Data.Fish.Sum(fish => (long)fish.Count * fish.Readings.Count(IsStray));
        return strays == 0 ? null : Invariant($"{strays} readings lie outside the read ages {readAges}, and are counted in the nearest of them.");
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
        (int)Math.Round(fish.MeanAge(reader => model.Readers[reader] is null) ?? fish.Readings.Average(reading => reading.Age));
}
