namespace AgeDsl.Core.Assembly;

/// <summary>Predicts a survey's index and compositions, for the sexes that it counts together.</summary>
internal sealed class SurveyPart(Survey survey, Population population, SexHistory[] sexes, ModelPoint at)
{
    private ModelContext Model => at.Model;

    private double? UsualTime => survey is { Fleet: not null, StatedTime: null } ? null : Model.Specification.TimeOf(survey);

    /// <returns>Its selectivity for the first sex; null if it has no year, or none of its own.</returns>
    public static Term? Observe(Survey survey, Population population, ModelPoint at)
    {
        Term? first = null;
        foreach (IGrouping<string?, SexHistory> together in population.Sexes.GroupBy(sex => survey.BySex ? sex.Biology.Sex : null))
        {
            Term? selectivity = new SurveyPart(survey, population, [.. together], at.During(survey.Years) with { Sex = together.Key }).Observe();
            first ??= selectivity;
        }

        return first;
    }

    private Term? Observe()
    {
        Term? design = Design();
        LabelledArray? marks = design is null ? null : Model.Evaluator.Evaluate(design);
        double lastYear = Peeling.LastYear(survey, "index", survey.Index, at);
        Axis indexed = at.Years.Where(year => marks is not null && !double.IsNaN(marks.In(year)) && year <= lastYear);
        if (survey.Index is not null && indexed.Count == 0)
        {
            Model.Audit.Doubts.Add($"The index of '{at.Gear}', {survey.Index}, has no value in any of its years, so it is not fitted.");
        }

        // Lengths are costly, so a survey without compositions is predicted only where it has an index.
        bool isSampled = survey.Compositions.Any() || survey.Samples.Count > 0 || survey.AtAge is not null;
        ModelPoint predicted = at with { Years = isSampled ? at.Years : indexed };
        bool selects = predicted.Years.Count > 0 && (isSampled || survey.Of == IndexSubject.SelectedFish);
        Encounter[] fish = selects ? Meet(UsualTime, predicted) : [];
        if (indexed.Count > 0)
        {
            Term subject = survey.Of == IndexSubject.SelectedFish ? Selected(fish, predicted, indexed) : population.SubjectOf(survey).At(indexed);
            new IndexPart(survey, at with { Years = indexed }).Observe(subject, survey.Index is null ? null : design!.At(indexed));
        }

        CompositionPart.ObserveAll(survey, fish, predicted);
        return selects && survey.Fleet is null ? fish[0].Selection.Share(CatchPart.All, predicted.Years) : null;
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
        Domain domain = survey switch
        {
            { Distribution: SeriesDistribution.Normal, Index: not null } => new Domain(double.MinValue),
            { Floor: > 0 } => Domain.NotNegative,
            _ => Domain.AboveZero,
        };
        return (at with { AllowsGaps = true }).Require(key, domain, marker).Over(at.Years);
    }

    private Encounter[] Meet(double? time, ModelPoint during)
    {
        Gear gear = Model.Specification.GearNamed(survey.Fleet) ?? survey;
        return [.. sexes.Select(sex => Encounter.Of(gear, sex, time, CatchPart.Retained, during with { Gear = survey.Fleet ?? at.Gear }))];
    }

    // The area's share of what the survey selects, at each year's own time.
    private Term Selected(Encounter[] usual, ModelPoint predicted, Axis indexed)
    {
        ModelPoint during = at with { Years = indexed };
        double[]? times = survey.Times is null ? null : Model.ValuesOf(during.Require(at.OfGear("times"), Domain.Share, survey.Times).Over(indexed));
        Term selected = 0;
        foreach (IGrouping<double?, double> alike in indexed.Values.GroupBy(year => times?[indexed.IndexOf(year)]))
        {
            Axis years = indexed with { Values = [.. alike] };
            Encounter[] fish = alike.Key is null ? usual : Meet(alike.Key, predicted);
            selected += Term.Total(fish.Select(sex => sex.Amount(years, survey.Units, sex.Sex.Biology.Weight))).At(indexed);
        }

        return AreaShare().At(indexed) * selected;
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
