namespace AgeDsl.Core;

/// <summary>Where one start led. It is kept as plain numbers, so that it can come from another process.</summary>
internal sealed record Descent(double Value, bool IsConverged, double[] Parameters)
{
    public static Descent From(double[] stored) => new(stored[0], stored[1] > 0, stored[2..]);

    public double[] ToNumbers() => [Value, IsConverged ? 1 : 0, .. Parameters];
}

/// <summary>A population model at the best of its starts, polished by Newton's method.</summary>
internal sealed class ModelFit
{
    private const double SameOptimum = 0.01;

    // Optima closer than this explain the data about equally well.
    private const double RivalWithin = 10;

    // A fit stops just beside a curved ridge, such as knife-edge selectivity makes. There the ridge seems to curve by up to 1e-7.
    private const double FlatEigenvalue = 1e-6;

    public ModelFit(ModelSetting setting, IReadOnlyList<Descent> descents, BuiltModel? built = null)
    {
        Model = built ?? new BuiltModel(setting);
        Descent best = descents.OrderBy(descent => descent.Value).First();
        Estimates = [.. best.Parameters];

        // The correction needs the age structure, which needs a fit; a second round takes in its own effect.
        for (int round = 0; round < 2 && setting.Case.CorrectBiology && double.IsFinite(best.Value); round++)
        {
            Model.Outputs(Estimates);
            Model = new BuiltModel(setting with { SampledAges = [.. Model.Stocks.Select(stock => stock.SampledAges())] });
            new QuasiNewtonOptimiser(Model.Objective).Minimise(Estimates);
        }

        var newton = new NewtonOptimiser(Model.Objective);
        Minimum = newton.Minimise(Estimates, mostSteps: 40, damping: 1e-8);
        IsHeld = [.. Estimates.Select((estimate, index) => estimate <= Model.Objective.Lower[index] || estimate >= Model.Objective.Upper[index])];
        Covariance = new Covariance(newton.Hessian, IsHeld, FlatEigenvalue);
        StartsAtBest = descents.Count(descent => descent.Value < best.Value + SameOptimum);
        RivalGap = descents.Where(descent => descent.IsConverged).Select(descent => descent.Value - best.Value)
            .Where(gap => gap is >= SameOptimum and < RivalWithin).Min(gap => (double?)gap);
        Outputs = Model.Outputs(Estimates);
    }

    public BuiltModel Model { get; }

    public double[] Estimates { get; }

    public bool[] IsHeld { get; }

    public Minimum Minimum { get; }

    public Covariance Covariance { get; }

    public bool IsConverged => Minimum.IsConverged && !Covariance.IsSaddle;

    public int StartsAtBest { get; }

    /// <summary>How much higher the next optimum is, if it is near.</summary>
    public double? RivalGap { get; }

    public ModelFigures Outputs { get; }

    /// <summary>The stated starts come first. The others are scattered about the model's own, the same for every seed.</summary>
    public static Descent Descend(BuiltModel model, int start)
    {
        TapeObjective objective = model.Objective;
        IReadOnlyList<IReadOnlyList<KeyValuePair<string, double>>> stated = model.Context.Specification.StartAt;
        double[] centre = objective.Start(start < stated.Count ? stated[start] : []), point = [.. centre];
        var random = new RandomStream(key: 0, start);
        double[] offsets = [.. objective.Slots.Select(slot => random.NextNormal() * (slot.IsYearly || slot.Start == 0 ? 0.1 : slot.IsLog ? 0.3 : 0.15))];
        for (double reach = 1; start >= Math.Max(1, stated.Count) && reach > 0.01; reach /= 2)
        {
            // A parameter with narrow bounds is scattered less.
            point = [.. centre.Select((own, i) => Math.Clamp(
                own + (reach * offsets[i] * Math.Min(1, (objective.Upper[i] - objective.Lower[i]) / 3)), objective.Lower[i], objective.Upper[i]))];
            if (double.IsFinite(objective.Evaluate(point)))
            {
                break;
            }
        }

        return Descend(model, point);
    }

    public static Descent Descend(BuiltModel model, double[] point)
    {
        Minimum found = new QuasiNewtonOptimiser(model.Objective).Minimise(point);
        return new Descent(found.Value, found.IsConverged, point);
    }

    /// <summary>Fits from each start in turn, on one thread.</summary>
    public static ModelFit Of(ModelSetting setting, int starts)
    {
        var model = new BuiltModel(setting);
        return new ModelFit(setting, [.. Enumerable.Range(0, starts).Select(start => Descend(model, start))], model);
    }

    /// <summary>Of any figures drawn from the outputs, by the delta method. NaN where there is none.</summary>
    public double[] StandardErrors(Func<ModelFigures, double[]> figures) => Covariance.StandardErrors(Estimates, point => figures(Model.Outputs(point)));
}
