using System.IO.Compression;
using System.Text;

namespace AgeDsl.Tests;

public sealed class FormatTests : IDisposable
{
    private const string Clean = "a,b\n2,2\n3,4\n5,5\n7,\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("a,b\n2,2\n3,4\n5,5\n7,?\nTotal,11\n", "missing: '?'")]
    [InlineData("Lab: North;Year: 2020;;;\n;a;b;;c\n1;2,0;2;;x\n2;3;4;;x\n3;5+;5;;x\n4;7;null;;x\n", "readers: [a, b], missing: null")]
    [InlineData("r1,age1,r2,age2\na,2,b,2\nb,4,a,3\na,5,b,5\na,7,,\n", "reader: [r1, r2], age: [age1, age2]")]
    [InlineData("id,r1,age1,r2,age2\n1,a,2,b,2\n2,a,3,b,4\n2,a,3,b,\n3,a,5,b,5\n4,a,7,,\n", "fish: id, reader: [r1, r2], age: [age1, age2]")]
    [InlineData("id,r1,age1,r2,age2\n1,a,2,b,2\n1,b,2,a,2\n2,a,3,b,4\n2,b,4,a,3\n3,a,5,b,5\n4,a,7,,\n", "fish: id, reader: [r1, r2], age: [age1, age2]")]
    [InlineData("a,b,year\n2,2,2005\n9,1,2004\n3,4,2006\n5,5,2010\n7,,2010\n", "where: { year: 2005..2010 }")]
    [InlineData("# A comment, this.\n#,a,b\n#1,2,2\n#2,3,4\n#3,5,5\n#4,7,\n", "fish: '#'")]
    [InlineData("FishID;reader;age;IsApproved;AQ_Score\n1;a;2;1;AQ1\n1;b;2;1;AQ2\n2;a;3;1;AQ1\n2;b;4;1;AQ1\n2;b;9;0;AQ1\n3;a;5;1;AQ1\n3;b;5;1;AQ1\n4;a;7;1;AQ1\n4;b;0;1;AQ3\n", "")]
    public void Readings_in_other_layouts_give_the_same_result(string table, string keys) => Assert.Equal(Precision(Clean, ""), Precision(table, keys));

    [Fact]
    public void Several_files_are_joined_by_their_column_names()
    {
        string joined = files.With("more.csv", "B;A\n5;5\n").With("last.csv", "a\n7\n").With("reads.csv", "a,b\n2,2\n3,4\n")
            .Results(Scenario("[reads.csv, more.csv, last.csv]", ""))["p"].ToJsonString();

        Assert.Contains("last.csv: It lacks 'b', which count as missing in its rows.", files.Read("report.md"));
        Assert.Equal(Precision(Clean, ""), joined);
    }

