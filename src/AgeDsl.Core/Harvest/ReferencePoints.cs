namespace AgeDsl.Core;

/// <summary>Optima of yield, found as roots of exact derivatives. Null means that no finite optimum exists.</summary>
internal static class ReferencePoints
{
    private static readonly double[] Rates = [0, .. Grid.Geometric(1e-4, 1e6, steps: 80)];

    /// <summary>The F of greatest yield. There is none if yield keeps rising towards the biomass at first capture.</summary>
    public static double? FMax(this Cohort cohort, double firstCapture)
    {
        double Yield(double rate) => cohort.Yield(new(rate, firstCapture));

        double? best = Highest(Falls(Rates, rate => cohort.YieldSlope(new(rate, firstCapture))), Yield);
        return best is { } rate && Yield(rate) >= cohort.Biomass(firstCapture) ? rate : null;
    }

    /// <summary>The F at which the slope of yield has fallen to a tenth of its slope at the origin (Gulland and Boerema 1973).</summary>
    public static double? F01(this Cohort cohort, double firstCapture)
    {
        double target = 0.1 * cohort.YieldSlope(new(0, firstCapture));
        return Falls(Rates, rate => cohort.YieldSlope(new(rate, firstCapture)) - target).Cast<double?>().FirstOrDefault();
    }

    /// <summary>The age at first capture that gives the most yield. It cannot be below the age at recruitment.</summary>
    public static double? BestFirstCapture(this Cohort cohort, double fishingMortality) => fishingMortality == 0
        ? null
        : BestAge(cohort, age => cohort.GainFromWaiting(new(fishingMortality, age)), age => cohort.Yield(new(fishingMortality, age)));

    /// <summary>The age at which an unfished cohort weighs most.</summary>
    public static double? CriticalAge(this Cohort cohort) =>
        BestAge(cohort, age => cohort.Weight.Slope(age) - (cohort.MortalityAt(age) * cohort.Weight.At(age)), cohort.Biomass);

    private static double? BestAge(Cohort cohort, Func<double, double> gain, Func<double, double> worth)
    {
        // Half years where mortality and weight may bend, then ever longer steps: a slow grower can peak after its last stated age.
        double first = Math.Max(cohort.RecruitAge, cohort.Weight.Start + 1e-6);
        double last = Math.Max(first, cohort.Ages.Last) + 1;
        double[] halfYears = Grid.Linear(first, last, 2 * (int)Math.Ceiling(last - first));
        IEnumerable<double> later = Grid.Geometric(1, 1 << 20, steps: 20).Select(years => last + years);
        List<double> peaks = [.. Falls([.. halfYears.Concat(later).Where(age => age <= cohort.End)], gain)];
        if (gain(first) <= 0)
        {
            peaks.Add(Math.Max(cohort.RecruitAge, cohort.Weight.Start));
        }

        return Highest([.. peaks], worth);
    }

    /// <summary>Each point at which a function falls through zero.</summary>
    private static IEnumerable<double> Falls(double[] grid, Func<double, double> function)
    {
        double before = function(grid[0]);
        for (int index = 1; index < grid.Length; index++)
        {
            double after = function(grid[index]);
            if (before > 0 && after <= 0)
            {
                yield return Roots.WhereFalls(function, grid[index - 1], grid[index]);
            }

            before = after;
        }
    }

    private static double? Highest(IEnumerable<double> candidates, Func<double, double> worth) =>
        candidates.Cast<double?>().MaxBy(candidate => worth(candidate!.Value));
}
