namespace AgeDsl.Reports;

internal sealed class MatrixPresenter() : Presenter<MatrixStudy, MatrixResult>("Error matrix")
{
    protected override void Present(Page page, MatrixStudy study, MatrixResult result)
    {
        string Correct(int row) => $"{Fixed(100 * result.Correct[row], 0)}% at age {result.TrueAges[row]}";

        int last = result.TrueAges.Count - 1;
        string shares = Join(new[] { 0, last / 2, last }.Distinct().Select(Correct));
        page.Findings.Add($"Under {page.Words.Quoted(study.ErrorModel.Name)} the share of fish read correctly is {shares}.");

        page.Describe([study.ErrorModel], study.Year);
        page.Assume("True ages", $"{result.TrueAges[0]}..{result.TrueAges[^1]}", study.Ages is null);
        page.Assume("Read ages", $"{result.ReadAges[0]}..{result.ReadAges[^1]}, the last taking all older readings", study.ReadAges is null);

        var chart = new Chart();
        Panel panel = chart.Panel("", "True age (years)", "Read age (years)").Guide(0, 1);
        panel.HeatMap(result.TrueAges, result.ReadAges, result.Matrix, "Chance");
        page.Show("matrix", "The chance of each read age. The dashed line marks a correct reading.", chart);

        Table matrix = ExportParts.MatrixTable(result.TrueAges, result.ReadAges, result.Matrix);
        page.Show("matrix", "The error matrix: a row is a true age and a column is a read age.", matrix);
    }

    protected override IEnumerable<Headline> Headlines(MatrixResult result, Vocabulary words)
    {
        Cell correct = Fixed(100 * result.Correct.Average(), 1);
        Cell bias = Signed(result.Mean.Average() - result.TrueAges.Average(), 2);
        return [new("", ("Read correctly (%, mean over ages)", correct), ("Bias (years, mean over ages)", bias))];
    }
}
