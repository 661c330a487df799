using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core;

/// <summary>
/// A fitted model that lives on. Each managed year it draws its deviations, is fished, and is sampled. Every draw has
/// a stream of its own, so that procedures share their random numbers. An index counts the managed years from 0.
/// </summary>
/// <param name="start">The coordinates of all its inputs.</param>
internal sealed class TrueStock(AssembledModel model, Cells[] inputs, double[] start, TrueStock.Watches watches, Renewal[] renewals, YearSampler[] samplers, int firstPlace)
{
    // A closed fishery still takes a few fish, or its data would be undefined.
    private const double LeastMultiple = 1e-4;

    // Of the most heavily fished age. No fleet finds more fish than that.
    private const double HighestF = 3;

    private readonly Cells multipliers = model.Context.Evaluator.CellsOf(model.Context.Future.Multipliers);
    private readonly ulong[] keys = new ulong[renewals.Length + samplers.Length];

    // What TryTake is asked, for the function whose root it finds.
    private (int Index, double Limit) asked;

    public AssembledModel Model => model;

    public IEnumerable<YearSampler> Samplers => samplers;

    private Evaluator Evaluator => model.Context.Evaluator;

    private double FirstYear => model.Context.Years.Values[firstPlace];

    // To take more fish than there are is undefined, which counts as too much.
    private Func<double, double> Excess => field ??= multiple =>
    {
        Evaluator.Set(multipliers, firstPlace + asked.Index, multiple);
        return double.MinNumber((CatchIn(asked.Index) / asked.Limit) - 1, 1e3);
    };

    public static TrueStock Of(LoopSettings settings, FittedPoint fitted)
    {
        var model = AssembledModel.Of(settings.Operating);
        ModelContext context = model.Context;
        Evaluator evaluator = context.Evaluator;
        EstimatedParameter[] parameters = [.. context.Parameters.Estimated, .. context.Parameters.Random];
        Slot[] slots = [.. parameters.SelectMany(parameter => parameter.Slots)];
        double[] start = new double[slots.Length];
        Handover.Between(fitted.Slots, slots).Carry(fitted.Coordinates, start);

        Population population = model.Stocks[0].Population;
        Term lastFishing = population.Sexes.Select(sex => sex.FishingMortality.In(settings.Present).Greatest()).Aggregate(Term.Max);
        var watches = new Watches(evaluator.Watch(population.DeadCatch), evaluator.Watch(population.Spawners), evaluator.Watch(lastFishing));
        Cells[] inputs = [.. parameters.Select(parameter => evaluator.CellsOf(parameter.Searched))];
        evaluator.Set(inputs, start);
        if (!(watches.LastFishing.Read()[0] > 0))
        {
            throw new UnusableInputException("The fleets of a closed loop go on as in the model's last year, but in that year none fishes.");
        }

        Renewal[] renewals = [.. Renewal.AllOf(context, parameters)];
        YearSampler[] samplers = [.. context.Likelihood.Data.Select(data => YearSampler.Of(data, evaluator))];
        return new TrueStock(model, inputs, start, watches, renewals, samplers, context.Years.IndexOf(settings.Present + 1));
    }

    public double CatchIn(int index) => watches.DeadCatch.Read()[firstPlace + index];

    public double SpawnersIn(int index) => watches.Spawners.Read()[firstPlace + index];

    public void Reset(ref RandomStream random)
    {
        Evaluator.Set(inputs, start);
        for (int place = firstPlace; place < multipliers.Count; place++)
        {
            Evaluator.Set(multipliers, place, 1);
        }

        foreach (ref ulong key in keys.AsSpan())
        {
            key = random.NextBits();
        }
    }

    // Recruits may rest on the spawners of their own year, so the same draws are applied twice.
    public void Renew(int index, bool isDrawn)
    {
        for (int pass = 0; pass < 2; pass++)
        {
            for (int each = 0; each < renewals.Length; each++)
            {
                renewals[each].Draw(FirstYear + index, new RandomStream(keys[each], index), isDrawn ? 1 : 0);
            }
        }
    }

    /// <summary>False if the stock cannot give so much, and then gives what it can.</summary>
    public bool TryTake(int index, double limit)
    {
        asked = (index, limit);
        double most = Math.Max(1, HighestF / watches.LastFishing.Read()[0]);
        if (Excess(LeastMultiple) >= 0)
        {
            return true;
        }

        if (Excess(most) < 0)
        {
            return false;
        }

        Brent.TryFindRoot(Excess, LeastMultiple, most, accuracy: 1e-11, maxIterations: 200, out double multiple);
        if (Math.Abs(Excess(multiple)) <= 1e-6)
        {
            return true;
        }

        // The limit lies beyond the rate at which an age runs out, so the fleets stop short of that.
        Excess(0.95 * multiple);
        return false;
    }

    public void Sample(int index)
    {
        for (int each = 0; each < samplers.Length; each++)
        {
            samplers[each].Draw(FirstYear + index, new RandomStream(keys[renewals.Length + each], index));
        }
    }

    /// <param name="LastFishing">The highest F of the last real year.</param>
    internal sealed record Watches(Watched DeadCatch, Watched Spawners, Watched LastFishing);
}
