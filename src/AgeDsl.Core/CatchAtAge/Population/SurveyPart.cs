namespace AgeDsl.Core;

/// <summary>Predicts a survey's index and compositions.</summary>
internal static class SurveyPart
{
    /// <returns>Its selectivity for the first sex; null if it has no year.</returns>
    public static GearSelection? Observe(Survey survey, Stock stock, ModelPoint at)
    {
        at = at.During(at.Years.Where(year => survey.Years?.Contains(year) ?? true));
        GearSelection? first = null;
        foreach (IGrouping<string?, SexHistory> together in stock.Sexes.GroupBy(sex => survey.BySex ? sex.Biology.Sex : null))
        {
            ModelPoint part = at with { Sex = together.Key };
            Term? design = (survey.Index ?? (at.Model.Likelihood.IsSimulated ? survey.Cv ?? survey.Sd : null)) is { } marker
                ? (part with { AllowsGaps = true })
                    .Checked($"{at.Gear}_{(survey.Index is null ? "sd" : "index")}", marker, null, survey.Floor > 0 ? 0 : double.Epsilon).Over(part.Years)
                : null;
            Axis indexed = part.Years.Where(year => design is not null && !double.IsNaN(design.In(year).Values[0]));

            if (survey.Index is not null && indexed.Count == 0)
            {
                at.Model.Audit.Doubts.Add($"The index of '{at.Gear}', {survey.Index}, has no value in any of its years, so it is not fitted.");
            }

            // Lengths are costly, so a survey without compositions is predicted only where it has an index.
            part = part with { Years = (survey.Ages ?? survey.Lengths ?? survey.AgeLengthKeys) is null ? indexed : part.Years };
            if (part.Years.Count == 0)
            {
                continue;
            }

            Encounter[] fish =
                [.. together.Select(sex => new Encounter(sex.NumbersAt(at.Model.Specification.TimeOf(survey)).At(part.Years), GearSelection.Of(survey, sex.Biology, part), sex.Biology))];
            first ??= fish[0].Selection;
            if (indexed.Count > 0)
            {
                AddIndex(survey, fish, stock.ShareOf(survey.Area), survey.Index is null ? null : design!.At(indexed), part with { Years = indexed });
            }

            Compositions.Observe(survey, fish, part);
        }

        return first;
    }

    private static void AddIndex(Survey survey, Encounter[] fish, Term share, Term? observed, ModelPoint at)
    {
        string name = $"{at.Gear}_index{(at.Sex is null ? "" : $"_{at.Sex}")}";
        Term present = share.At(at.Years) * Term.Total(
            fish.Select(sex => (sex.AtAge(at.Years) * (survey.Units == CatchUnits.Weight ? sex.Biology.Weight.At(at.Years) : 1)).Sum(Dimension.Age)));
        double[]? seen = at.Model.Likelihood.Simulated(name)?.Values ?? observed?.Values.ToArray();
        double guess = seen?.Sum() / Vectors.Sum(present.Values) is > 0 and < double.PositiveInfinity and var ratio ? ratio : 1;
        Term catchability = at.Get($"{at.Gear}_catchability", survey.Catchability, Quantity.Positive(guess));
        Term? cv = survey.Cv is null ? null : at.Checked($"{at.Gear}_cv", survey.Cv, Quantity.Positive(0.3), double.Epsilon);
        Term sd = cv is null
            ? at.Checked($"{at.Gear}_sd", survey.Sd ?? throw new UnusableInputException($"The survey '{at.Gear}' needs a 'cv' or an 'sd'."),
                Quantity.Positive(0.3), double.Epsilon)
            : Term.Sqrt(Term.Log(1 + Term.Power(cv, 2)));
        at.Model.Audit.AtMost($"The {(cv is null ? "SD of the log" : "CV")} of '{at.Gear}'", cv ?? sd, Implausible.HighestSpread);
        at.Model.Audit.Series($"The index of '{at.Gear}'", observed ?? 0, SeriesKind.Amount);
        Term extra = at.Checked($"{at.Gear}_extra_sd", survey.ExtraSd, Quantity.Positive(0.1, 1e-4), 0);
        at.Model.Likelihood.AddSeries($"{at.Gear}_index", name, DataKind.Indices, catchability * present,
            observed, extra.Is(0) ? sd : Term.Sqrt((sd * sd) + (extra * extra)), survey, at);
    }
}
