namespace AgeDsl.Language;

internal static class GrowthKind
{
    public static readonly AnalysisKind Definition = new(
        "growth",
        Check,
        new("data", ReferenceType.Data, "It names a table of fish, an age-length key, or readings with lengths.", IsRequired: true),
        new("ages", RangeType.Ages, "It is the range of true ages.", IsRequired: true),
        AnalysisKind.ErrorModels,
        ReaderModelSchema.Models with { Help = "It holds models of the readers, which are estimated together with growth." },
        new("linf", ParameterSchema.Plain, "It fixes or bounds the asymptotic length."),
        new("k", ParameterSchema.Plain, "It fixes or bounds the growth coefficient."),
        new("t0", ParameterSchema.Plain, "It fixes or bounds the age at length zero."),
        new("cv", ParameterSchema.Plain, "It fixes or bounds the CV of length at age."),
        new("length_at_zero", ParameterSchema.Plain, "It puts the length at age 0 in place of t0."),
        new("young_age", NumberType.Age, "It is the first of two ages whose lengths stand in place of linf and t0."),
        new("old_age", NumberType.Age, "It is the second of those ages."),
        new("young_length", ParameterSchema.Plain, "It fixes or bounds the length at the young age."),
        new("old_length", ParameterSchema.Plain, "It fixes or bounds the length at the old age."),
        new("class_width", NumberType.Positive, "It is the width of the classes of which the lengths are midpoints."),
        new("survival_from_age", NumberType.WholeAge, "It is the first age of the catch curve."),
        AnalysisKind.Year,
        AnalysisKind.Starts);

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        var ages = body["ages"] as RangeValue;
        analysis.Data(body["data"], "'fish', an 'age_length_key' or 'readings'", DataSchema.Fish, DataSchema.AgeLengthKey, DataSchema.Readings);
        analysis.ErrorModels(body["error_models"], ages);
        analysis.Within("survival_from_age", ages?.First, ages?.Last, $"within the ages {ages}");
        CheckPositive(analysis);
        CheckCurve(analysis);
        CheckCaseNames(body, analysis.Problems);
    }

    private static void CheckPositive(AnalysisCheck analysis)
    {
        foreach (string key in new[] { "linf", "k", "cv", "young_length", "old_length" })
        {
            if (analysis.Body[key] is Block parameter && parameter.Number("value") <= 0)
            {
                analysis.Problems.Add(Catalogue.OutOfRange, parameter.Position, $"'{key}' must be above 0.");
            }
        }
    }

    private static void CheckCurve(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        body.Exclude(analysis.Problems, "t0", "length_at_zero");
        body.Exclude(analysis.Problems, "young_age", "linf", "t0", "length_at_zero");
        if (SpeciesSchema.TwoLengths.Any(body.Has))
        {
            analysis.Require("young_age", "for a curve through two lengths");
            analysis.Require("old_age", "for a curve through two lengths");
            analysis.Within("old_age", body.Numbers("young_age").DefaultIfEmpty().Max() + 0.001, most: null, "above 'young_age'");
        }
    }

    private static void CheckCaseNames(Block body, ProblemList problems)
    {
        List<string> taken = ["uncorrected"];
        IEnumerable<ReferenceValue> errors = (body["error_models"] as ListValue)?.Items.OfType<ReferenceValue>() ?? [];
        var cases = errors.Select(each => (each.Name, each.Position)).Concat(body.EntriesOf("models").Select(each => (each.Name, each.Position)));
        foreach ((string name, Position position) in cases)
        {
            if (taken.Contains(name))
            {
                problems.Add(Catalogue.RepeatedKey, position, $"Two fits of growth would be called {Quote(name)}. Rename one.");
            }

            taken.Add(name);
        }
    }
}
