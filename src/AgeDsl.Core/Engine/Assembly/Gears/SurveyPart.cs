namespace AgeDsl.Core.Assembly;

/// <summary>Predicts a survey's index and compositions, for the sexes that it counts together.</summary>
internal sealed class SurveyPart(Survey survey, SexHistory[] sexes, ModelPoint at)
{
    private ModelContext Model => at.Model;

    /// <returns>Its selectivity for the first sex; null if it has no year.</returns>
    public static GearSelection? Observe(Survey survey, IReadOnlyList<SexHistory> sexes, ModelPoint at)
    {
        GearSelection? first = null;
        foreach (IGrouping<string?, SexHistory> together in sexes.GroupBy(sex => survey.BySex ? sex.Biology.Sex : null))
        {
            GearSelection? selection = new SurveyPart(survey, [.. together], at.During(survey.Years) with { Sex = together.Key }).Observe();
            first ??= selection;
        }

        return first;
    }

    private GearSelection? Observe()
    {
        Term? design = Design();
        LabelledArray? marks = design is null ? null : Model.Evaluator.Evaluate(design);
        Axis indexed = at.Years.Where(year => marks is not null && !double.IsNaN(marks.In(year)));
        if (survey.Index is not null && indexed.Count == 0)
        {
            Model.Audit.Doubts.Add($"The index of '{at.Gear}', {survey.Index}, has no value in any of its years, so it is not fitted.");
        }

        // Lengths are costly, so a survey without compositions is predicted only where it has an index.
        ModelPoint predicted = at with { Years = survey.Compositions.Any() ? at.Years : indexed };
        if (predicted.Years.Count == 0)
        {
            return null;
        }

        Encounter[] fish = [.. sexes.Select(sex => Meet(sex, predicted))];
        if (indexed.Count > 0)
        {
            AddIndex(fish, survey.Index is null ? null : design!.At(indexed), at with { Years = indexed });
        }

        CompositionPart.ObserveAll(survey, fish, predicted);
        return fish[0].Selection;
    }

    // What has a value in the years with an index: the index itself, or in a simulation its spread.
    private Term? Design()
    {
        Quantity? marker = survey.Index ?? (Model.Setting.IsSimulated ? survey.Cv ?? survey.Sd : null);
        if (marker is null)
        {
            return null;
        }

        ParameterId key = at.OfGear(survey.Index is null ? "sd" : "index");
        Domain domain = survey.Floor > 0 ? Domain.NotNegative : Domain.AboveZero;
        return (at with { AllowsGaps = true }).Require(key, domain, marker).Over(at.Years);
    }

    private Encounter Meet(SexHistory sex, ModelPoint during)
    {
        Term present = sex.AllYears.NumbersAt(Model.Specification.TimeOf(survey)).At(during.Years);
        return new Encounter(present, GearSelection.Of(survey, sex.Biology, during), sex);
    }

    // I = q times the area's share of what the survey selects.
    private void AddIndex(Encounter[] fish, Term? observed, ModelPoint indexed)
    {
        Term Selected(Encounter sex) =>
            sex.Amount(indexed.Years, survey.Units == CatchUnits.Weight ? sex.Selection.MeanOf(sex.Sex.Biology.Weight) : 1);

        Term present = AreaShare().At(indexed.Years) * Term.Total(fish.Select(Selected));
        LabelledArray? given = observed is null ? null : Model.Evaluator.Evaluate(observed);
        double[]? seen = Model.Likelihood.SimulatedSeries(DataKind.Indices, at) ?? given?.Values;
        double ratio = seen is null ? 1 : seen.Sum() / Model.ValuesOf(present).Sum();
        Quantity usual = Quantity.Positive(ratio > 0 && double.IsFinite(ratio) ? ratio : 1);
        Term catchability = indexed.Get(at.OfGear("catchability"), survey.Catchability, usual);

        Term sd = SdOfLog(indexed);
        Model.Audit.Series($"The index of '{at.Gear}'", given ?? new LabelledArray([], []), SeriesKind.Amount);
        Term extra = indexed.Require(at.OfGear("extra_sd"), Domain.NotNegative, survey.ExtraSd, Quantity.Positive(0.1, 1e-4));
        Model.Likelihood.AddSeries(DataKind.Indices, catchability * present, observed, LognormalSeries.WithExtraSd(sd, extra), indexed);
    }

    private Term SdOfLog(ModelPoint indexed)
    {
        bool isCv = survey.Cv is not null;
        Quantity stated = survey.Cv ?? survey.Sd ?? throw new UnusableInputException($"The survey '{at.Gear}' needs a 'cv' or an 'sd'.");
        Term spread = indexed.Require(at.OfGear(isCv ? "cv" : "sd"), Domain.AboveZero, stated, Quantity.Positive(0.3));
        string subject = $"The {(isCv ? "CV" : "SD of the log")} of '{at.Gear}'";
        Model.Audit.AtMost(subject, Model.Evaluator.Evaluate(spread), Implausible.HighestSpread);
        return isCv ? LognormalSeries.SdOfLog(spread) : spread;
    }

    private Term AreaShare()
    {
        if (survey.Area is null)
        {
            return 1;
        }

        Dictionary<string, Term> shares = [];
        foreach ((string name, Area area) in Model.Specification.Areas.Where(each => each.Value.Stock == at.Stock))
        {
            var inArea = new ModelPoint(Model) { Stock = at.Stock, Area = name };
            ParameterId key = Model.KeyOf(new Owner(OwnerKind.Area, name), "share");
            shares[name] = inArea.Require(key, Domain.AboveZero, area.Share, Quantity.Positive(1));
        }

        return shares[survey.Area] / Term.Total(shares.Values);
    }
}
