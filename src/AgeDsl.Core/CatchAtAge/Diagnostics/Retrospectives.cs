using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <param name="Ssb">With one year left out, then two, and so on. Empty where that fit did not converge.</param>
/// <param name="MohnsRho">The mean relative difference of each one's last spawning biomass from the full fit's.</param>
public sealed record Retrospective(IReadOnlyList<IReadOnlyList<double>> Ssb, double MohnsRho)
{
    /// <summary>As for spawning biomass.</summary>
    public IReadOnlyList<IReadOnlyList<double>> Fbar { get; init; } = [];

    /// <inheritdoc cref="Fbar"/>
    public IReadOnlyList<IReadOnlyList<double>> Recruits { get; init; } = [];

    public double FbarRho { get; init; }

    public double RecruitsRho { get; init; }
}

internal static class Retrospectives
{
    /// <param name="peels">With one year left out, then two, and so on. Null for one that did not converge.</param>
    public static AssessmentCase AddTo(AssessmentCase full, StockSeries?[] peels)
    {
        IReadOnlyList<double>[] Each(Func<StockSeries, IReadOnlyList<double>> series) => [.. peels.Select(peel => peel is null ? [] : series(peel))];
        double Rho(Func<StockSeries, IReadOnlyList<double>> series) =>
            Each(series).Where(peel => peel.Count > 0).Select(peel => (peel[^1] / series(full.Series)[peel.Count - 1]) - 1).Mean();

        IEnumerable<int> failed = Enumerable.Range(1, peels.Length).Where(peel => peels[peel - 1] is null);
        string Failure(int peel) => Invariant($"The retrospective fit to {full.Series.Year[^1] - peel} did not converge, and is left out. More 'starts' may mend that.");
        var found = new Retrospective(Each(series => series.Ssb), Rho(series => series.Ssb))
        {
            Fbar = Each(series => series.Fbar),
            Recruits = Each(series => series.Recruits),
            FbarRho = Rho(series => series.Fbar),
            RecruitsRho = Rho(series => series.Recruits),
        };
        return peels.Length == 0 ? full : full with { Retrospective = found, Warnings = [.. full.Warnings, .. failed.Select(Failure)] };
    }
}
