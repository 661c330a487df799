namespace AgeDsl.Language;

internal static class DynamicPoolKind
{
    public static readonly AnalysisKind Definition = new(
        "dynamic_pool",
        Check,
        AnalysisKind.Species,
        AnalysisKind.ErrorModels,
        new("perceived", new ListType(ReferenceType.Species, isDistinct: true), "It lists species whose figures were estimated from misread ages."),
        YieldPerRecruitKind.FirstCapture,
        YieldPerRecruitKind.FishingMortality,
        new("recruit_age", NumberType.Age, "It is the age at which recruits are counted. Younger fish are still sampled and misread."),
        new("catch_curve_ages", RangeType.Ages, "It is the range of read ages from which mortality is estimated."),
        AnalysisKind.Year);

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        string[] biology = ["natural_mortality", "growth", "weight"];
        RangeValue? ages = analysis.Species(body["species"], biology);
        analysis.ErrorModels(body["error_models"], ages);
        analysis.Within("first_capture", ages?.First, ages?.Last - 1, $"within the species' ages {ages}, and before the last");
        analysis.Within("recruit_age", ages?.First, ages?.Last - 1, $"within the species' ages {ages}, and before the last");
        YieldPerRecruitKind.CheckRecruitAge(analysis);
        if (!body.Has("perceived"))
        {
            analysis.Require("error_models", "(or 'perceived') to say how ages are misread");
        }

        IEnumerable<string> models = body.References().Where(used => used.Section == Section.ErrorModels).Select(used => used.Name);
        foreach (ReferenceValue perceived in (body["perceived"] as ListValue)?.Items.Cast<ReferenceValue>() ?? [])
        {
            analysis.Species(perceived, biology);
            if (models.Contains(perceived.Name))
            {
                analysis.Problems.Add(Catalogue.RepeatedKey, perceived.Position,
                    $"{Quote(perceived.Name)} names both a species and an error model here, so two cases would share it.");
            }
        }
    }
}
