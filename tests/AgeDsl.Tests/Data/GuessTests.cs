using static AgeDsl.Tests.LabFile;

namespace AgeDsl.Tests;

/// <summary>What 'new --from' makes of a lab's file must have the CVs that are worked out here from the simulated readings.</summary>
public sealed class GuessTests : IDisposable
{
    private static readonly LabFile Lab = new();
    private static readonly LabFile Other = new(seed: 2);
    private static readonly int[] A = Lab.A;
    private static readonly int[] B = Lab.B;
    private static readonly int[] C = Lab.C;
    private static readonly int[] S = Lab.ScaleA;
    private static readonly int[] T = Lab.ScaleB;

    private readonly Workspace files = new();
    private readonly LabFile noise = new(seed: 3);
    private string said;

    public void Dispose() => files.Dispose();

    [Fact]
    public void Columns_that_are_no_readings_are_left_out()
    {
        int Agreed(int i) => A[i] == B[i] ? A[i] : Lab.True[i];
        int Score(int i) => Math.Min(3, 1 + (Lab.True[i] / 5));
        string[] tables =
        [
            Table("id,reader_a,reader_b,agreed age", i => $"K{i},{A[i]},{B[i]},{Agreed(i)}"),
            Table("id,age1,age2,age", i => $"K{i},{A[i]},{B[i]},{Agreed(i)}"),
            Table("anna,ben,verdict", i => $"{A[i]},{B[i]},{Agreed(i)}"),
            Table("anna,ben,avg,d,same", i => $"{A[i]},{B[i]},{(A[i] + B[i]) / 2.0},{Math.Abs(A[i] - B[i])},{(A[i] == B[i] ? 1 : 0)}"),
            Table("x,q1,y,q2", i => $"{A[i]},{Score(i)},{B[i]},{Score(i)}"),
            Table("R1 age,R1 conf,R2 age,R2 conf", i => $"{A[i]},{Score(i)},{B[i]},{Score(i)}"),
            Table("number,s,L,month,read 1,read 2", i => $"{noise.Any(100, 400)},{noise.Any(1, 2)},{20 + (4 * Lab.True[i])},{noise.Any(1, 12)},{A[i]},{B[i]}"),
            Table("n,length (in),first,second", i => $"{i + 1},{Lab.True[i] + 3},{A[i]},{B[i]}"),
            Table("TL,SD,tl_mm", i => $"{A[i]},{B[i]},{200 + (30 * Lab.True[i])}"),
        ];
        Assert.All(tables, table => AssertOnly(table, Count, Cv(A, B)));
    }

    [Fact]
    public void A_poor_reader_and_a_good_one_are_both_readers()
    {
        int[] poor = noise.Read(0.3);
        int[] careless = [.. A.Select((age, fish) => fish % 3 == 0 ? 0 : age)];
        AssertOnly(Table("id,read 1,read 2,read 3", i => $"K{i},{careless[i]},{B[i]},{C[i]}"), Count, Cv(careless, B, C));
        AssertOnly(Table("R1,R2,R3", i => $"{A[i]},{B[i]},{Lab.True[i]}"), Count, Cv(A, B, Lab.True));
        AssertOnly(Table("R1,R2,R3", i => $"{A[i]},{B[i]},{poor[i]}"), Count, Cv(A, B, poor));
        AssertOnly(Table("anna,ben,carl", i => $"{A[i]},{B[i]},{C[i]}"), Count, Cv(A, B, C));
        AssertOnly(Table("R01 NO,R02 NO,R03 DK,R04 DK", i => $"{A[i]},{B[i]},{C[i]},{Lab.True[i]}"), Count, Cv(A, B, C, Lab.True));
    }

    [Theory]
    [InlineData("otolith_r1,otolith_r2,scale_r1,scale_r2")]
    [InlineData("Oto1,Oto2,Sc1,Sc2")]
    [InlineData("O1,O2,S1,S2")]
    [InlineData("R1 SO age,R2 SO age,R1 XY age,R2 XY age")]
    [InlineData("JD_oto,MK_oto,JD_sc,MK_sc")]
    [InlineData("JD_W,MK_W,JD_S,MK_S")]
    [InlineData("WholeOtolithAge1,WholeOtolithAge2,SectionedOtolithAge1,SectionedOtolithAge2")]
    [InlineData("otolith,,scale,\nR1,R2,R1,R2")]
    [InlineData("otolith,,spine,\nAB,CD,EF,GH")]
    [InlineData("otolith,,scale,\n1,2,1,2")]
    [InlineData("R1,R2,R1,R2")]
    public void Structures_in_the_headings_are_kept_apart_and_compared(string header)
    {
        string lead = header.Contains('\n') ? ("," + header).Replace("\n", "\nid,") : "id," + header;
        Dictionary<string, PrecisionResult> results = Guess(Table(lead, i => $"{i + 1},{A[i]},{B[i]},{S[i]},{T[i]}"));

        // With two readers a tie goes to the first.
        AssertCvs(results, Cv(A, B), Cv(S, T), Cv(A, S));
        Assert.Equal(Cv(A, S), results["structures"].Cv, 1e-9);
    }

