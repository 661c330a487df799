namespace AgeDsl.Tests;

public sealed class LowestoftTests : IDisposable
{
    private const string Survey = "Spring\n2001 2002\n1 1 0 0.5\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("Catch, in 000s\n1 2\n2001 2002\n1 3\n1\n10 20 5 0 0\n1,2,3\n", "year total 1 2 3|2001 35 10 20 5|2002 6 1 2 3")]
    [InlineData("Catch\nanything\n2001 2002\n1 2\n1\n10 NA\n0,5 2\n", "year total 1 2|2001 NaN 10 NaN|2002 2.5 0.5 2")]
    [InlineData("Maturity\n1\t6\n2001\t2002\n1\t3\n2\n0 0.5\n1\n", "1 2 3|0 0.5 1")]
    [InlineData("M\n\n2001 2002\n1 2\n3\n0.2\n", "1 2|0.2 0.2")]
    [InlineData("Landings\n1 1\n2001 2002\n1 2\n5\n700\n650\n", "year total 1 2|2001 700 700 700|2002 650 650 650")]
    [InlineData($"Tuning\n666\n{Survey}1 2\n2 10 NA\n1 3 1\n", "year effort total 1 2|2001 2 NaN 5 NaN|2002 1 4 3 1")]
    [InlineData($"Tuning\n101\n{Survey}-1 -1\n1 3124\n2 900\n", "year effort total|2001 1 3124|2002 2 450")]
    [InlineData($"Tuning\n101\n#{Survey}-1\n1 -1\n2 900\n", "year effort total|2002 2 450")]
    public void Each_layout_becomes_a_table(string text, string expected)
    {
        LoadedFile file = Load(text);
        Assert.Equal(expected, Cells(file));
        Assert.Empty(file.Record.Warnings);
    }

    [Fact]
    public void A_survey_is_found_by_its_name_whatever_count_the_file_states()
    {
        const string Text = $"Tuning\n101\n{Survey}1 1\n1 9\n1 8\nIBTS Q1\n2001 2003\n1 1 0 0.25\n1 2\n2 10 4\n1 -1 -1\n1 3 1\n";
        Assert.Equal("year effort total 1 2|2001 2 7 5 2|2003 1 4 3 1", Cells(Load(Text, "ibts q1")));
        Assert.Contains("Choose from 'Spring', 'IBTS Q1'", Assert.Throws<InputRefusedException>(() => Load(Text)).Message);
    }

    [Theory]
    [InlineData("Catch\n1 2\n2001 2002\n1 2\n1\n10 20 5\n1 2 0\n", "on line 6. The surplus values, such as 5")]
    [InlineData($"Tuning\n101\n{Survey}1 1\n1 9\n1 8 7\n", "on line 8. The surplus values, such as 7")]
    public void Surplus_values_are_named(string text, string warning) => Assert.Contains(warning, Assert.Single(Load(text).Record.Warnings));

    [Theory]
    [InlineData($"Tuning\n101\n{Survey}1 1\n1 3,124\n1 3,148\n", "(7,3): error AGE0402: The ',' in '3,124' could mark decimals or thousands")]
    [InlineData($"Tuning\n101\n{Survey}1 1\n1 9\n1 8\n1 7\n", "(9,1): error AGE0402: The survey has more rows")]
    [InlineData("Catch\n1 2\n2001 2002\n1 2\n4\n1 2\n", "(5,1): error AGE0402: '4' is not a layout code")]
    [InlineData("Catch\n1 2\n2001 2002\n1 2\n1\n1 2\n3\n", "(7,1): error AGE0402: Expected 2 number(s)")]
    public void A_fault_is_refused_at_its_place(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputRefusedException>(() => Load(text)).Message);

    private static string Cells(LoadedFile file)
    {
        var table = (ModelTable)file.Content;
        IEnumerable<string> rows = table.Rows.Select(row => string.Join(' ', row.Cells.Select(cell => cell.Number)));
        return string.Join('|', rows.Prepend(string.Join(' ', table.Columns)));
    }

    private LoadedFile Load(string text, string survey = null) =>
        new ModelTableFile { Name = "t", File = "t.dat", Sheet = survey }.Load(files.With("t.dat", text)["study.yaml"]);
}
