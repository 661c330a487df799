namespace AgeDsl.Core;

/// <summary>The models of one procedure: the true stock over all years, and the estimator of each assessment.</summary>
/// <param name="Fitted">That of the fit which is the truth.</param>
internal sealed record LoopSettings(ModelSetting Fitted, ManagementProcedure Procedure, int Years)
{
    public int Present => Fitted.Model.Years.Last;

    public ModelSetting Operating => Through(Present + Years, Advice) with { IsOperating = true, FutureError = Procedure.TrueError };

    // A forecast is for one stated run of years, so only its target carries over.
    private Advice Assessed => Fitted.Model.Forecast is { } forecast
        ? Fitted.Model.Advice with { SpawningRatio = forecast.SpawningRatio }
        : Fitted.Model.Advice;

    // The years of mean recruits belong to the stock, and not to a target or a rule.
    private Advice Advice => Procedure.Advice is { } own ? own with { RecruitYears = own.RecruitYears ?? Assessed.RecruitYears } : Assessed;

    /// <param name="index">Of a managed year, from 0.</param>
    public bool IsAssessed(int index) => index % Procedure.Interval == 0;

    /// <summary>The last year whose data the assessment for a managed year has.</summary>
    public int KnownThrough(int index) => Math.Max(Present, Present + 1 + index - Advice.YearsAhead);

    public Advice AdviceFor(int index) => Advice with { YearsAhead = Present + 1 + index - KnownThrough(index) };

    public ModelSetting EstimatorFor(int index)
    {
        ModelSetting knowing = Through(KnownThrough(index), AdviceFor(index));
        return Procedure.AssumedError is { } assumed
            ? knowing with { Case = knowing.Case with { AgeingError = assumed with { Otherwise = knowing.Case.AgeingError }, ErrorParameters = [] } }
            : knowing with { FutureError = Procedure.TrueError };
    }

    private ModelSetting Through(int year, Advice advice) =>
        Fitted with { Model = Continuation.Of(Fitted.Model, year) with { Advice = advice }, Present = Present };
}
