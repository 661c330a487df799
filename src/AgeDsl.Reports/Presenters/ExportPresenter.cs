namespace AgeDsl.Reports;

internal sealed class ExportPresenter() : Presenter<ExportStudy, ExportResult>("Ageing error for an assessment")
{
    protected override void Present(Page page, ExportStudy study, ExportResult result)
    {
        string models = Join(result.Definitions.Keys.Select(page.Words.Quoted));
        string verb = result.Definitions.Count == 1 ? "is" : "are";
        page.Findings.Add($"{models} {verb} written for the ages {study.Ages}.");
        page.Describe(study.ErrorModels, study.Year);
        page.Assume("Ages", $"{study.Ages}, the first and the last taking the readings beyond them");
        page.Export(result);
    }

    protected override IEnumerable<Headline> Headlines(ExportResult result, Vocabulary words) => [];
}

internal static class ExportParts
{
    public const string Orientation = "True age (row) \\ read age (column)";

    public static void Export(this Page page, ExportResult export)
    {
        string definitions = $"with {export.Definitions.Count} definition(s)";
        if (AssessmentBlocks.StockSynthesis(export, page.Notes) is not { } block)
        {
            page.Paragraph("There is no Stock Synthesis block: that program takes only the mean and SD of normal readings.");
        }
        else if (export.Definitions.Values.All(model => model.Sd is not null))
        {
            page.Attach("stock-synthesis.txt", $"The Stock Synthesis block, {definitions}.", block);
        }
        else
        {
            page.Attach("stock-synthesis-nearest.txt", $"The nearest Stock Synthesis block, {definitions}: normal readings with the same mean and SD.", block);
        }

        page.Attach("casal2.txt", "The Casal2 blocks.", AssessmentBlocks.Casal2(export, page.Notes));
        foreach ((string name, string fileLabel) in export.Definitions.Keys.Zip(AssessmentBlocks.Labels(export.Definitions.Keys)))
        {
            Table matrix = MatrixTable(export.Ages, export.Ages, export.Definitions[name].Matrix);
            page.Attach($"matrix.{fileLabel}", $"The matrix of {page.Words.Label(name)}.", matrix);
        }
    }

    public static Table MatrixTable(IReadOnlyList<int> trueAges, IReadOnlyList<int> readAges, IReadOnlyList<IReadOnlyList<double>> matrix)
    {
        static Cell Rounded(double chance) => Fixed(Math.Round(chance, 12), 2);
        static Cell[] Row(int trueAge, IReadOnlyList<double> chances) => [trueAge, .. chances.Select(Rounded)];

        return new Table([Orientation, .. readAges.Select(age => $"{age}")], [.. trueAges.Zip(matrix, Row)]);
    }
}
