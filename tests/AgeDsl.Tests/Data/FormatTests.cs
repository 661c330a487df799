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
}
