using System.Text;

namespace AgeDsl.Tests;

public class TableTests
{
    private static readonly AgedFish[] Expected = [new(10.5, 1, 1, 2), new(20, 2, 1, 1)];

    [Theory]
    [InlineData("length,age\n10.5,1\n10.7,NA\n20,2\n", "utf-8")]
    [InlineData("\uFEFFLength ; Age\r\n10,5;1\r\n10,7;\r\n\r\n20;2,0\r\n", "utf-16")]
    [InlineData("Pêche 1981\n\nlength\tage\n10.5\t1\n10.7\t-999\n20\t2+\n", "latin1")]
    [InlineData("length  age\n  10.5    1\n  10.7    .\n    20    2", "utf-8")]
    [InlineData("\"\",\"length\",\"age\"\n\"1\",10.5,1\n\"2\",10.7,NA\n\"3\",20,2\n", "utf-8")]
    public void A_table_reads_the_same_however_it_was_saved(string text, string encoding)
    {
        using var workspace = new Workspace();
        File.WriteAllBytes(workspace["fish.csv"], Encoding.GetEncoding(encoding).GetBytes(text));

        Assert.Equal(Expected, Load<AgeLengthSample>(workspace, new FishFile { Name = "fish", File = "fish.csv" }).Fish);
    }

    [Fact]
    public void Where_keeps_only_the_rows_that_match()
    {
        using var workspace = new Workspace().With("fish.csv", "area,length,age\nN,10.5,1\nS,30,3\nN,10.7,\nn,20,2\n");

        Assert.Equal(Expected, Load<AgeLengthSample>(workspace, new FishFile { Name = "fish", File = "fish.csv", Where = [new("area", ["N"])] }).Fish);
    }

    [Fact]
    public void A_labelled_matrix_brings_its_own_ages()
    {
        using var workspace = new Workspace().With("m.csv", "true,2,3\n2,0.8,0.2\n3,0.3,0.7\n");

        Assert.Equal(0.3, Load<ErrorModel>(workspace, new MatrixFile { Name = "m", File = "m.csv" }).ToMatrix(new(2, 3))[3, 2]);
    }

    [Fact]
    public void The_totals_of_a_matrix_are_not_part_of_it()
    {
        using var workspace = new Workspace().With("m.csv", "true,2,3,Sum\n2,0.8,0.2,1\n3,0.3,0.7,1\nTotal,1.1,0.9,2\n");
        Assert.Equal([[0.8, 0.2], [0.3, 0.7]], Load<ErrorModel>(workspace, new MatrixFile { Name = "m", File = "m.csv" }).ToMatrix(new(2, 3)).ToRows());
    }

    [Fact]
    public void Stock_Synthesis_means_are_at_mid_year()
    {
        using var workspace = new Workspace().With("ss.txt", "-1 -1 -1\n1 1 1\n1.5 2.5 2.5 # biased\n0 0 0\n");

        AgeMatrix matrix = Load<ErrorModel>(workspace, new StockSynthesisFile { Name = "ss", File = "ss.txt", Definition = 2 }).ToMatrix(new(0, 2));

        Assert.Equal([[0, 1, 0], [0, 0, 1], [0, 0, 1]], matrix.ToRows());
    }

    private static TContent Load<TContent>(Workspace workspace, DataFile file) => (TContent)file.Load(workspace["study.yaml"]).Content;
}
