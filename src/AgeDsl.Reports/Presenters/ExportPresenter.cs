namespace AgeDsl.Reports;

internal sealed class ExportPresenter() : Presenter<ExportStudy, ExportResult>("Ageing error for an assessment")
{
    protected override void Present(Page page, ExportStudy study, ExportResult result)
    {
        page.Describe(study.ErrorModels, study.Year);
        page.Assume("Ages", $"{study.Ages}, the first and the last taking the readings beyond them");
        page.Findings.Add(
            $"{Join(result.Definitions.Keys.Select(name => $"'{name}'"))} {(result.Definitions.Count == 1 ? "is" : "are")} written for the ages {study.Ages}.");
        page.Export(result);
    }

    protected override IEnumerable<Headline> Headlines(ExportResult result) => [];
}

internal static class ExportParts
{
    public const string Orientation = "True age (row) \\ read age (column)";

    public static void Export(this Page page, ExportResult export)
    {
        if (AssessmentBlocks.StockSynthesis(export, page.Notes) is { } block)
        {
            page.Attach("stock-synthesis.txt", $"The Stock Synthesis block, with {export.Definitions.Count} definition(s).", block);
        }
        else
        {
            page.Paragraph(
                "There is no Stock Synthesis block: that program takes only the mean and SD of normal readings. To have one, export a normal model by name: { fitted: FIT, model: NAME }.");
        }

        page.Attach("casal2.txt", "The Casal2 blocks.", AssessmentBlocks.Casal2(export, page.Notes));
        foreach (((string name, ExportedModel model), string label) in export.Definitions.Zip(AssessmentBlocks.Labels(export.Definitions.Keys)))
        {
            page.Attach($"matrix.{label}", $"The matrix of {name}.", MatrixTable(export.Ages, export.Ages, model.Matrix));
        }
    }

    public static Table MatrixTable(IReadOnlyList<int> trueAges, IReadOnlyList<int> readAges, IReadOnlyList<IReadOnlyList<double>> matrix) => new(
        [Orientation, .. readAges.Select(age => $"{age}")],
        [.. trueAges.Select((age, row) => (Cell[])[age, .. matrix[row].Select(chance => Fixed(Math.Round(chance, 12), 2))])]);
}
