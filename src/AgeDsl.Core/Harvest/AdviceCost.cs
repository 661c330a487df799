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
        Dictionary<string, AdviceCost> costs = [];
        foreach (string rule in new[] { FMax, F01, FirstCapture, Both })
        {
            if (Advised(rule, apparent) is { } mistaken && Advised(rule, truth) is { } right)
            {
                costs[rule] = Of(stock, mistaken, right);
            }
        }

        return costs;
    }

    // Null where the rule has no finite optimum.
    private static Fishing? Advised(string rule, HarvestResult seen)
    {
        (double? rate, double? age) = rule switch
        {
            FMax => (seen.FMax, seen.FirstCapture),
            F01 => (seen.F01, seen.FirstCapture),
            FirstCapture => (seen.FishingMortality, seen.BestFirstCapture),
            _ => (seen.FMax, seen.BestFirstCapture),
        };
        return rate is null || age is null ? null : new Fishing(rate.Value, age.Value);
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
