using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>A statistical catch-at-age assessment under several assumptions about ageing error (Catalano and Bence 2012).</summary>
public sealed record CatchAtAgeStudy : Study<CatchAtAgeResult>
{
    internal const int ErrorDraws = 60;

    public required PopulationModel Model { get; init; }

    /// <summary>By default one, named <c>base</c>.</summary>
    public IReadOnlyList<KeyValuePair<string, ModelCase>> Cases { get; init; } = [new("base", new ModelCase())];

    /// <summary>By default 3, or as many as the model states.</summary>
    public int? Starts { get; init; }

    /// <summary>How many of the last years are left out, one more each time.</summary>
    public int Retrospective { get; init; }

    internal int StartCount => Starts ?? (Model.StartAt.Count > 0 ? Model.StartAt.Count : 3);

    internal override void Check() => Review();

    internal override InputReview Review()
    {
        BuiltModel[] cases = [.. Cases.Select(each => new BuiltModel(new ModelSetting(Model, each.Value)))];
        ModelCheck.Names(cases);
        _ = Retrospective > 0 ? new BuiltModel(new ModelSetting(Model, Cases[0].Value) { Peel = Retrospective }) : null;
        return ModelReview.Of([.. cases.Select(each => each.Context)]);
    }

    internal override CatchAtAgeResult Run(StudyContext context)
    {
        ModelSetting[] settings =
            [.. Cases.SelectMany(each => Enumerable.Range(0, Retrospective + 1).Select(peel => new ModelSetting(Model, each.Value) { Peel = peel }))];
        Descent[][] descents =
        [
            .. context.Share(settings.Length * StartCount, item => ModelFit.Descend(new BuiltModel(settings[item / StartCount]), item % StartCount).ToNumbers())
            .Select(Descent.From).Chunk(StartCount),
        ];
        (AssessmentCase Case, double[] Estimates)[] fits = context.Map([.. settings.Zip(descents)], each =>
        {
            var fit = new ModelFit(each.First, each.Second);
            return (FitDescription.Case(fit, StartCount), fit.Estimates);
        });

        Dictionary<string, AssessmentCase> cases = [];
        foreach (((string name, ModelCase stated), (AssessmentCase Case, double[] Estimates)[] peels) in Cases.Zip(fits.Chunk(Retrospective + 1)))
        {
            AssessmentCase fit = WithErrorUncertainty(peels[0].Case, new ModelSetting(Model, stated), peels[0].Estimates, context);
            cases[name] = fit with
            {
                Advice = fit.Advice with { ChangePercent = 100 * ((fit.Advice.CatchLimit / fits[0].Case.Advice.CatchLimit) - 1) },
                Retrospective = Retrospective == 0 ? null : Compare(fit, [.. peels.Skip(1).Select(peel => peel.Case)]),
                Warnings = [.. fit.Warnings, .. Outliers.Of(fit.Observations), .. peels.Skip(1).Where(peel => !peel.Case.Converged)
                    .Select(peel => Invariant($"The retrospective fit to {peel.Case.Series.Year[^1]} did not converge, and is left out."))],
            };
        }

        return new CatchAtAgeResult { Cases = cases };
    }

    private static Retrospective Compare(AssessmentCase full, AssessmentCase[] peels) => new(
        [.. peels.Select(peel => peel.Converged ? peel.Series.Ssb : [])],
        peels.Where(peel => peel.Converged).Select(peel => (peel.Series.Ssb[^1] / full.Series.Ssb[peel.Series.Ssb.Count - 1]) - 1).Mean());

    // The assessment is refitted under draws of each fitted error model, starting from its estimates.
    private static AssessmentCase WithErrorUncertainty(AssessmentCase fit, ModelSetting setting, double[] estimates, StudyContext context)
    {
        if (!fit.Converged || !fit.ErrorModels.Any(model => model.IsFitted))
        {
            return fit;
        }

        var ages = new AgeRange(fit.Ages[0], fit.Ages[^1]);
        double[] limits =
        [
            .. context.Share(ErrorDraws, draw =>
            {
                ModelSetting drawn = setting with { Case = setting.Case with { Adjust = model => model.Draw(context.RandomForDraw(draw), ages) } };
                var model = new BuiltModel(drawn);
                Descent descent = ModelFit.Descend(model, [.. estimates]);
                ModelFigures outputs = drawn.Case.CorrectBiology ? new ModelFit(drawn, [descent], model).Outputs : model.Outputs(descent.Parameters);
                return [descent.IsConverged ? Math.Log(outputs.Whole[Output.CatchLimit][0]) : double.NaN];
            }).Select(result => result[0]).Where(double.IsFinite),
        ];
        return fit with
        {
            Advice = fit.Advice with { LogSeFromErrorModel = limits.StandardDeviation() },
            Warnings = limits.Length == ErrorDraws ? fit.Warnings
                : [.. fit.Warnings, Invariant(
                    $"{ErrorDraws - limits.Length} of {ErrorDraws} refits under draws of the error model did not converge. The interval rests on the others.")],
        };
    }
}
