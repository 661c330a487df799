namespace AgeDsl.Core;

/// <summary>Generates data from the operating model, and has each estimator fit them.</summary>
internal sealed class PopulationSimulation(CatchAtAgeSimulationStudy study)
{
    private const int ScanSteps = 4;
    private const int Halvings = 5;

    public InputReview Review()
    {
        BuiltModel truth = Truth(TruthSource.Exact);
        if (!truth.Outputs([]).Whole[Output.Abundance].All(abundance => abundance > 0))
        {
            throw new UnusableInputException("The true population dies out: its catch is more than it holds. Lower the catch, or raise its size.");
        }

        BuiltModel[] models = [truth, .. study.Estimators.Select(estimator => new BuiltModel(Setting(estimator.Value, truth)))];
        ModelCheck.Names(models);
        if (study.EffectSize is { } search && !truth.Context.Errors.ParameterNames.Contains(search.Parameter))
        {
            throw new UnusableInputException(
                $"'{search.Parameter}' is not a parameter of the true error model.")
            { Subject = search.Parameter, Choices = [.. truth.Context.Errors.ParameterNames] };
        }

        return ModelReview.Of([.. models.Select(model => model.Context)]);
    }

    public CatchAtAgeSimulationResult Run(StudyContext context)
    {
        BuiltModel truth = Truth(TruthSource.Exact);
        ModelSetting[] exact = [.. study.Estimators.Select(estimator => Setting(estimator.Value, truth))];
        BuiltModel Replicate(int index) => Truth(new TruthSource(context.RandomFor(index), study.SamplingError, study.ProcessError));

        // All the costly work is one batch, so that it can be shared out: the search, the exact fits, then the replicates.
        (int searches, int descents) = (study.EffectSize is null ? 0 : 1, exact.Length * study.StartCount);
        double[][] work =
        [
            .. context.Share(searches + descents + (study.Replicates * exact.Length), item => (item - searches) switch
            {
                < 0 => Search(study.EffectSize!),
                var descent when descent < descents =>
                    ModelFit.Descend(new BuiltModel(exact[descent / study.StartCount]), descent % study.StartCount).ToNumbers(),
                var fit => FitReplicate(Replicate((fit - descents) / exact.Length), study.Estimators[(fit - descents) % exact.Length].Value),
            }),
        ];
        AssessmentCase[] cases = context.Map(
            [.. exact.Zip(work.Skip(searches).Select(Descent.From).Chunk(study.StartCount))],
            each => FitDescription.Case(new ModelFit(each.First, each.Second), study.StartCount));
        PopulationState state = FitDescription.State(truth, truth.Outputs([]));
        BuiltModel example = study.Replicates > 0 ? Replicate(0) : truth;
        return new CatchAtAgeSimulationResult
        {
            Truth = state,
            Cases = study.Estimators.Zip(cases).ToDictionary(each => each.First.Key, each => each.Second),
            Replicates = study.Estimators.Index().Where(_ => study.Replicates > 0).ToDictionary(
                estimator => estimator.Item.Key,
                estimator => ReplicateRecord.Summarise([.. work.Skip(searches + descents).Where((_, fit) => fit % exact.Length == estimator.Index)], state)),
            EffectSize = searches == 0 ? null : Found(work[0], study.EffectSize!),
            Example = example.Context.Likelihood.Observations,
            ExampleTruth = FitDescription.State(example, example.Outputs([])),
            TrueErrorModels = [.. truth.Context.Errors.Used],
        };
    }

    private static EffectSize Found(double[] pairs, EffectSizeSearch search)
    {
        double[][] tried = [.. pairs.Chunk(2)];
        return new EffectSize(
            tried.Where(pair => Math.Abs(pair[1]) >= search.Threshold).OrderBy(pair => Math.Abs(pair[0] - search.From))
                .Select(pair => (double?)pair[0]).FirstOrDefault(),
            [.. tried.Select(pair => pair[0])],
            [.. tried.Select(pair => pair[1])]);
    }

    private BuiltModel Truth(TruthSource source, ModelCase? truth = null) => new(new ModelSetting(study.Model, truth ?? study.Truth) { Truth = source });

    private ModelSetting Setting(ModelCase estimator, BuiltModel truth) => new ModelSetting(study.Model, estimator).Fitting(truth);

    private double[] FitReplicate(BuiltModel truth, ModelCase estimator) =>
        ReplicateRecord.Of(ModelFit.Of(Setting(estimator, truth), study.StartCount), truth.Outputs([]));

    // Steps outwards until the threshold is passed, then halves that step. Gives each value tried and its false trend.
    private double[] Search(EffectSizeSearch search)
    {
        List<double> tried = [];
        bool Passes(double value)
        {
            tried.AddRange([value, FalseTrend(search, value)]);
            return Math.Abs(tried[^1]) >= search.Threshold;
        }

        double At(int step) => Math.Round(double.Lerp(search.From, search.To, (double)step / ScanSteps), 12);
        int first = Enumerable.Range(0, ScanSteps + 1).FirstOrDefault(step => Passes(At(step)), -1);
        (double near, double far) = (At(first - 1), At(first));
        for (int halving = 0; halving < Halvings && first > 0; halving++)
        {
            double middle = Math.Round((near + far) / 2, 12);
            (near, far) = Passes(middle) ? (near, middle) : (middle, far);
        }

        return [.. tried];
    }

    private double FalseTrend(EffectSizeSearch search, double value)
    {
        BuiltModel truth = Truth(TruthSource.Exact, study.Truth with { Adjust = model => model.With(search.Parameter, value) });
        var fit = ModelFit.Of(Setting(study.Estimators[0].Value, truth), study.StartCount);
        (Axis years, YearRange span) = (truth.Context.Years, search.Years ?? study.Model.Years);
        double Trend(StockFigures stock) =>
            stock[Output.Abundance][years.PooledIndex(span.Last)] / stock[Output.Abundance][years.PooledIndex(span.First)];
        return fit.IsConverged
            ? fit.Outputs.All.Zip(truth.Outputs([]).All, (estimated, actual) => 100 * ((Trend(estimated) / Trend(actual)) - 1)).MaxBy(Math.Abs)
            : double.NaN;
    }
}
