namespace AgeDsl.Language;

internal static class MatrixKind
{
    public static readonly AnalysisKind Definition = new(
        "matrix",
        Check,
        new("error_model", ReferenceType.ErrorModel, "It names the error model to show.", IsRequired: true),
        new("ages", RangeType.Ages, "It is the range of true ages."),
        new("read_ages", RangeType.Ages, "It is the range of read ages."),
        AnalysisKind.Year);

    private static void Check(AnalysisCheck analysis)
    {
        if (analysis.Scenario.Resolve(analysis.Body["error_model"])?.Body is { } model
            && (model.Shape == ErrorModelSchema.Curves || model.Shape == ErrorModelSchema.Fitted))
        {
            analysis.Require("ages", "for an error model given by formulas, such as 1..20");
        }

        analysis.ErrorModels(analysis.Body["error_model"], analysis.Body["ages"] as RangeValue);
    }
}
