namespace AgeDsl.Core.Assembly;

/// <summary>Compares an index with what it measures: I = q (amount + offset)^power.</summary>
/// <param name="at">Its years are those that have an index.</param>
internal sealed class IndexPart(Survey survey, ModelPoint at)
{
    private ModelContext Model => at.Model;

    /// <param name="given">Null where the index is simulated.</param>
    public void Observe(Term amount, Term? given)
    {
        string component = Likelihood.ComponentOf(DataKind.Indices, at);
        string name = Likelihood.NameOf(component, at);
        var errors = new SeriesErrors(survey.Distribution, survey.DegreesOfFreedom);
        Term observed = Model.Likelihood.DataOf(name, given, at.Years);
        LabelledArray? stated = given is null ? null : Model.Evaluator.Evaluate(given);

        Term linked = Linked(amount);
        Term? catchability = survey.AnalyticCatchability is null ? Catchability(linked, stated) : null;
        Term sd = Sd(errors.IsLognormal);
        if (errors.IsLognormal)
        {
            Model.Audit.Series($"The index of '{at.Gear}'", stated ?? new LabelledArray([], []), SeriesKind.Amount);
        }

        Term predicted = catchability is null
            ? linked * AnalyticCatchability(linked, Model.Setting.IsTruth ? given : observed, sd)
            : catchability * (linked + (errors.IsLognormal ? Model.Habits.AddedToIndex : 0));
        var data = new SeriesData(name, at.Gear!, DataKind.Indices, predicted, observed, sd) { Errors = errors };
        Term emphasis = at.Require(at.OfGear("emphasis"), Domain.NotNegative, survey.Emphasis);
        Model.Likelihood.AddData(component, data, errors.Cost(data, survey.Floor, Model.Habits.CountsLogSd(sd, survey.WithConstant)), emphasis);
    }

    private Term Linked(Term amount)
    {
        Term shifted = survey.Offset is null ? amount : amount + at.Get(at.OfGear("offset"), survey.Offset, new Quantity { Start = 0 });
        return survey.Power is null ? shifted : Term.Power(shifted, at.Get(at.OfGear("power"), survey.Power, new Quantity { Start = 1 }));
    }

    private Term Catchability(Term amount, LabelledArray? stated)
    {
        double[]? seen = Model.Likelihood.SimulatedSeries(DataKind.Indices, at) ?? stated?.Values;
        double ratio = seen is null ? 1 : seen.Sum() / Model.ValuesOf(amount).Sum();
        return at.Get(at.OfGear("catchability"), survey.Catchability, Quantity.Positive(ratio > 0 && double.IsFinite(ratio) ? ratio : 1));
    }

    // log q is the mean of log(I / amount), weighted by 1 / sd^2. For the mean, each log gains half its variance.
    private Term AnalyticCatchability(Term amount, Term? observed, Term sd)
    {
        if (observed is null)
        {
            return 1;
        }

        Term variance = sd * sd;
        Term logRatios = Term.Log(observed / amount) + (survey.AnalyticCatchability == CatchabilityCentre.Mean ? 0.5 * variance : 0);
        return Term.Exp((logRatios * (1 / variance).Shares()).Sum());
    }

    private Term Sd(bool isLognormal)
    {
        bool isCv = survey.Cv is not null;
        Quantity stated = survey.Cv ?? survey.Sd ?? throw new UnusableInputException($"The survey '{at.Gear}' needs a 'cv' or an 'sd'.");
        Term spread = at.Require(at.OfGear(isCv ? "cv" : "sd"), Domain.AboveZero, stated, Quantity.Positive(0.3));
        if (isLognormal)
        {
            Model.Audit.AtMost($"The {(isCv ? "CV" : "SD of the log")} of '{at.Gear}'", Model.Evaluator.Evaluate(spread), Implausible.HighestSpread);
        }

        Term extra = at.Require(at.OfGear("extra_sd"), Domain.NotNegative, survey.ExtraSd, Quantity.Positive(0.1, 1e-4));
        return Model.Habits.WithExtraSd(isCv ? LognormalSeries.SdOfLog(spread) : spread, extra).Over(at.Years);
    }
}
