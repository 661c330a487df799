namespace AgeDsl.Language;

internal static class LifeHistoryKind
{
    public static readonly AnalysisKind Definition = new(
        "life_history",
        Check,
        AnalysisKind.Species,
        new("data", ReferenceType.Data, "It names an age-length key or a table of fish.", IsRequired: true),
        AnalysisKind.ErrorModels with { IsRequired = true },
        AnalysisKind.Replicates,
        new("growth_fit", new ChoiceType("growth_fit", "mean_lengths", "individuals", "weighted_mean_lengths"), "It is what the growth curve is fitted to."),
        new("survival_from_age", NumberType.WholeAge, "It is the first age of the catch curve."),
        YieldPerRecruitKind.FirstCapture,
        YieldPerRecruitKind.FishingMortality,
        YieldPerRecruitKind.RecruitAge,
        AnalysisKind.Year);

    private static void Check(AnalysisCheck analysis)
    {
        Block body = analysis.Body;
        bool asksForYield = body.Has("first_capture") || body.Has("fishing_mortality") || body.Has("recruit_age");
        RangeValue? ages = analysis.Species(body["species"], asksForYield ? ["natural_mortality", "weight"] : []);
        analysis.Data(body["data"], "an 'age_length_key' or 'fish'", DataSchema.AgeLengthKey, DataSchema.Fish);
        analysis.ErrorModels(body["error_models"], ages);
        analysis.Within("survival_from_age", ages?.First, ages?.Last, $"within the species' ages {ages}");
        YieldPerRecruitKind.CheckRecruitAge(analysis);
    }
}
