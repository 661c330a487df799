using MathNet.Numerics;
using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core.Management;

/// <summary>Where a stock settles under one F, with its last year's biology and whatever curve its recruits follow.</summary>
/// <param name="recruits">The input from which <paramref name="offspring"/> follow.</param>
/// <param name="offspring">Null where recruits do not depend on their parents.</param>
internal sealed class SettledStock(Evaluator evaluator, HarvestTargets targets, SettledStock.Watches each, Cells recruits, Watched? offspring)
{
    // How far from their mean the recruits are sought, in the log.
    private const double Reach = 12;

    public static SettledStock Of(Projection future, HarvestTargets targets, RecruitmentPart recruitment, double year, ModelContext model)
    {
        Evaluator evaluator = model.Evaluator;
        Term recruits = Term.Data([]);
        Term? offspring = recruitment.OffspringOf(future.Settled, recruits, future.Sexes[0].SparedAt(future.Multiplier), year);
        var each = new Watches(evaluator.Watch(future.MeanRecruits), evaluator.Watch(future.YieldPerRecruit), evaluator.Watch(future.BiomassPerRecruit));
        return new SettledStock(evaluator, targets, each, evaluator.CellsOf(recruits), offspring is null ? null : evaluator.Watch(offspring));
    }

    public ReferencePoint At(double fishing)
    {
        double unfished = targets.SpawningPerRecruit(0);
        double spawning = targets.SpawningPerRecruit(fishing);
        double settled = double.IsFinite(spawning) ? Recruits() : double.NaN;
        double biomass = settled * each.Biomass.Read()[0];
        return new ReferencePoint(fishing, spawning / unfished, settled * spawning, biomass, settled, settled * each.Yield.Read()[0], Landings: double.NaN);
    }

    /// <summary>NaN if the yield still rises at the highest F that is tried.</summary>
    public double FAtMsy()
    {
        const double Step = 1e-4;
        double[] tried = Generate.LogSpaced(40, -3, Math.Log10(5));
        double[] yields = [.. tried.Select(Yield)];
        int best = Array.IndexOf(yields, yields.Max());
        if (best <= 0 || best == tried.Length - 1)
        {
            return double.NaN;
        }

        double Gain(double fishing) => Yield(fishing) > 0 ? (Yield(fishing * (1 + Step)) - Yield(fishing * (1 - Step))) / (Step * yields[best]) : -1;
        return Brent.TryFindRoot(Gain, tried[best - 1], tried[best + 1], accuracy: 1e-7, maxIterations: 100, out double root) ? root : double.NaN;
    }

    private double Yield(double fishing)
    {
        targets.Settle(fishing);
        return Recruits() * each.Yield.Read()[0];
    }

    // Those that just replace themselves. 0 if none can.
    private double Recruits()
    {
        double mean = each.MeanRecruits.Read()[0];
        if (offspring is null)
        {
            return mean;
        }

        double Surplus(double logShare)
        {
            double parents = mean * Math.Exp(logShare);
            evaluator.Set(recruits, 0, parents);
            return (offspring.Read()[0] / parents) - 1;
        }

        if (Surplus(-Reach) <= 0)
        {
            return 0;
        }

        return Brent.TryFindRoot(Surplus, -Reach, Reach, accuracy: 1e-12, maxIterations: 200, out double root) ? mean * Math.Exp(root) : double.NaN;
    }

    /// <summary>The yield and the biomass are for each recruit.</summary>
    internal sealed record Watches(Watched MeanRecruits, Watched Yield, Watched Biomass);
}
