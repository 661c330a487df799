using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>One case of an assessment over all its years, from which refits can start.</summary>
/// <param name="underNewData">Empty unless there is another case to compare it with.</param>
internal sealed class FittedCase(ModelFit fit, AssessmentCase described, LogAdvice[] underNewData)
{
    private readonly FittedPoint point = fit.Point;

    public ModelFit Fit => fit;

    public AssessmentCase Described => described;

    public Profiler Profiler { get; } = new(fit);

    /// <summary>How often it is refitted under a draw of its fitted error models.</summary>
    public int ErrorDraws => described.Converged && described.ErrorModels.Any(model => model.IsFitted) ? CatchAtAgeStudy.ErrorDraws : 0;

    public static FittedCase Of(ModelFit first, CatchAtAgeStudy study)
    {
        (ModelFit fit, bool haveSettled) = study.FrancisWeights ? FrancisWeights.Iterate(first) : (first, true);
        var description = new FitDescription(fit, study.StartCount, isAssessment: true);
        AssessmentCase described = description.Describe();
        string?[] more =
        [
            haveSettled ? null : Invariant($"The Francis weights had not settled after {FrancisWeights.MostRounds} rounds. The last are used."),
            PlusGroupProbe.Warning(fit),
        ];

        described = described with { Warnings = [.. described.Warnings, .. Outliers.Of(described.Observations), .. more.OfType<string>()] };
        bool isCompared = study.Cases.Count > 1 && fit.IsConverged;
        return new FittedCase(fit, described, isCompared ? DataInfluence.Of(fit, described.Observations, description.Errors.Advice) : []);
    }

    /// <summary>The numbers of a <see cref="LogAdvice"/>.</summary>
    public double[] UnderDraw(RandomStream random)
    {
        ModelSetting setting = fit.Model.Context.Setting;
        ModelCase drawn = setting.Case with { Adjust = errors => errors.Draw(random, setting.Ages) };
        var model = BuiltModel.Of(setting with { Case = drawn });
        Descent descent = Refit.Of(model, point);
        ModelFigures figures = drawn.CorrectBiology ? new ModelFit(model).Finish([descent]).Outputs : model.Outputs(descent.Parameters);
        return (descent.IsConverged ? LogAdvice.Of(figures.Whole) : LogAdvice.FromNumbers([])).Numbers;
    }

    /// <summary>A like model's fit again, from this one's estimates.</summary>
    public ModelFit Restarted(ModelFit other) => other.Finish([Refit.Of(other.Model, point)]);

    /// <param name="whole">What is described of it so far.</param>
    public CaseDraws WithDraws(AssessmentCase whole, double[][] draws)
    {
        if (draws.Length == 0)
        {
            return new CaseDraws(whole, underNewData, new LogAdvice[CatchAtAgeStudy.ErrorDraws]);
        }

        LogAdvice[] refits = [.. draws.Select(LogAdvice.FromNumbers)];
        double[] logLimits = [.. refits.Select(refit => refit.CatchLimit).Where(double.IsFinite)];
        string failures = Invariant($"{draws.Length - logLimits.Length} of {draws.Length} refits under draws of the error model did not converge. ")
            + "The interval rests on the others.";
        AssessmentCase widened = whole with
        {
            Advice = whole.Advice with { LogSeFromErrorModel = logLimits.StandardDeviation() },
            Warnings = logLimits.Length == draws.Length ? whole.Warnings : [.. whole.Warnings, failures],
        };
        return new CaseDraws(widened, underNewData, refits);
    }
}