    [Fact]
    public void Structures_and_species_in_a_column_are_kept_apart()
    {
        string Long(int i, string structure, int first, int second) => $"F{i},{structure},a,{first}\nF{i},{structure},b,{second}";

        AssertCvs(Guess(Table("fish,part,r1,r2,CV", i => $"F{i},otolith,{A[i]},{B[i]},0.1\nF{i},scale,{S[i]},{T[i]},0.2")), Cv(A, B), Cv(S, T), Cv(A, S));
        AssertCvs(Guess(Table("fish,method,reader,age", i => $"{Long(i, "O", A[i], B[i])}\n{Long(i, "S", S[i], T[i])}")), Cv(A, B), Cv(S, T), Cv(A, S));
        AssertCvs(Guess(Table("id,Spp,r1,r2", i => $"{i},cod,{A[i]},{B[i]}\n{i},ling,{Other.A[i]},{Other.B[i]}")), Cv(A, B), Cv(Other.A, Other.B));
        AssertCvs(Guess(Table("cod_r1,cod_r2,ling_r1,ling_r2", i => $"{A[i]},{B[i]},{Other.A[i]},{Other.B[i]}")), Cv(A, B), Cv(Other.A, Other.B));
        AssertOnly(Table("fish,structure,age", i => $"{i},otolith,{A[i]}\n{i},scale,{S[i]}"), Count, Cv(A, S));
        AssertOnly(Table("otolith,scale", i => $"{A[i]},{S[i]}"), Count, Cv(A, S));
    }

    [Fact]
    public void The_method_of_each_reading_does_not_divide_the_rows()
    {
        string Row(int i) => $"{A[i]},{B[i]},{"SB"[i % 2]},{"SBT"[i % 3]}";

        AssertCvs(Guess(Table("read_age,test_age,read_method,test_method", Row)), Cv(A, B));
    }

    [Fact]
    public void The_table_is_found_whatever_stands_around_it()
    {
        string Row(int i) => $"{i + 1},{A[i]},{B[i]}";

        string[] tables =
        [
            Table("Cod, North Sea, 2020\nid,a,b", Row),
            Table("Lab:,North,\nYear:,2020,\n\nid,a,b", Row),
            Table("id,a,b\n(no.),(years),(years)", Row),
            Table("Fish,Reader,Reader\nid,one,two", Row),
            Table("", Row) + "id,a,b\n",
            Table("", Row),
            Table("id,a,b", Row) + "Mean,8.1,8.2\nSD,3.1,3.3\nn,60,60\n",
            Table("id,a,b", Row) + "\nage,fish,agreeing\n2,5,4\n3,6,6\n",
            Table("id,a,b", Row) + "\"Ages were read twice, blind.\",,\n",
            Table("id,a,b", Row) + $",{A.Sum()},{B.Sum()}\n",
            Table("id,a,b,,age,count", i => $"{Row(i)},,{(i < 13 ? $"{i + 2},{A.Count(age => age == i + 2)}" : ",")}"),
            Table("id,a,b", Row) + "61,99,4\n62,lost,5\n63,4,-9\n64,99,99\n65,#N/A,3\n",
        ];
        Assert.All(tables, table => AssertOnly(table, Count, Cv(A, B)));
    }

    [Fact]
    public void Rows_are_joined_only_where_they_are_of_one_fish()
    {
        double both = Cv([.. A, .. Other.A], [.. B, .. Other.B]);
        string Twice(int i, string origin, LabFile lab, string first, string second) => $"{origin},{i + 1},{first},{lab.A[i]}\n{origin},{i + 1},{second},{lab.B[i]}";

        AssertOnly(Table("year,fish,reader,age", i => $"{Twice(i, "2019", Lab, "a", "b")}\n{Twice(i, "2020", Other, "a", "b")}"), 2 * Count, both);
        AssertOnly(Table("lab,fish,reader,age", i => $"{Twice(i, "N", Lab, "a", "b")}\n{Twice(i, "S", Other, "c", "d")}"), 2 * Count, both);
        AssertOnly(Table("lab,fish,reader,age", i => $"N,{i},a,{A[i]}\nS,{i},b,{B[i]}"), Count, Cv(A, B));
        AssertOnly(Table("fish,reader,age", i => $"{i},a,{A[i]}\n{i},b,{B[i]}") + "NA,a,3\nNA,b,9\nNA,a,12\n", Count, Cv(A, B));
        AssertOnly(Table("sample,who,age", i => $"{i},a,{A[i]}\n{i},b,{B[i]}"), Count, Cv(A, B));
        AssertOnly(Table("id,age1,reader1,age2,reader2", i => $"{i},{A[i]},1,{B[i]},2\n{i},{A[i]},1,{C[i]},3"), Count, Cv(A, B, C));
        AssertOnly(Table("FishID,SampleID,reader,age,IsApproved", i => $"NA,{i},a,{A[i]},1\nNA,{i},b,{B[i]},1"), Count, Cv(A, B));
    }

