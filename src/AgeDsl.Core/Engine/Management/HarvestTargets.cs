using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core.Management;

/// <summary>
/// Finds the F that meets a target, and the catch at it. F is that of the most heavily fished age, and NaN where a
/// target cannot be met. Nothing here allocates.
/// </summary>
/// <param name="natural">M of each sex, by age.</param>
/// <param name="patterns">Its last pattern of F.</param>
internal sealed class HarvestTargets(Evaluator evaluator, Cells multiplier, Watched spawning, Watched yield, Watched[] natural, Watched[] patterns)
{
    private const double FirstTriedF = 0.125;
    private const double HighestF = 50;

    private double heaviest;
    private double logTarget;

    private Func<double, double> ExcessSpawning => field ??= fishing => Math.Log(SpawningPerRecruit(fishing)) - logTarget;

    public static HarvestTargets Of(Evaluator evaluator, Projection future, double spawningTime, int yearsAhead)
    {
        Watched spawning = evaluator.Watch(future.SpawningPerRecruit(spawningTime));
        Watched yield = evaluator.Watch(future.Catch(yearsAhead));
        Watched[] natural = [.. future.Sexes.Select(sex => evaluator.Watch(sex.NaturalMortality))];
        Watched[] patterns = [.. future.Sexes.Select(sex => evaluator.Watch(sex.FishingPattern))];
        return new HarvestTargets(evaluator, evaluator.CellsOf(future.Multiplier), spawning, yield, natural, patterns);
    }

    /// <summary>Takes up the present parameters. Call it before the rest.</summary>
    public void Update()
    {
        heaviest = 0;
        foreach (Watched pattern in patterns)
        {
            heaviest = Math.Max(heaviest, Vectors.Max(pattern.Read()));
        }
    }

    public double SpawningPerRecruit(double fishing) => At(fishing, spawning);

    public double Catch(double fishing) => heaviest > 0 ? At(fishing, yield) : double.NaN;

    public double FAtSpawningRatio(double ratio)
    {
        if (ratio == 1)
        {
            return 0;
        }

        logTarget = Math.Log(ratio * SpawningPerRecruit(0));
        if (!(heaviest > 0 && double.IsFinite(logTarget)))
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
                    greatest = Math.Min(greatest, (highestZ - mortality[age]) * heaviest / pattern[age]);
                }
            }
        }

        return Math.Max(0, greatest);
    }

    private double At(double fishing, Watched figure)
    {
        evaluator.Set(multiplier, 0, fishing == 0 ? 0 : fishing / heaviest);
        return figure.Read()[0];
    }
}
