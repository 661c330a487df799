namespace AgeDsl.Core;

/// <summary>One rule for choosing how to fish, applied with misread and with true ages. Both are judged on the true stock.</summary>
public sealed record AdviceCost
{
    public required AdviceOutcome Mistaken { get; init; }

    public required AdviceOutcome Correct { get; init; }

    /// <summary>Negative where the mistake happens to give more yield.</summary>
    public double YieldLostPercent => 100 * (1 - (Mistaken.Yield / Correct.Yield));

    /// <summary>Null without maturity.</summary>
    public double? SpawningBiomassLostPercent => 100 * (1 - (Mistaken.SpawningBiomass / Correct.SpawningBiomass));
}

/// <summary>A way to fish, and what the true stock gives per recruit under it.</summary>
public sealed record AdviceOutcome
{
    public required double FishingMortality { get; init; }

    public required double FirstCapture { get; init; }

    public required double Yield { get; init; }

    public double? SpawningBiomass { get; init; }
}

internal static class AdviceCosts
{
    public const string FMax = "f_max";
    public const string F01 = "f_01";
    public const string FirstCapture = "best_first_capture";
    public const string Both = "f_max_and_first_capture";
    public const string FEqualsM = "f_equals_m";

    /// <summary>The rules that give finite advice under both sets of ages.</summary>
    public static Dictionary<string, AdviceCost> Compare(Cohort stock, HarvestResult truth, HarvestResult apparent)
    {
        (string Name, Func<HarvestResult, (double? Rate, double? Age)> Advise)[] rules =
        [
            (FMax, seen => (seen.FMax, seen.FirstCapture)),
            (F01, seen => (seen.F01, seen.FirstCapture)),
            (FirstCapture, seen => (seen.FishingMortality, seen.BestFirstCapture)),
            (Both, seen => (seen.FMax, seen.BestFirstCapture)),
        ];
        Dictionary<string, AdviceCost> costs = [];
        foreach ((string name, Func<HarvestResult, (double?, double?)> advise) in rules)
        {
            if (advise(apparent) is ({ } rate, { } age) && advise(truth) is ({ } trueRate, { } trueAge))
            {
                costs[name] = Of(stock, new(rate, age), new(trueRate, trueAge));
            }
        }

        return costs;
    }

    public static AdviceCost Of(Cohort stock, Fishing mistaken, Fishing correct) =>
        new() { Mistaken = Outcome(stock, mistaken), Correct = Outcome(stock, correct) };

    private static AdviceOutcome Outcome(Cohort stock, Fishing advice)
    {
        Fishing possible = advice with { FirstCapture = Math.Max(advice.FirstCapture, stock.RecruitAge) };
        return new AdviceOutcome
        {
            FishingMortality = advice.Mortality,
            FirstCapture = advice.FirstCapture,
            Yield = stock.Yield(possible),
            SpawningBiomass = stock.SpawningBiomass(possible),
        };
    }
}
