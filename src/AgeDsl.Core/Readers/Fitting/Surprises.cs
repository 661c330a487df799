namespace AgeDsl.Core;

/// <summary>Finds the fish that a fit explains worst.</summary>
internal static class Surprises
{
    private const int MostSurprises = 10;

    public static SurprisingFish[] Of(ReaderFit fit)
    {
        double LeastChance(FishPattern pattern) => Math.Exp(
            fit.Likelihood.LogLikelihood(pattern, skipped: -1, out _) - pattern.Readings.Select(
                (_, skipped) => fit.Likelihood.LogLikelihood(pattern, skipped, out double _)).Max());

        return
        [
            .. fit.Table.Patterns
                .Where(pattern => pattern.Example.Readings.Length > 1)
                .Select(pattern => (Pattern: pattern, Chance: LeastChance(pattern)))
                .OrderBy(each => each.Chance)
                .Take(MostSurprises)
                .Select(each => new SurprisingFish(
                    each.Pattern.Example.Label,
                    each.Pattern.Count,
                    string.Join(", ", each.Pattern.Example.Readings.OrderBy(reading => reading.Reader)
                        .Select(reading => Invariant($"{fit.Design.Data.Readers[reading.Reader]} {reading.Age}"))),
                    each.Chance)),
        ];
    }
}
