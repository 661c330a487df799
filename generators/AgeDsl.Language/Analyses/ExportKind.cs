namespace AgeDsl.Language;

internal static class ExportKind
{
    public static readonly AnalysisKind Definition = new(
        "export",
        analysis => analysis.ErrorModels(analysis.Body["error_models"], analysis.Body["ages"] as RangeValue),
        AnalysisKind.ErrorModels with { IsRequired = true },
        new("ages", RangeType.Ages, "It is the range of ages of the assessment model.", IsRequired: true),
        AnalysisKind.Year);
}
