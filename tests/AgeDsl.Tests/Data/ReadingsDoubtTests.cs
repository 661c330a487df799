using static AgeDsl.Tests.LabFile;

namespace AgeDsl.Tests;

/// <summary>A scenario written by hand gets the right figure, or a warning among its findings.</summary>
public sealed class ReadingsDoubtTests : IDisposable
{
    private static readonly LabFile Lab = new();
    private static readonly LabFile Other = new(seed: 2);
    private static readonly int[] A = Lab.A;
    private static readonly int[] B = Lab.B;

    private readonly Workspace files = new();

    public static TheoryData<string, string, string> Doubts => new()
    {
        { Table("a,b,consensus", i => $"{A[i]},{B[i]},{Lab.True[i]}"), "", "'consensus' is taken as a reader's ages" },
        { Table("a1,a2,z", i => $"{A[i]},{B[i]},{A[i]}"), "", "'z' is taken as a reader's ages, but it sides with every majority" },
        { Table("a,b,d", i => $"{A[i]},{B[i]},{Math.Abs(A[i] - B[i])}"), "", "it is the difference of 'a' and 'b'" },
        { Table("a,b,conf", i => $"{A[i]},{B[i]},{1 + (i % 3)}"), "", "it is headed like a score" },
        { Table("oto1,oto2,scale1,scale2", i => $"{A[i]},{B[i]},{Lab.ScaleA[i]},{Lab.ScaleB[i]}"), "", "'oto' and 'scale', whose readings are pooled" },
        { Table("species,a,b", i => $"{(i % 2 == 0 ? "cod" : "ling")},{A[i]},{B[i]}"), "readers: [a, b]", "Rows that differ in 'species' are pooled" },
        { Table("a,b", i => $"{A[i]},{(i == 7 ? 99 : B[i])}"), "", "age 99, on line 9" },
        { Table("a,b", i => $"{A[i]},{(A[i] > 11 ? 0 : B[i])}"), "", "Far from the other ages: age 0" },
        { Table("a,b", i => $"{Math.Min(A[i], 9)},{(B[i] > 9 ? "10+" : B[i])}"), "", "10+ is taken as the age 10" },
        { Table("a,b", i => $"{A[i]},{(i == 3 ? "5?" : B[i])}"), "missing: '5?'", "Readings written as '5?' are left out" },
        { Table("tag,a,b", i => $"{4000 + (7 * i)},{A[i]},{B[i]}"), "count: tag", "'tag' is taken as a count" },
        { Table("id,a,b", i => $"{i / 2},{A[i]},{B[i]}"), "fish: id", "30 id(s) stand on more than one row" },
        { Table("id,a,b", i => $"{i},{A[i]},{B[i]},{i % 3}"), "readers: [a, b]", "The last field is taken as a column with no heading" },
        { Table("a,b,note", i => $"{A[i]},{B[i]}{(i == 4 ? "" : ",")}"), "readers: [a, b]", "fewer fields than headings on line 6" },
        { Table("a,b", i => $"{A[i]},{B[i]}{(i == 30 ? "\na,b" : "")}"), "", "The header stands again on line 33" },
        { Table("a,b,area", i => $"{A[i]},{B[i]},north"), "where: { area: [north, suoth] }", "'where' asks for 'suoth'" },
        { Table("f,r,age", i => $"{i},a,{A[i]}\n{(i < 2 ? "NA" : i)},b,{B[i]}"), "fish: f, reader: r, age: age", "2 row(s) have no id under 'f': lines 3, 5" },
        { Table("f,r,age", i => $"{i},a,{A[i]}\n{i},{(i == 0 ? "" : "b")},{B[i]}"), "fish: f, reader: r, age: age", "Ages with no reader's name" },
        { Restarting(), "fish: f, reader: r, age: age", "If the ids restart, write fish: [year, f]" },
        { "FishID,reader,age,IsApproved\n1,a,2,1\n1,b,2,1\n1,c,7,0\n", "", "1 of 3 readings are left out because they are not approved" },
    };

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Doubts), DisableDiscoveryEnumeration = true)]
    public void What_could_bear_on_a_result_is_a_warning(string table, string keys, string warning)
    {
        CvOf(table, keys);
        Assert.Contains(files.Warnings(), given => given.Contains(warning));
    }

    [Fact]
    public void A_clean_table_draws_no_warning_and_its_unused_columns_are_named()
    {
        Assert.Equal(Cv(A, B), CvOf(Table("id,length,sex,a,b", i => $"{i},{100 + (30 * A[i])},{"FM"[i % 2]},{A[i]},{B[i]}"), "readers: [a, b], fish: id"), 1e-9);
        Assert.Empty(files.Warnings());
        Assert.Contains("Not used: 'length', 'sex'.", files.Read("report.md"));
    }

    [Fact]
    public void Several_columns_can_make_an_id()
    {
        Assert.Equal(Cv([.. A, .. Other.A], [.. B, .. Other.B]), CvOf(Restarting(), "fish: [year, f], reader: r, age: age"), 1e-9);
        Assert.Empty(files.Warnings());
    }

    [Fact]
    public void A_group_divides_a_fishs_readings_unless_it_describes_the_reader()
    {
        string Rows(int i, string one, string other, string third, string fourth) =>
            $"{i},{one},a,{A[i]}\n{i},{one},b,{B[i]}\n{i},{other},{third},{Lab.ScaleA[i]}\n{i},{other},{fourth},{Lab.ScaleB[i]}";

        const string Keys = "fish: f, reader: r, age: age, groups: g";
        Assert.Equal(Cv([.. A, .. Lab.ScaleA], [.. B, .. Lab.ScaleB]), CvOf(Table("f,g,r,age", i => Rows(i, "x", "y", "a", "b")), Keys), 1e-9);
        Assert.Equal(Cv(A, B, Lab.ScaleA, Lab.ScaleB), CvOf(Table("f,g,r,age", i => Rows(i, "expert", "trainee", "c", "d")), Keys), 1e-9);
    }

    [Theory]
    [InlineData("", "header: false, readers: [column 2, column 3]")]
    [InlineData(",otolith,\nid,R1,R2", "readers: [otolith R1, otolith R2]")]
    [InlineData(",otolith,\nid,R1,R2", "readers: [R1, R2]")]
    [InlineData("id,age,age", "readers: [age (1), age (2)]")]
    [InlineData("id,a,b\n1,9,1\n2,1,9\nid,a,b", "fish: id, first_line: 4")]
    [InlineData("id,reader\u00a01,b", "readers: [reader 1, b]")]
    public void A_header_of_any_form_can_be_named(string header, string keys)
    {
        Assert.Equal(Cv(A, B), CvOf(Table(header, i => $"{i + 1},{A[i]},{B[i]}"), keys), 1e-9);
        Assert.Empty(files.Warnings());
    }

    [Fact]
    public void A_first_fish_is_not_taken_for_a_header() =>
        Assert.Contains("reads.csv(1,1): error AGE0402: The file seems to have no header", files.With("reads.csv", "5,6\n8,6\n3,3\n").Run(Scenario("")).Text);

    [Fact]
    public void Labels_that_differ_in_case_or_in_their_kind_of_space_are_one_group()
    {
        CvOf("g,a,b\nNorth bank,2,2\nNorth\u00a0bank,3,4\nnorth bank,5,5\n", "groups: g");
        Assert.Equal(3, files.Analyses().Number("p.by_group.g.North bank.fish"));
    }

    [Fact]
    public void A_pair_of_readers_has_the_precision_that_it_would_have_alone()
    {
        CvOf(Table("a,b,c", i => $"{A[i]},{B[i]},{Lab.C[i]}"), "");
        Assert.Equal(Cv(A, Lab.C), files.Analyses().Number("p.pairs.1.cv"), 1e-9);
    }

    private static string Restarting() =>
        Table("year,f,r,age", i => $"2019,{i},a,{A[i]}\n2019,{i},b,{B[i]}\n2020,{i},a,{Other.A[i]}\n2020,{i},b,{Other.B[i]}");

    private static string Scenario(string keys) =>
        $"agedsl: 1\ndata: {{ reads: {{ kind: readings, file: reads.csv, {keys} }} }}\nanalyses: {{ p: {{ kind: precision, data: reads }} }}\n";

    private double CvOf(string table, string keys) => files.With("reads.csv", table).Results(Scenario(keys)).Number("p.cv");
}
