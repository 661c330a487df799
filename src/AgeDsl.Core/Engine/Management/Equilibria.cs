using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core.Management;

/// <summary>What a stock settles at under one rate of fishing.</summary>
internal enum EquilibriumFigure { SpawningRatio, Spawners, Biomass, Recruits, DeadCatch, Landings }

/// <summary>A stock-recruit curve, by its unfished stock.</summary>
/// <param name="Shape">Null where recruits do not depend on their parents.</param>
internal sealed record FittedCurve(Term UnfishedRecruits, Term UnfishedSpawners, ISteepnessCurve? Shape)
{
    public Term Recruits(Term spawners) => UnfishedRecruits * (Shape?.RelativeRecruits(spawners / UnfishedSpawners) ?? 1);

    /// <summary>Where it meets the replacement line. 0 if the stock cannot replace itself.</summary>
    public Term EquilibriumRecruits(Term spawnersPerRecruit)
    {
        Term ratio = spawnersPerRecruit * UnfishedRecruits / UnfishedSpawners;
        return Shape is null ? UnfishedRecruits : UnfishedRecruits * Term.Max(0, Shape.EquilibriumDepletion(ratio)) / ratio;
    }
}

/// <summary>
/// Finds the rate of fishing at each reference point. A rate is the sum of the fleets' own, and NaN where a target
/// cannot be met. Nothing here allocates.
/// </summary>
/// <param name="fishing">F at each age of each sex.</param>
internal sealed class Equilibria(Evaluator evaluator, Cells rate, Watched figures, Watched fishing, Watched yieldSlope)
{
    private const double FirstTried = 0.02;
    private const double Highest = 50;

    private EquilibriumFigure sought;
    private double target;

    private Func<double, double> Excess => field ??= tried => OrZero(At(tried, sought)) - target;

    // Past a collapse the yield is flat at 0, which counts as falling.
    private Func<double, double> Gain => field ??= tried => At(tried, EquilibriumFigure.DeadCatch) > 0 ? yieldSlope.Read()[0] : tried > 0 ? -1 : 1;

    /// <param name="shares">Of each fleet.</param>
    /// <param name="isAnchored">Whether the curve's unfished stock is that of these conditions, and not its own.</param>
    public static Equilibria Of(Conditions conditions, Term shares, FittedCurve curve, bool isAnchored, ModelContext model)
    {
        double time = model.Specification.SpawningTime;
        PerRecruit Under(Rates[] rates) => PerRecruit.Under(rates, conditions.PerRecruit, model.Ages);
        Term SpawnersOf(PerRecruit stock) => conditions.Spawners(stock.Numbers.Zip(stock.Rates, (numbers, rates) => new Step(numbers, rates)), time);

        Term rate = Term.Data([]);
        var harvest = new Harvest(conditions.Mortality, conditions.Fleets, [.. conditions.Fleets.Select((_, fleet) => rate * shares.Cells(fleet, []))]);
        PerRecruit fished = Under(harvest.Rates);
        Term unfishedPerRecruit = SpawnersOf(Under([.. conditions.Mortality.Select(Rates.Of)]));
        Term perRecruit = SpawnersOf(fished);
        curve = isAnchored ? curve with { UnfishedSpawners = curve.UnfishedRecruits * unfishedPerRecruit } : curve;

        Term recruits = curve.EquilibriumRecruits(perRecruit);
        Term deadCatch = recruits * harvest.Catches(CatchMeasure.DeadWeight, fished.Numbers).Sum();
        Term[] figures =
        [
            perRecruit / unfishedPerRecruit,
            recruits * perRecruit,
            recruits * Term.Total(fished.Numbers.Zip(conditions.Weight, (numbers, weight) => (numbers * weight).Sum())),
            recruits,
            deadCatch,
            recruits * harvest.Catches(CatchMeasure.LandedWeight, fished.Numbers).Sum(),
        ];

        Evaluator evaluator = model.Evaluator;
        Term slope = ForwardMode.Tangents([deadCatch], [rate], [1])[0];
        return new Equilibria(evaluator, evaluator.CellsOf(rate), evaluator.Watch(Rearranging.InRow(figures)), evaluator.Watch(harvest.Fishing()), evaluator.Watch(slope));
    }

    public double At(double fishingRate, EquilibriumFigure figure)
    {
        evaluator.Set(rate, new ReadOnlySpan<double>(in fishingRate));
        return figures.Read()[(int)figure];
    }

    /// <summary>Of the most heavily fished age.</summary>
    public double FishingMortality(double fishingRate)
    {
        evaluator.Set(rate, new ReadOnlySpan<double>(in fishingRate));
        return Vectors.Max(fishing.Read());
    }

    /// <summary>For a figure that falls as fishing rises.</summary>
    public double RateAt(EquilibriumFigure figure, double value)
    {
        sought = figure;
        target = value;
        return Root(Excess);
    }

    public double RateAtMsy() => Root(Gain);

    // A harvest rate that would take more fish than there are leaves none.
    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    private static double Root(Func<double, double> falling)
    {
        (double low, double high) = (0, FirstTried);
        while (high < Highest && falling(high) > 0)
        {
            (low, high) = (high, 2 * high);
        }

        bool isBracketed = falling(low) >= 0 && falling(high) <= 0;
        return isBracketed && Brent.TryFindRoot(falling, low, high, accuracy: 1e-13, maxIterations: 200, out double root) ? root : double.NaN;
    }
}
