using System.Text.Json.Serialization;

namespace AgeDsl.Core;

/// <summary>Yield per recruit and its reference points. Null marks an optimum that does not exist.</summary>
public record HarvestResult
{
    private const int CurveSteps = 60;
    private const double LeastCurveRate = 1.5;

    private HarvestResult(YieldCurve byFishingMortality, YieldCurve byFirstCapture)
    {
        ByFishingMortality = byFishingMortality;
        ByFirstCapture = byFirstCapture;
    }

    public double FishingMortality { get; private init; }

    public double FirstCapture { get; private init; }

    public double RecruitAge { get; private init; }

    public double Yield { get; private init; }

    /// <summary>The F of greatest yield at <see cref="FirstCapture"/>.</summary>
    public double? FMax { get; private init; }

    public double? YieldAtFMax { get; private init; }

    [JsonPropertyName("f_01")]
    public double? F01 { get; private init; }

    /// <summary>The age at first capture of greatest yield at <see cref="FishingMortality"/>.</summary>
    public double? BestFirstCapture { get; private init; }

    public double? YieldAtBestFirstCapture { get; private init; }

    /// <summary>The age at which an unfished cohort weighs most.</summary>
    public double? CriticalAge { get; private init; }

    /// <summary>Spawning biomass per recruit as a share of the unfished value. Null without maturity.</summary>
    public double? SpawningRatio { get; private init; }

    public YieldCurve ByFishingMortality { get; }

    public YieldCurve ByFirstCapture { get; }

    internal static HarvestResult Of(Cohort cohort, Fishing fishing)
    {
        double AtRate(double rate) => cohort.Yield(fishing with { Mortality = rate });
        double FromAge(double age) => cohort.Yield(fishing with { FirstCapture = age });

        double? fMax = cohort.FMax(fishing.FirstCapture);
        double? bestAge = cohort.BestFirstCapture(fishing.Mortality);
        double? criticalAge = cohort.CriticalAge();
        double highestRate = Math.Max(LeastCurveRate, Math.Ceiling(1.5 * fishing.Mortality));
        double youngest = Math.Max(0, Math.Ceiling(cohort.RecruitAge));
        double pastPeak = Math.Min(cohort.Ages.Last, 2 * (criticalAge ?? fishing.FirstCapture));
        double oldest = Math.Ceiling(Math.Max(fishing.FirstCapture + 2, pastPeak));
        return new HarvestResult(CurveOf(AtRate, 0, highestRate), CurveOf(FromAge, youngest, oldest))
        {
            FishingMortality = fishing.Mortality,
            FirstCapture = fishing.FirstCapture,
            RecruitAge = cohort.RecruitAge,
            Yield = cohort.Yield(fishing),
            FMax = fMax,
            YieldAtFMax = fMax is { } rate ? AtRate(rate) : null,
            F01 = cohort.F01(fishing.FirstCapture),
            BestFirstCapture = bestAge,
            YieldAtBestFirstCapture = bestAge is { } age ? FromAge(age) : null,
            CriticalAge = criticalAge,
            SpawningRatio = cohort.SpawningBiomass(fishing) / cohort.SpawningBiomass(fishing with { Mortality = 0 }),
        };
    }

    private static YieldCurve CurveOf(Func<double, double> yield, double from, double to)
    {
        double[] points = Grid.Linear(from, to, CurveSteps);
        return new YieldCurve { At = points, Yield = [.. points.Select(yield)] };
    }
}

public sealed record YieldCurve
{
    /// <summary>The values of F, or the ages at first capture.</summary>
    public required IReadOnlyList<double> At { get; init; }

    public required IReadOnlyList<double> Yield { get; init; }
}

/// <summary>Yield per recruit over a grid of F and age at first capture.</summary>
public sealed record YieldSurface
{
    public required IReadOnlyList<double> FishingMortality { get; init; }

    public required IReadOnlyList<double> FirstCapture { get; init; }

    /// <summary>A row for each age at first capture.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Yield { get; init; }

    /// <summary>On every other point of the curves of <paramref name="axes"/>.</summary>
    internal static YieldSurface Of(Cohort cohort, HarvestResult axes)
    {
        double[] rates = [.. axes.ByFishingMortality.At.Where((_, index) => index % 2 == 0)];
        double[] ages = [.. axes.ByFirstCapture.At.Where((_, index) => index % 2 == 0)];
        return new YieldSurface
        {
            FishingMortality = rates,
            FirstCapture = ages,
            Yield = [.. ages.Select(age => rates.Select(rate => cohort.Yield(new(rate, age))).ToArray())],
        };
    }
}
