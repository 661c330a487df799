namespace AgeDsl.Language;

internal static class AnalysisKinds
{
    public static readonly IReadOnlyList<AnalysisKind> All =
    [
        MatrixKind.Definition,
        YieldPerRecruitKind.Definition,
        LifeHistoryKind.Definition,
        GrowthKind.Definition, DynamicPoolKind.Definition,
        PrecisionKind.Definition,
        ReaderErrorKind.Definition,
        ReaderSimulationKind.Definition,
        ExportKind.Definition,
        CatchAtAgeKind.Definition,
        CatchAtAgeSimulationKind.Definition,
        ClosedLoopKind.Definition,
    ];

    public static readonly KindedType Type = new("an analysis", All.ToDictionary(kind => kind.Name, kind => kind.Shape));

    public static AnalysisKind Of(Declaration analysis) => All.First(kind => kind.Shape == analysis.Body.Shape);
}
