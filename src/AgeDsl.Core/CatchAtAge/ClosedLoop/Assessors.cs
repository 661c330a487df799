namespace AgeDsl.Core;

/// <summary>One assessment of a closed loop.</summary>
internal interface IAssessor
{
    /// <summary>From what is known by now. NaN if it fails. It allocates nothing.</summary>
    double CatchLimit();
}

/// <summary>Advises on the true stock itself.</summary>
internal sealed class PerfectAssessor(StockAdviser adviser, StockFigures figures) : IAssessor
{
    public static PerfectAssessor Of(TrueStock truth, LoopSettings settings, int index)
    {
        var adviser = StockAdviser.Of(truth.Model.Stocks[0], truth.Model.Context, settings.AdviceFor(index), settings.KnownThrough(index));
        return new PerfectAssessor(adviser, StockFigures.Empty(years: 0, ages: 0));
    }

    public double CatchLimit()
    {
        adviser.Advise(figures);
        return figures[Output.CatchLimit][0];
    }
}

/// <summary>Fits the model to the real data and those drawn since, from the estimates of the assessment before it.</summary>
/// <param name="feeds">Each copies one series from the true stock.</param>
/// <param name="earlier">Those estimates, which that assessment overwrites in each replicate.</param>
/// <param name="point">Its own: the parameters, and then any random effects.</param>
internal sealed class LoopEstimator(BuiltModel model, Action[] feeds, Handover handover, double[] earlier, double[] point) : IAssessor
{
    // A parameter is then within a few thousandths of its standard error.
    private const double LeastGain = 1e-6;

    private readonly QuasiNewtonOptimiser optimiser = new(model.Objective);

    /// <param name="latest">The estimates from which it starts. They become its own.</param>
    public static LoopEstimator Of(TrueStock truth, ModelSetting setting, ref FittedPoint latest)
    {
        var model = BuiltModel.Of(setting);
        Slot[] slots = model.Objective.AllSlots;
        FittedPoint before = latest;
        latest = new FittedPoint(slots, new double[slots.Length]);
        return new LoopEstimator(model, [.. FeedsOf(truth, model.Context)], Handover.Between(before.Slots, slots), before.Coordinates, latest.Coordinates);
    }

    public double CatchLimit()
    {
        Array.ForEach(feeds, static feed => feed());
        Span<double> parameters = point.AsSpan(0, model.Objective.Size);
        Span<double> effects = point.AsSpan(model.Objective.Size);
        handover.Carry(earlier, point);
        model.Objective.StartEffectsAt(effects);
        optimiser.Forget();
        if (!optimiser.Continue(parameters, held: [], LeastGain).IsConverged)
        {
            // The next assessment must not start from a failure.
            handover.Carry(earlier, point);
            return double.NaN;
        }

        double limit = model.Outputs(parameters).Whole[Output.CatchLimit][0];
        model.Objective.Effects.CopyTo(effects);
        return limit;
    }

    private static IEnumerable<Action> FeedsOf(TrueStock truth, ModelContext estimator)
    {
        Evaluator evaluator = estimator.Evaluator;
        foreach (ObservedData data in estimator.Likelihood.Data)
        {
            double[] drawn = truth.Samplers.First(sampler => sampler.Name == data.Name).Values;
            Cells input = evaluator.CellsOf(data.Values);
            yield return () => evaluator.Set(input, drawn.AsSpan(0, input.Count));
        }

        ModelContext actual = truth.Model.Context;
        foreach ((string name, Term told) in estimator.Future.Records)
        {
            Axis years = told.Axes[0];
            Term happened = actual.Future.Records[name].Over(years);
            Term stated = Term.Constant([years], estimator.ValuesOf(told));
            Watched source = actual.Evaluator.Watch(Term.If(Term.Greater(Term.Of(years), estimator.Setting.Present!.Value), happened, stated));
            Cells input = evaluator.CellsOf(told);
            yield return () => evaluator.Set(input, source.Read());
        }
    }
}
