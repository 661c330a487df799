namespace AgeDsl.Core;

/// <summary>Generates data from the operating model, and has each estimator fit them.</summary>
internal sealed class PopulationSimulation(CatchAtAgeSimulationStudy study)
{
    private int Starts => study.StartCount;

    private int SearchCount => study.EffectSize is null ? 0 : 1;

    private int DescentCount => study.Estimators.Count * Starts;

    public InputReview Review()
    {
        var truth = OperatingModel.Of(study.Model, study.Truth);
        ModelContext actual = truth.Model.Context;
        ModelContext[] models = [actual, .. study.Estimators.Select(each => AssembledModel.Of(truth.Estimator(each.Value)).Context)];
        ModelCheck.Names(models);
        if (study.EffectSize is { Parameter: var name } && !actual.Errors.ParameterNames.Contains(name))
        {
            throw new UnusableInputException($"'{name}' is not a parameter of the true error model.")
            {
                Subject = name,
                Choices = [.. actual.Errors.ParameterNames],
            };
        }

        return ModelReview.Of(models);
    }

    public CatchAtAgeSimulationResult Run(StudyContext context)
    {
        var truth = OperatingModel.Of(study.Model, study.Truth);
        PopulationState state = StateDescription.Of(truth.Model, truth.Model.Outputs([]));
        CaseFitter[] exact = [.. study.Estimators.Select(estimator => new CaseFitter(truth.Estimator(estimator.Value), Starts))];
        double[][] work = DoWork(exact, context);
        IEnumerable<double[][]> descents = work[SearchCount..(SearchCount + DescentCount)].Chunk(Starts);
        AssessmentCase[] cases = context.Map([.. exact.Zip(descents)], each => FitDescription.Of(each.First.Finish(each.Second), Starts));

        if (study.Replicates > 0)
        {
            truth.Draw(context.RandomFor(0), [.. study.SamplingError], study.ProcessError);
        }

        return new CatchAtAgeSimulationResult
        {
            Truth = state,
            Cases = study.Estimators.Zip(cases).ToDictionary(each => each.First.Key, each => each.Second),
            Replicates = Summaries(work[(SearchCount + DescentCount)..], state),
            EffectSize = study.EffectSize is { } search ? EffectSizeFinder.Found(work[0], search) : null,
            Example = truth.Model.Observations(truth.Samples),
            ExampleTruth = StateDescription.Of(truth.Model, truth.Model.Outputs([])),
            TrueErrorModels = [.. truth.Model.Context.Errors.Used],
        };
    }

    // All the costly work is one batch, so that it can be shared out: the search, the exact fits, then the replicates.
    private double[][] DoWork(CaseFitter[] exact, StudyContext context)
    {
        WorkspacePool<ReplicateFitter>[] fitters =
            [.. study.Estimators.Select(each => new WorkspacePool<ReplicateFitter>(() => ReplicateFitter.Of(study, each.Value)))];

        double[] Replicate(int item) => fitters[item % exact.Length].Use(fitter =>
        {
            double[] record = new double[fitter.RecordLength];
            fitter.Run(context.RandomFor(item / exact.Length), record);
            return record;
        });

        double[] Item(int item) => (item - SearchCount) switch
        {
            < 0 => new EffectSizeFinder(study, study.EffectSize!, context).Search(),
            var descent when descent < DescentCount => exact[descent / Starts].Descend(descent % Starts),
            var fit => Replicate(fit - DescentCount),
        };

        return context.Share(SearchCount + DescentCount + (study.Replicates * exact.Length), Item);
    }

    /// <param name="records">For each replicate, each estimator's.</param>
    private Dictionary<string, EstimatorPerformance> Summaries(double[][] records, PopulationState truth)
    {
        Dictionary<string, EstimatorPerformance> summaries = [];
        for (int estimator = 0; estimator < study.Estimators.Count && study.Replicates > 0; estimator++)
        {
            IEnumerable<double[]> own = records.Chunk(study.Estimators.Count).Select(replicate => replicate[estimator]);
            summaries[study.Estimators[estimator].Key] = ReplicateSummary.Of([.. own.Select(numbers => new ReplicateRecord(numbers))], truth);
        }

        return summaries;
    }
}
