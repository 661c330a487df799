namespace AgeDsl.Core;

/// <summary>Fits the true stock, and runs each procedure on it.</summary>
internal sealed class ClosedLoop(ClosedLoopStudy study)
{
    private CatchAtAgeStudy Assessment => study.Assessment;

    private ModelSetting Truth => field ??= new ModelSetting(
        Assessment.Model,
        Assessment.Cases.FirstOrDefault(each => each.Key == study.TruthName).Value ?? throw new UnusableInputException(
            $"The assessment has no case '{study.TruthName}'.")
        { Subject = study.TruthName, Choices = [.. Assessment.Cases.Select(each => each.Key)] });

    public void Check()
    {
        if (Assessment.Model.Stocks.Count > 1 || Truth.Case.CorrectBiology)
        {
            throw new UnusableInputException("The truth of a closed loop must be one stock, and a case without 'correct_biology'.");
        }

        foreach (LoopSettings settings in study.Procedures.Select(procedure => new LoopSettings(Truth, procedure.Value, study.Years)))
        {
            AssembledModel.Of(settings.Operating);
            AssembledModel.Of(settings.EstimatorFor(study.Years - 1));
        }
    }

    /// <summary>Every shard needs it.</summary>
    public ModelFit FitTruth(StudyContext context)
    {
        var fitter = new CaseFitter(Truth, Assessment.StartCount);
        ModelFit fit = fitter.Finish(context.Keep(Assessment.StartCount, fitter.Descend));
        fit = Assessment.FrancisWeights ? FrancisWeights.Iterate(fit).Fit : fit;
        return fit.IsConverged ? fit : throw new UnusableInputException($"The fit of '{study.TruthName}' did not converge, so it cannot be the true stock.");
    }

    public ClosedLoopResult Run(StudyContext context)
    {
        ModelFit truth = FitTruth(context);
        FittedPoint point = truth.Point;
        LoopSettings[] settings = [.. study.Procedures.Select(each => new LoopSettings(truth.Model.Context.Setting, each.Value, study.Years))];
        WorkspacePool<ManagedStock>[] pools = [.. settings.Select(own => new WorkspacePool<ManagedStock>(() => ManagedStock.Of(own, point, study.ProcessError)))];

        // One procedure after another, so that few workspaces are alive at once.
        double[] Replicate(int item)
        {
            (int procedure, int replicate) = Math.DivRem(item, study.Replicates);
            if (procedure > 0)
            {
                pools[procedure - 1].Release();
            }

            var record = LoopRecord.For(study.Years);
            return pools[procedure].Use(stock => stock.Run(context.RandomFor(replicate), record).Numbers);
        }

        LoopRecord[][] records = [.. context.Share(pools.Length * study.Replicates, Replicate).Select(numbers => new LoopRecord(numbers)).Chunk(study.Replicates)];
        double unfished = UnfishedSpawners(truth);
        var summary = new LoopSummary(records[0], study.Limit * unfished);
        return new ClosedLoopResult
        {
            Year = [.. Enumerable.Range(Assessment.Model.Years.Last + 1, study.Years)],
            UnfishedSsb = unfished,
            Procedures = study.Procedures.Zip(records).ToDictionary(each => each.First.Key, each => summary.Of(each.Second)),
            Warnings = [.. Doubts(truth)],
            ErrorModels = [.. ErrorModelsOf(truth.Model.Context)],
        };
    }

    // A curve that has no equilibrium leaves the mean recruits.
    private static double UnfishedSpawners(ModelFit truth)
    {
        truth.Model.Objective.Set(truth.Estimates);
        ModelContext model = truth.Model.Context;

        // The true spawners with which it is compared are counted at the model's time of year, not the advice's.
        Advice advice = model.Specification.Advice with { SpawningTime = null };
        Outlook outlook = StockAdviser.Of(truth.Model.Stocks[0], model, advice, model.Years.Last).Look();
        double settled = outlook.Benchmarks["unfished"].Ssb;
        return settled > 0 ? settled : outlook.Years[0].Ssb / outlook.Years[0].Depletion;
    }

    private IEnumerable<string> Doubts(ModelFit truth)
    {
        if (truth.Covariance.FlatCount > 0)
        {
            yield return "The data leave some parameters of the true stock undetermined. It is one of many that fit as well.";
        }

        if (study.ProcessError && Assessment.Model.Recruitment.Form == RecruitmentForm.RandomWalk)
        {
            yield return "The true recruits are a random walk, so they drift without limit and a few replicates can rule the means. "
                + "Give the assessment's 'recruitment' the form 'mean' or a curve.";
        }
    }

    private IEnumerable<ErrorModel> ErrorModelsOf(ModelContext truth)
    {
        IEnumerable<AgeingError?> stated = study.Procedures.SelectMany(each => new[] { each.Value.AssumedError, each.Value.TrueError });
        return truth.Errors.Used.Concat(stated.SelectMany(choice => choice?.Models ?? [])).DistinctBy(errors => errors.Name);
    }
}
