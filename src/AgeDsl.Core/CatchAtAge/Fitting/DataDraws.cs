namespace AgeDsl.Core;

/// <summary>
/// How a fit's catch limit would move if its catches, indices and compositions were sampled again. Each draw moves the
/// data by a small share of their sampling error, and takes one Newton step. Fits to the same data get the same draws.
/// </summary>
internal sealed class DataDraws(ModelFit fit, DataDraws.Input[] inputs)
{
    private const int Count = 400;

    // Small enough for the limit to move in a straight line.
    private const double Step = 0.01;

    private readonly double[] gradient = new double[fit.Estimates.Length];
    private readonly double[] point = new double[fit.Estimates.Length];

    public static double[] LogLimitChanges(ModelFit fit, IReadOnlyList<Observation> observations)
    {
        ModelContext model = fit.Model.Context;
        IEnumerable<Input> inputs = model.Likelihood.Data.Zip(
            observations, (data, seen) => new Input(data.Gear, model.Evaluator.CellsOf(data.Values), seen));
        var order = CanonicalOrder.Of(model, observations);
        return new DataDraws(fit, [.. order.ByGear(inputs, input => input.Gear)]).Run();
    }

    private static double[] Moved(Observation data, ref RandomStream random)
    {
        double[] values = [.. data.Observed.Values];
        if (data.Sd is { } sd)
        {
            for (int year = 0; year < values.Length; year++)
            {
                values[year] *= Math.Exp(Step * sd.Values[year] * random.NextNormal());
            }

            return values;
        }

        int width = values.Length / data.Observed.Sizes.Length;
        foreach ((int row, double size) in data.Observed.Sizes.Index())
        {
            MoveShares(values.AsSpan(row * width, width), size, ref random);
        }

        return values;
    }

    // The covariance of multinomial shares p is (diag(p) - p p') / n.
    private static void MoveShares(Span<double> shares, double size, ref RandomStream random)
    {
        double total = Vectors.Sum(shares);
        if (!(size > 0 && total > 0))
        {
            return;
        }

        foreach (ref double share in shares)
        {
            share = Math.Max(0, share + (Step * Math.Sqrt(share / size) * random.NextNormal()));
        }

        Vectors.Scale(shares, total / Vectors.Sum(shares));
    }

    private double[] Run()
    {
        Evaluator evaluator = fit.Model.Context.Evaluator;
        double unmoved = LogLimitAfterStep();
        double[] changes = new double[Count];
        for (int draw = 0; draw < Count; draw++)
        {
            var random = new RandomStream(key: 0, draw);
            foreach (Input input in inputs)
            {
                evaluator.Set(input.Cells, Moved(input.Seen, ref random));
            }

            changes[draw] = (LogLimitAfterStep() - unmoved) / Step;
        }

        Array.ForEach(inputs, input => evaluator.Set(input.Cells, input.Seen.Observed.Values));
        return changes;
    }

    private double LogLimitAfterStep()
    {
        fit.Model.Objective.Evaluate(fit.Estimates);
        fit.Model.Objective.Gradient(gradient);
        fit.Estimates.CopyTo(point, 0);
        fit.Covariance.AddProduct(point, gradient, factor: -1);
        return Math.Log(fit.Model.Outputs(point).Whole[Output.CatchLimit][0]);
    }

    internal sealed record Input(string Gear, Cells Cells, Observation Seen);
}