    [Fact]
    public void A_workbook_gives_the_same_result_and_its_error_cells_are_refused()
    {
        static string Row(int line, params string[] cells) => $"<row r='{line}'>{string.Concat(cells.Select(
            cell => cell.StartsWith('#') ? $"<c t='e'><v>{cell}</v></c>" : char.IsDigit(cell[0]) ? $"<c><v>{cell}</v></c>" : $"<c t='inlineStr'><is><t>{cell}</t></is></c>"))}</row>";
        string rows = Row(1, "A title") + Row(3, "a", "b") + Row(4, "2", "2") + Row(5, "3", "4") + Row(6, "5", "5") + Row(7, "7");

        WriteWorkbook(rows);
        Assert.Equal(files.Results(Scenario("reads.xlsx", "sheet: ages"))["p"].ToJsonString(), Precision(Clean, ""));
        WriteWorkbook(rows + Row(8, "4", "#REF!"));
        Assert.Contains("reads.xlsx(8,2): error AGE0404", files.Run(Scenario("reads.xlsx", "")).Text);
        WriteWorkbook(rows, padding: Limits.UnpackedWorkbookBytes);
        Assert.Contains("AGE0004: The unpacked size of a workbook is limited", files.Run(Scenario("reads.xlsx", "")).Text);
    }

    [Fact]
    public void An_old_workbook_needs_its_sheet_named_and_gives_the_same_result()
    {
        File.Copy(Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/Data/two-sheets.xls"), files["reads.xls"]);

        Assert.Contains("The workbook has 2 sheets with data. Name one with 'sheet'.", files.Run(Scenario("reads.xls", "")).Text);
        Assert.Equal(files.Results(Scenario("reads.xls", "sheet: Ages"))["p"].ToJsonString(), Precision(Clean, ""));
    }

    [Theory]
    [InlineData("a,b,count\n2,2,\"1,250\"\n", "count: count", "Say which with 'decimal: point' or 'decimal: comma'.")]
    [InlineData("a;b;count\n2,0;2;1.250\n", "count: count", "The '.' in '1.250' could mark decimals or thousands.")]
    [InlineData("a,b\n2,2\n#DIV/0!,3\n", "", "'#DIV/0!' in column 'a' is not a whole age")]
    [InlineData("id,a,b\n1,2,2\n", "", "'id' has the name of another kind of column, so it is not taken for a reader.")]
    [InlineData("a,b,note\n2,2,ok\n3,3,ok\n4,4,edge\n", "", "'note' mostly holds other things than ages")]
    [InlineData("f,r,age\n1,Anna,2\n1,Anna.,3\n", "fish: f, reader: r, age: age", "'Anna' and 'Anna.' may be one reader")]
    [InlineData("f,r,age\n1,Ren\u00e9e,2\n1,Rene\u0301e,3\n", "fish: f, reader: r, age: age", "may be one reader")]
    [InlineData(Clean, "readers: [\u201ca\u201d, b]", "This is a curly quote")]
    public void What_is_in_doubt_is_refused_with_the_key_that_settles_it(string table, string keys, string message) =>
        Assert.Contains(message, files.With("reads.csv", table).Run(Scenario("reads.csv", keys)).Text);

    [Theory]
    [InlineData("\"1,250\"", "point")]
    [InlineData("1.250", "comma")]
    public void A_stated_decimal_mark_settles_thousands(string count, string mark) =>
        Assert.Contains("\"fish\":1250,", Precision($"a,b,count\n2,2,{count}\n", $"count: count, decimal: {mark}"));

    [Fact]
    public void A_file_of_mixed_encodings_is_refused_until_one_is_named()
    {
        File.WriteAllBytes(files["reads.csv"], [.. Encoding.UTF8.GetBytes("Bj\u00f6rn,b,c\n2,2,x\n3,3,"), 0xE9]);

        Assert.Contains("reads.csv(3,1): error AGE0402: The file mixes encodings", files.Run(Scenario("reads.csv", "readers: [Bj\u00f6rn, b]")).Text);
        Assert.Equal(0, files.Run(Scenario("reads.csv", "readers: [Bj\u00f6rn, b], encoding: utf8")).ExitCode);
    }

    [Theory]
    [InlineData("Catch, in 000s\n1 2\n2001 2002\n1 3\n1\n10 20 5 0 0\n1,2,3\n", null, "year total 1 2 3|2001 35 10 20 5|2002 6 1 2 3")]
    [InlineData("Maturity\n1\t6\n2001\t2002\n1\t3\n2\n0 0.5 1\n", null, "1 2 3|0 0.5 1")]
    [InlineData("M\n1 5\n2001 2002\n1 2\n3\n0.2\n", null, "1 2|0.2 0.2")]
    [InlineData("Landings\n1 1\n2001 2002\n1 3\n5\n700\n650\n", null, "year total|2001 700|2002 650")]
    [InlineData("Tuning\n102\nBeam\n2001 2001\n1 1 0.6 0.7\n1 1\n1 9\nIBTS Q1\n2001 2003\n1 1 0 0.25\n1 2\n2 10 4\n1 -1 -1\n1 3 1\n",
        "ibts q1", "year effort total 1 2|2001 2 7 5 2|2003 1 4 3 1")]
    public void Lowestoft_files_become_tables(string text, string? survey, string expected)
    {
        ModelTable table = (ModelTable)new ModelTableFile { Name = "t", File = "t.dat", Sheet = survey }.Load(files.With("t.dat", text)["study.yaml"]).Content;

        Assert.Equal(expected,
            string.Join('|', table.Rows.Select(row => row.Cells.Select(cell => $"{cell.Number}")).Prepend(table.Columns).Select(row => string.Join(' ', row))));
    }

    [Fact]
    public void A_scenario_may_be_utf16_and_name_a_windows_path()
    {
        files.With("my data/\u00e5r.csv", Clean);
        File.WriteAllText(files["wide.yaml"], Scenario(@"my data\" + "\u00e5r.csv", "").ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.Equal(0, files.Tool("check", files["wide.yaml"]).ExitCode);
    }

    private static string Scenario(string file, string keys) =>
        $"agedsl: 1\ndata: {{ reads: {{ kind: readings, file: {file}, {keys} }} }}\nanalyses: {{ p: {{ kind: precision, data: reads }} }}\n";

    private string Precision(string table, string keys) => files.With("reads.csv", table).Results(Scenario("reads.csv", keys))["p"].ToJsonString();

    private void WriteWorkbook(string rows, int padding = 0)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Links = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        using var archive = new ZipArchive(File.Create(files["reads.xlsx"]), ZipArchiveMode.Create);
        foreach ((string name, string xml) in new[]
        {
            ("xl/workbook.xml", $"<workbook xmlns='{Main}' xmlns:r='{Links}'><sheets><sheet name='Ages' sheetId='1' r:id='a'/></sheets></workbook>"),
            ("xl/_rels/workbook.xml.rels",
                $"<Relationships xmlns='http://schemas.openxmlformats.org/package/2006/relationships'><Relationship Id='a' Type='{Links}/worksheet' Target='sheet.xml'/></Relationships>"),
            ("xl/sheet.xml", $"<worksheet xmlns='{Main}'><sheetData>{rows}</sheetData></worksheet>"),
        })
        {
            using var entry = new StreamWriter(archive.CreateEntry(name).Open());
            entry.Write(xml);
        }

        using Stream zeros = archive.CreateEntry("padding", CompressionLevel.Fastest).Open();
        byte[] megabyte = new byte[1 << 20];
        for (int written = 0; written < padding; written += megabyte.Length)
        {
            zeros.Write(megabyte);
        }
    }
}
