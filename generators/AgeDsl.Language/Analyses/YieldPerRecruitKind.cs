namespace AgeDsl.Language;

internal static class YieldPerRecruitKind
{
    public static readonly Key FirstCapture = new("first_capture", NumberType.Age, "It is the age from which fish are caught.");

    public static readonly Key FishingMortality = new(
        "fishing_mortality", new NumberType("a number of 0 or more", rate => rate >= 0, limit: 1000), "It is the instantaneous rate F, per year.");

    public static readonly Key RecruitAge = new(
        "recruit_age", new NumberType("an age of -100 or more", age => age >= -100, Limits.OldestAge), "It is the age at which recruits are counted.");

    public static readonly AnalysisKind Definition = new("yield_per_recruit", Check, AnalysisKind.Species, FirstCapture, FishingMortality, RecruitAge);

    public static void CheckRecruitAge(AnalysisCheck analysis)
    {
        foreach (double latest in analysis.Body.Numbers(RecruitAge.Name).OrderByDescending(age => age).Take(1))
        {
            analysis.Within(FirstCapture.Name, latest, null, $"at least the 'recruit_age' of {Number(latest)}");
        }
    }

    private static void Check(AnalysisCheck analysis)
    {
        analysis.Species(analysis.Body["species"], "natural_mortality", "growth", "weight");
        CheckRecruitAge(analysis);
    }
}
