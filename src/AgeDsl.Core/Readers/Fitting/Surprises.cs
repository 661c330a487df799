namespace AgeDsl.Core;

/// <summary>Finds the fish that a fit explains worst.</summary>
internal static class Surprises
{
    private const int MostSurprises = 10;

    public static SurprisingFish[] Of(ReaderFit fit)
    {
        IEnumerable<FishPattern> repeated = fit.Table.Patterns.Where(pattern => pattern.Example.Readings.Length > 1);
        IEnumerable<(FishPattern Pattern, double Chance)> judged = repeated.Select(pattern => (pattern, LeastChance(pattern, fit.Likelihood)));
        return [.. judged.OrderBy(each => each.Chance).Take(MostSurprises).Select(each => Describe(each.Pattern, each.Chance, fit.Design.Data))];
    }

    // Of any one reading, given the fish's others.
    private static double LeastChance(FishPattern pattern, ReaderLikelihood likelihood)
    {
        double Without(int skipped) => likelihood.LogLikelihood(pattern, skipped, out _);
        return Math.Exp(Without(-1) - Enumerable.Range(0, pattern.Readings.Length).Max(Without));
    }

    private static SurprisingFish Describe(FishPattern pattern, double chance, Readings data)
    {
        IEnumerable<AgeReading> readings = pattern.Example.Readings.OrderBy(reading => reading.Reader);
        string ages = string.Join(", ", readings.Select(reading => Invariant($"{data.Readers[reading.Reader]} {reading.Value:0.##}")));
        return new SurprisingFish(pattern.Example.Label, pattern.Count, ages, chance);
    }
}
