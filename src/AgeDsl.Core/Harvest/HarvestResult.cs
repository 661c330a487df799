using System.Text.Json.Serialization;

namespace AgeDsl.Core;

/// <summary>Yield per recruit and its reference points. Null marks an optimum that does not exist.</summary>
public record HarvestResult
{
    private const int CurveSteps = 60;
    private const double LeastCurveRate = 1.5;

    internal HarvestResult(Cohort cohort, Fishing fishing)
    {
        (FishingMortality, FirstCapture, RecruitAge) = (fishing.Mortality, fishing.FirstCapture, cohort.RecruitAge);
        Yield = cohort.Yield(fishing);
        FMax = cohort.FMax(FirstCapture);
        YieldAtFMax = FMax is { } best ? cohort.Yield(fishing with { Mortality = best }) : null;
        F01 = cohort.F01(FirstCapture);
        BestFirstCapture = cohort.BestFirstCapture(FishingMortality);
        YieldAtBestFirstCapture = BestFirstCapture is { } age ? cohort.Yield(fishing with { FirstCapture = age }) : null;
        CriticalAge = cohort.CriticalAge();
        SpawningRatio = cohort.SpawningBiomass(fishing) / cohort.SpawningBiomass(fishing with { Mortality = 0 });

        double[] rates = Grid.Linear(0, Math.Max(LeastCurveRate, Math.Ceiling(1.5 * FishingMortality)), CurveSteps);
        double oldest = Math.Ceiling(Math.Max(FirstCapture + 2, Math.Min(cohort.Ages.Last, 2 * (CriticalAge ?? FirstCapture))));
        double[] ages = Grid.Linear(Math.Max(0, Math.Ceiling(RecruitAge)), oldest, CurveSteps);
        ByFishingMortality = new YieldCurve { At = rates, Yield = [.. rates.Select(rate => cohort.Yield(fishing with { Mortality = rate }))] };
        ByFirstCapture = new YieldCurve { At = ages, Yield = [.. ages.Select(first => cohort.Yield(fishing with { FirstCapture = first }))] };
    }

    public double FishingMortality { get; }

    public double FirstCapture { get; }

    public double RecruitAge { get; }

    public double Yield { get; }

    /// <summary>The F of greatest yield at <see cref="FirstCapture"/>.</summary>
    public double? FMax { get; }

    public double? YieldAtFMax { get; }

    [JsonPropertyName("f_01")]
    public double? F01 { get; }

    /// <summary>The age at first capture of greatest yield at <see cref="FishingMortality"/>.</summary>
    public double? BestFirstCapture { get; }

    public double? YieldAtBestFirstCapture { get; }

    /// <summary>The age at which an unfished cohort weighs most.</summary>
    public double? CriticalAge { get; }

    /// <summary>Spawning biomass per recruit as a share of the unfished value. Null without maturity.</summary>
    public double? SpawningRatio { get; }

    public YieldCurve ByFishingMortality { get; }

    public YieldCurve ByFirstCapture { get; }

    internal static HarvestResult Of(Cohort cohort, Fishing fishing) => new(cohort, fishing);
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
