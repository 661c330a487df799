namespace AgeDsl.Language;

internal static class ReaderErrorKind
{
    public static readonly AnalysisKind Definition = new(
        "reader_error",
        Check,
        new("data", new ListType(ReferenceType.Data, isDistinct: true), "It names one or more sets of readings.", IsRequired: true),
        new("ages", RangeType.Ages, "It is the range of true ages."),
        new("read_ages", RangeType.Ages, "It is the range of read ages, the last a plus group."),
        ReaderModelSchema.Models,
        new("known", TextType.DataName, "It names the reader whose readings are true ages."),
        new("unbiased", TextType.DataName, "It names the reader taken as unbiased."),
        ReaderModelSchema.Outliers,
        ReaderModelSchema.SelectBy,
        new("age_grouping", new ChoiceType("age_grouping", "by_data_set", "by_readers", "pooled"), "It says which fish share a distribution of true ages."),
        new("convention", new ChoiceType("reader_convention", "standard", "ageingerror"), "It says whether to give the numbers of AgeingError."),
        new("optimum", new ChoiceType("optimum_choice", "best", "from_start"), "It says which optimum is reported where starts disagree."),
        AnalysisKind.Starts);

    private static void Check(AnalysisCheck analysis)
    {
        analysis.Data(analysis.Body["data"], "'readings'", DataSchema.Readings);
        analysis.Body.Exclude(analysis.Problems, "models", "known", "unbiased");
        analysis.Body.Exclude(analysis.Problems, "known", "unbiased");
        ReaderModelSchema.CheckShares(analysis.Body, analysis.Problems);
    }
}
