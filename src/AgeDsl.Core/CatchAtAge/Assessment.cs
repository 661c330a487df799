using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>Fits each case and its retrospective peels, and compares the cases.</summary>
internal sealed class Assessment(CatchAtAgeStudy study, StudyContext context)
{
    private int Starts => study.StartCount;

    public CatchAtAgeResult Run()
    {
        ModelSetting[] settings = [.. study.Cases.SelectMany(each => Peels(each.Value))];
        double[][] descents = context.Share(settings.Length * Starts, item => Descend(settings[item / Starts], item % Starts));
        FittedCase[] fits = context.Map([.. settings.Zip(descents.Chunk(Starts))], each => Finish(each.First, each.Second));

        List<CaseDraws> drawn = [];
        foreach (FittedCase[] peels in fits.Chunk(study.Retrospective + 1))
        {
            CaseDraws full = WithErrorUncertainty(peels[0]);
            drawn.Add(full with { Fit = WithRetrospective(full.Fit, [.. peels.Skip(1).Select(peel => peel.Case)]) });
        }

        IEnumerable<string> names = study.Cases.Select(each => each.Key);
        return new CatchAtAgeResult { Cases = names.Zip(CaseComparison.Of(drawn)).ToDictionary() };
    }

    private static AssessmentCase WithRetrospective(AssessmentCase full, AssessmentCase[] peels)
    {
        if (peels.Length == 0)
        {
            return full;
        }

        double RelativeError(AssessmentCase peel) => (peel.Series.Ssb[^1] / full.Series.Ssb[peel.Series.Ssb.Count - 1]) - 1;
        static string Failure(AssessmentCase peel) =>
            Invariant($"The retrospective fit to {peel.Series.Year[^1]} did not converge, and is left out.");

        double mohnsRho = peels.Where(peel => peel.Converged).Select(RelativeError).Mean();
        return full with
        {
            Retrospective = new Retrospective([.. peels.Select(peel => peel.Converged ? peel.Series.Ssb : [])], mohnsRho),
            Warnings = [.. full.Warnings, .. peels.Where(peel => !peel.Converged).Select(Failure)],
        };
    }

    private IEnumerable<ModelSetting> Peels(ModelCase stated) =>
        Enumerable.Range(0, study.Retrospective + 1).Select(peel => new ModelSetting(study.Model, stated) { Peel = peel });

    private double[] Descend(ModelSetting setting, int start) => StagedSearch.Of(BuiltModel.Of(setting), Starts).Descend(start).Numbers;

    private FittedCase Finish(ModelSetting setting, double[][] descents)
    {
        var fit = ModelFit.Of(setting, descents);
        AssessmentCase described = FitDescription.Of(fit, Starts);
        List<string> warnings = [.. described.Warnings, .. Outliers.Of(described.Observations)];
        if (setting.Peel == 0 && PlusGroupProbe.Warning(fit) is { } plusGroup)
        {
            warnings.Add(plusGroup);
        }

        bool isCompared = setting.Peel == 0 && study.Cases.Count > 1 && fit.IsConverged;
        double[] underNewData = isCompared ? DataDraws.LogLimitChanges(fit, described.Observations) : [];
        return new FittedCase(setting, described with { Warnings = warnings }, fit.Estimates, underNewData);
    }

    // The assessment is refitted under draws of each fitted error model, starting from its estimates.
    private CaseDraws WithErrorUncertainty(FittedCase fitted)
    {
        const int Draws = CatchAtAgeStudy.ErrorDraws;
        AssessmentCase fit = fitted.Case;
        if (!fit.Converged || !fit.ErrorModels.Any(model => model.IsFitted))
        {
            return new CaseDraws(fit, fitted.UnderNewData, new double[Draws]);
        }

        double[][] refits = context.Share(Draws, draw => [LogLimitUnderDraw(fitted, draw)]);
        double[] logLimits = [.. refits.Select(refit => refit[0]).Where(double.IsFinite)];
        string failures = Invariant($"{Draws - logLimits.Length} of {Draws} refits under draws of the error model did not converge. ")
            + "The interval rests on the others.";
        AssessmentCase widened = fit with
        {
            Advice = fit.Advice with { LogSeFromErrorModel = logLimits.StandardDeviation() },
            Warnings = logLimits.Length == Draws ? fit.Warnings : [.. fit.Warnings, failures],
        };
        return new CaseDraws(widened, fitted.UnderNewData, [.. refits.Select(refit => refit[0])]);
    }

    private double LogLimitUnderDraw(FittedCase fitted, int draw)
    {
        ModelSetting setting = fitted.Setting;
        ModelCase drawn = setting.Case with { Adjust = errors => errors.Draw(context.RandomForDraw(draw), setting.Ages) };
        var model = BuiltModel.Of(setting with { Case = drawn });
        var descent = Descent.For(fitted.Estimates.Length);
        fitted.Estimates.CopyTo(descent.Parameters);
        descent.End(new QuasiNewtonOptimiser(model.Objective).Minimise(descent.Parameters));

        ModelFigures figures = drawn.CorrectBiology ? new ModelFit(model).Finish([descent]).Outputs : model.Outputs(descent.Parameters);
        return descent.IsConverged ? Math.Log(figures.Whole[Output.CatchLimit][0]) : double.NaN;
    }

    private sealed record FittedCase(ModelSetting Setting, AssessmentCase Case, double[] Estimates, double[] UnderNewData);
}
