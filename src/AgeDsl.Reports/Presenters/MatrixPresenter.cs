namespace AgeDsl.Reports;

internal sealed class MatrixPresenter() : Presenter<MatrixStudy, MatrixResult>("Error matrix")
{
    protected override void Present(Page page, MatrixStudy study, MatrixResult result)
    {
        int last = result.TrueAges.Count - 1;
        IEnumerable<string> shares = new[] { 0, last / 2, last }.Distinct()
            .Select(row => $"{Fixed(100 * result.Correct[row], 0)}% at age {result.TrueAges[row]}");
        page.Findings.Add($"Under '{study.ErrorModel.Name}' the share of fish read correctly is {Join(shares)}.");

        page.Describe([study.ErrorModel], study.Year);
        page.Assume("True ages", $"{result.TrueAges[0]}..{result.TrueAges[^1]}", study.Ages is null);
        page.Assume("Read ages", $"{result.ReadAges[0]}..{result.ReadAges[^1]}, the last taking all older readings", study.ReadAges is null);

        var chart = new Chart();
        chart.Panel("", "True age", "Read age")
            .HeatMap(from row in result.TrueAges.Index()
                     from column in result.ReadAges.Index()
                     select (row.Item,
                column.Item, result.Matrix[row.Index][column.Index]), 1, "Chance")
            .Guide(0, 1);
        page.Show("matrix", "The chance of each read age. The dashed line marks a correct reading.", chart);
        page.Show("matrix", "The error matrix: a row is a true age and a column is a read age.",
            ExportParts.MatrixTable(result.TrueAges, result.ReadAges, result.Matrix));
    }

    protected override IEnumerable<Headline> Headlines(MatrixResult result) =>
    [
        new(
            "",
            ("Read correctly (%, mean over ages)", Fixed(100 * result.Correct.Average(), 1)),
            ("Bias (years, mean over ages)", Signed(Fixed(result.Mean.Average() - result.TrueAges.Average(), 2)))),
    ];
}
