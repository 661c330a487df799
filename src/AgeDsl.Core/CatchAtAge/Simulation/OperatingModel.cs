namespace AgeDsl.Core;

/// <summary>
/// A truth that generates data again and again, and allocates nothing in doing so. Each draw has its own stream, so
/// that switching one kind of error off changes no other.
/// </summary>
/// <param name="deviations">The inputs that take standard normal numbers, in the order in which they draw.</param>
/// <param name="samplers">In the order in which they draw.</param>
internal sealed class OperatingModel(BuiltModel model, Cells[] deviations, DataSampler[] samplers)
{
    private readonly double[] normals = new double[deviations.Select(input => input.Count).DefaultIfEmpty().Max()];

    public BuiltModel Model => model;

    /// <summary>By name. Each draw overwrites them.</summary>
    public IReadOnlyDictionary<string, Sample> Samples { get; } = samplers.ToDictionary(sampler => sampler.Name, sampler => sampler.Sample);

    /// <summary>It starts with exact data.</summary>
    public static OperatingModel Of(PopulationModel specification, ModelCase truth)
    {
        var model = BuiltModel.Of(new ModelSetting(specification, truth) { IsTruth = true });
        ModelContext context = model.Context;
        RequireSurvival(model);
        DataSampler[] samplers = [.. context.Likelihood.Data.Select(data => DataSampler.Of(data, context.Evaluator))];
        Array.ForEach(samplers, sampler => sampler.Expect());

        var order = CanonicalOrder.Of(context, model.Observations(samplers.ToDictionary(each => each.Name, each => each.Sample)));
        IEnumerable<ProcessDraw> draws = order.ByParameter(context.Quantities.Draws, draw => draw.Id);
        Cells[] deviations = [.. draws.Select(draw => context.Evaluator.CellsOf(draw.Normals))];
        return new OperatingModel(model, deviations, [.. order.ByGear(samplers, sampler => sampler.Gear)]);
    }

    /// <summary>A case that is to be fitted to the data as they now stand. Its starts come from them too.</summary>
    public ModelSetting Estimator(ModelCase estimator) =>
        new(model.Context.Specification, estimator) { Simulated = Samples.ToDictionary(each => each.Key, each => each.Value.Copy()) };

    /// <param name="sampled">The kinds of data that get sampling error. The others are their expected values.</param>
    public void Draw(RandomStream streams, ReadOnlySpan<DataKind> sampled, bool hasProcessError)
    {
        foreach (Cells input in deviations)
        {
            var random = new RandomStream(streams.NextBits(), 0);
            for (int index = 0; index < input.Count; index++)
            {
                normals[index] = hasProcessError ? random.NextNormal() : 0;
            }

            model.Context.Evaluator.Set(input, normals.AsSpan(0, input.Count));
        }

        foreach (DataSampler sampler in samplers)
        {
            var random = new RandomStream(streams.NextBits(), 0);
            if (sampled.Contains(sampler.Kind))
            {
                sampler.Draw(ref random);
            }
            else
            {
                sampler.Expect();
            }
        }
    }

    private static void RequireSurvival(BuiltModel truth)
    {
        ModelFigures figures = truth.Outputs([]);
        bool hasFish = figures.Whole[Output.Abundance].All(abundance => abundance > 0);
        if (!hasFish || !double.IsFinite(figures.Whole[Output.MeanFishingMortality][^1]))
        {
            throw new UnusableInputException("The true population dies out: its catch is more than it holds. Lower the catch, or raise its size.");
        }
    }
}