    [Fact]
    public void A_tally_counts_its_fish()
    {
        int[] first = [.. A, .. A, .. Lab.True];
        int[] second = [.. B, .. Lab.True, .. Lab.True];
        IEnumerable<string> rows = first.Zip(second).CountBy(pair => pair).Select(pair => $"{pair.Value},{pair.Key.First},{pair.Key.Second}\n");
        AssertOnly("number,a,b\n" + string.Concat(rows), 3 * Count, Cv(first, second));
    }

    [Fact]
    public void Known_ages_are_the_measure_of_the_readers_and_not_one_of_them()
    {
        Dictionary<string, PrecisionResult> results = Guess(Table("trueAge,agerA1,agerA2,agerB1", i => $"{Lab.True[i]},{A[i]},{B[i]},{C[i]}"));
        Assert.Equal(Cv(A, B, C), results["precision"].Cv, 1e-9);
        Assert.Contains("known: trueAge", File.ReadAllText(files["lab/reads.yaml"]));
    }

    [Fact]
    public void The_sheets_with_readings_are_chosen()
    {
        XlsxSheet Sheet(string name, LabFile lab) => new(name, Xlsx.Rows(Table("id,R1,R2", i => $"{i},{lab.A[i]},{lab.B[i]}")));

        XlsxSheet summary = new("Summary", Xlsx.Rows("age,first,second\n2,5,6\n3,9,8\n4,12,12\n5,3,4"));
        Xlsx.Write(files["reads.xlsx"], [new("Notes", Xlsx.Rows("Read in 2020")), summary, Sheet("Cod", Lab), Sheet("Copy", Lab), Sheet("Old", Other) with { IsHidden = true }]);
        AssertCvs(GuessFile("reads.xlsx"), Cv(A, B));
        Assert.Contains("Sheet 'Old' is not used: it is hidden.", said);

        Xlsx.Write(files["reads.xlsx"], [Sheet("Cod", Lab), Sheet("Ling", Other)]);
        Assert.Equal(Cv(Other.A, Other.B), GuessFile("reads.xlsx")["precision_ling"].Cv, 1e-9);
    }

    [Fact]
    public void Each_column_gets_a_role_and_a_doubt_shows_its_line()
    {
        Guess(Table("id,tl,age1,age2,age", i => $"{i},{300 + (20 * Lab.True[i])},{A[i]},{B[i]},{(A[i] == B[i] ? A[i] : Lab.True[i])}"));
        Assert.Matches(@"tl +not used +it is headed like a measurement\n +age1 +reading", said);

        int line = Array.IndexOf(File.ReadAllLines(files["lab/reads.yaml"]), "    readers: [age1, age2]") + 1;
        Assert.Contains($"If it is a reading, add it.\n      reads.yaml, line {line}: readers: [age1, age2]", said);
    }

    [Fact]
    public void A_file_that_a_run_would_refuse_makes_nothing()
    {
        Outcome outcome = files.With("reads.csv", Table("id,a,b", i => $"{i},{A[i]},{B[i]}") + "61,4\n").Tool("new", files["lab"], "--from", files["reads.csv"]);
        Assert.Equal((2, false), (outcome.ExitCode, Directory.Exists(files["lab"])));
        Assert.StartsWith("reads.csv(62,4): error AGE0402", outcome.Text);
    }

    private void AssertCvs(Dictionary<string, PrecisionResult> results, params double[] expected) => Assert.True(
        expected.Select(cv => Math.Round(cv, 8)).Order().SequenceEqual(results.Values.Select(result => Math.Round(result.Cv, 8)).Order()), said);

    private void AssertOnly(string table, int fish, double cv)
    {
        Dictionary<string, PrecisionResult> results = Guess(table);
        AssertCvs(results, cv);
        Assert.Equal(fish, results["precision"].Fish);
    }

    private Dictionary<string, PrecisionResult> Guess(string table)
    {
        files.With("reads.csv", table);
        return GuessFile("reads.csv");
    }

    private Dictionary<string, PrecisionResult> GuessFile(string name)
    {
        if (Directory.Exists(files["lab"]))
        {
            Directory.Delete(files["lab"], recursive: true);
        }

        Outcome outcome = files.Tool("new", files["lab"], "--from", files[name]);
        said = outcome.Text;
        Assert.True(outcome.ExitCode == 0, said);
        return files.Studies(files["lab/reads.yaml"]).Where(each => each.Value is PrecisionStudy)
            .ToDictionary(each => each.Key, each => ((PrecisionStudy)each.Value).Run(new StudyContext(1, "", 1)));
    }
}
