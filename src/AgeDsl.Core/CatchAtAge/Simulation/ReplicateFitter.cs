namespace AgeDsl.Core;

/// <summary>
/// One thread's truth and estimator. A replicate draws new data, binds them to the same graph and fits it again.
/// It builds nothing, and after the first it allocates nothing.
/// </summary>
internal sealed class ReplicateFitter(CatchAtAgeSimulationStudy study, OperatingModel truth, BuiltModel estimator)
{
    private readonly DataKind[] sampled = [.. study.SamplingError];
    private readonly Binding[] bindings = [.. Bindings(truth, estimator.Context)];
    private readonly StagedSearch search = StagedSearch.Of(estimator, study.StartCount);
    private readonly Descent[] descents = [.. Enumerable.Range(0, study.StartCount).Select(_ => Descent.For(estimator.Objective))];
    private readonly ModelFit fit = new(estimator);
    private readonly ReplicateRecorder recorder = new(estimator, Math.Min(estimator.Context.Ages.Count, truth.Model.Context.Ages.Count));

    public int RecordLength => recorder.Length;

    public static ReplicateFitter Of(CatchAtAgeSimulationStudy study, ModelCase estimator)
    {
        var truth = OperatingModel.Of(study.Model, study.Truth);
        return new ReplicateFitter(study, truth, BuiltModel.Of(truth.Estimator(estimator)));
    }

    public void Run(RandomStream random, Span<double> record)
    {
        truth.Draw(random, sampled, study.ProcessError);
        foreach (Binding binding in bindings)
        {
            estimator.Context.Evaluator.Set(binding.Input, binding.Source);
        }

        for (int start = 0; start < descents.Length; start++)
        {
            search.Descend(start, descents[start]);
        }

        recorder.Write(fit.Finish(descents), truth.Model.Outputs([]), record);
    }

    private static IEnumerable<Binding> Bindings(OperatingModel truth, ModelContext estimator)
    {
        foreach (ObservedData data in estimator.Likelihood.Data)
        {
            Sample sample = truth.Samples[data.Name];
            yield return new Binding(estimator.Evaluator.CellsOf(data.Values), sample.Values);
            if (data is CompositionData composition)
            {
                yield return new Binding(estimator.Evaluator.CellsOf(composition.Sizes), sample.Sizes);
            }
        }
    }

    private sealed record Binding(Cells Input, double[] Source);
}
