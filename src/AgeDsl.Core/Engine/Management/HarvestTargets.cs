using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core.Management;

/// <summary>
/// Finds the F that meets a target. F is that of the most heavily fished age, or the mean over some ages, and NaN where
/// a target cannot be met. Nothing here allocates.
/// </summary>
/// <param name="natural">M of each sex, by age.</param>
/// <param name="patterns">Its last pattern of F.</param>
/// <param name="meanAges">The places of the ages over which F is averaged. Null for the most heavily fished.</param>
internal sealed class HarvestTargets(Evaluator evaluator, Cells multiplier, Watched spawning, Watched[] natural, Watched[] patterns, Range? meanAges)
{
    private const double FirstTriedF = 0.125;
    private const double HighestF = 50;

    private double logTarget;

    /// <summary>The F of the last pattern.</summary>
    public double LastF { get; private set; }

    private Func<double, double> ExcessSpawning => field ??= fishing => Math.Log(SpawningPerRecruit(fishing)) - logTarget;

    public static HarvestTargets Of(Evaluator evaluator, Projection future, Range? meanAges = null)
    {
        Watched spawning = evaluator.Watch(future.SpawningPerRecruit);
        Watched[] natural = [.. future.Sexes.Select(sex => evaluator.Watch(sex.NaturalMortality))];
        Watched[] patterns = [.. future.Sexes.Select(sex => evaluator.Watch(sex.FishingPattern))];
        return new HarvestTargets(evaluator, evaluator.CellsOf(future.Multiplier), spawning, natural, patterns, meanAges);
    }

    /// <summary>Takes up the present parameters. Call it before the rest.</summary>
    public void Update()
    {
        LastF = 0;
        foreach (Watched pattern in patterns)
        {
            ReadOnlySpan<double> counted = pattern.Read()[meanAges ?? Range.All];
            LastF = meanAges is null ? Math.Max(LastF, Vectors.Max(counted)) : LastF + (Vectors.Sum(counted) / counted.Length / patterns.Length);
        }
    }

    /// <summary>Has the stock settle under this F.</summary>
    public void Settle(double fishing) => evaluator.Set(multiplier, 0, MultiplierOf(fishing));

    public void Fish(ProjectedYear year, double fishing) => evaluator.Set(year.Multiplier, 0, LastF > 0 ? MultiplierOf(fishing) : double.NaN);

    public double SpawningPerRecruit(double fishing)
    {
        Settle(fishing);
        return spawning.Read()[0];
    }

    public double FAtSpawningRatio(double ratio)
    {
        if (ratio == 1)
        {
            return 0;
        }

        logTarget = Math.Log(ratio * SpawningPerRecruit(0));
        if (!(LastF > 0 && double.IsFinite(logTarget)))
        {
            return double.NaN;
        }

        (double low, double high) = (0, FirstTriedF);
        while (high < HighestF && ExcessSpawning(high) > 0)
        {
            (low, high) = (high, 2 * high);
        }

        return Brent.TryFindRoot(ExcessSpawning, low, high, accuracy: 1e-13, maxIterations: 100, out double root) ? root : double.NaN;
    }

    /// <summary>The greatest F at which no age loses more than this share in a year. 0 if natural deaths exceed it.</summary>
    public double FAtAnnualMortality(double share)
    {
        double highestZ = -Math.Log(1 - share);
        double greatest = double.PositiveInfinity;
        for (int sex = 0; sex < patterns.Length; sex++)
        {
            ReadOnlySpan<double> mortality = natural[sex].Read();
            ReadOnlySpan<double> pattern = patterns[sex].Read();
            for (int age = 0; age < pattern.Length; age++)
            {
                if (pattern[age] > 0)
                {
                    greatest = Math.Min(greatest, (highestZ - mortality[age]) * LastF / pattern[age]);
                }
            }
        }

        return Math.Max(0, greatest);
    }

    private double MultiplierOf(double fishing) => fishing == 0 ? 0 : fishing / LastF;
}
