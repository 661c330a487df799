namespace AgeDsl.Tests;

public sealed class WorkbookTests : IDisposable
{
    private const string Readings = "A title\n\na,b\n2,2\n3,4\n5,5\n7";

    // Of three fish, one is read as 3 and 4.
    private static readonly double Cv = 100 * Math.Sqrt(0.5) / 3.5 / 3;

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(false, "")]
    [InlineData(true, "")]
    [InlineData(false, "<row r='1048576'><c r='XFD1048576' s='0'/></row>")]
    public void A_workbook_is_read_in_either_standard_and_without_its_empty_cells(bool isStrict, string farRow)
    {
        Xlsx.Write(files["reads.xlsx"], [new("Ages", Xlsx.Rows(Readings) + farRow)], isStrict);
        Assert.Equal(Cv, files.Results(Scenario("reads.xlsx", "sheet: ages")).Number("p.cv"), 1e-12);
    }

    [Theory]
    [InlineData("#REF!", "reads.xlsx(8,2): error AGE0404: '#REF!'")]
    [InlineData("=A8", "reads.xlsx(8,2): error AGE0404: This cell of column 'b' holds a formula with no stored value")]
    public void A_cell_that_only_looks_empty_is_refused(string cell, string message)
    {
        Xlsx.Write(files["reads.xlsx"], [new("Ages", Xlsx.Rows($"{Readings}\n4,{cell}"))]);
        Assert.Contains(message, files.Run(Scenario("reads.xlsx", "")).Text);
    }

    [Fact]
    public void A_merged_cell_holds_its_value_in_every_row_and_over_every_heading()
    {
        string rows = Xlsx.Rows("Cod of the North Sea\nyear,otolith\n,a,b\n2020,2,2\n,3,4\n,5,5\n2021,1,9");
        Xlsx.Write(files["reads.xlsx"], [new("Ages", rows, IsHidden: false, "A1:C1", "A2:A3", "B2:C2", "A4:A6")]);
        Assert.Equal(Cv, files.Results(Scenario("reads.xlsx", "readers: [otolith a, otolith b], where: { year: 2020 }")).Number("p.cv"), 1e-12);
    }

    [Fact]
    public void What_is_hidden_is_named()
    {
        string rows = Xlsx.Rows(Readings).Replace("<row r='5'>", "<row r='5' hidden='1'>");
        Xlsx.Write(files["reads.xlsx"], [new("Old", Xlsx.Rows("a,b\n1,9"), IsHidden: true), new("Ages", rows)]);
        Assert.Equal(Cv, files.Results(Scenario("reads.xlsx", "")).Number("p.cv"), 1e-12);
        Assert.Contains("The sheet hides row 5.", Assert.Single(files.Warnings()));
        Assert.Contains("Other sheets, not used: 'Old' (hidden).", files.Read("report.md"));
    }

    [Fact]
    public void A_workbook_that_unpacks_too_far_is_refused()
    {
        Xlsx.Write(files["reads.xlsx"], [new("Ages", Xlsx.Rows(Readings))], padding: Limits.UnpackedWorkbookBytes);
        Assert.Contains("AGE0004: The unpacked size of a workbook is limited", files.Run(Scenario("reads.xlsx", "")).Text);
    }

    [Fact]
    public void An_old_workbook_needs_its_sheet_named()
    {
        CopyHere("two-sheets.xls");
        Assert.Contains("The workbook has 2 sheets with data. Name one with 'sheet'.", files.Run(Scenario("two-sheets.xls", "")).Text);
        Assert.Equal(Cv, files.Results(Scenario("two-sheets.xls", "sheet: Ages")).Number("p.cv"), 1e-12);
    }

    [Fact]
    public void The_error_cells_of_an_old_workbook_are_refused()
    {
        CopyHere("error-cells.xls");
        string refusal = files.Run(Scenario("error-cells.xls", "sheet: Ages")).Text;
        Assert.Contains("error-cells.xls(3,2): error AGE0404: '#DIV/0!'", refusal);
        Assert.Contains("error-cells.xls(5,1): error AGE0404: '#N/A'", refusal);
    }

    private static string Scenario(string file, string keys) =>
        $"agedsl: 1\ndata: {{ reads: {{ kind: readings, file: {file}, {keys} }} }}\nanalyses: {{ p: {{ kind: precision, data: reads }} }}\n";

    private void CopyHere(string name) => File.Copy(Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/Data", name), files[name]);
}
