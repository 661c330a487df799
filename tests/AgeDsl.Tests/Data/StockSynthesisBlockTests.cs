using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

public sealed class StockSynthesisBlockTests : IDisposable
{
    private const string Means = "0.5 1.5 2.4 3.3";
    private const string Sds = "0.1 0.1 0.2 0.3";
    private const string OtherData = "1 1 1 1 1 1 1 1 1 1\n-9999 0 0 0 0\n3\n10 20 30\n2\n2001 7 1 0 0 50 1 0 0\n2002 7 1 0 0 50 0 1 0\n";
    private const string Block = $"3\n1 2 3\n1\n{Means}\n{Sds}\n-9999 0 0\n999\n";

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData($"1 #_N_ageerror_definitions\n{Means} # mean, ages 0-3\n{Sds} # sd, ages 0-3\n")]
    [InlineData("1\n0.5 1.5\n2.4 3.3\n0.1 0.1\n0.2 0.3\n")]
    [InlineData("0.5 1.5\n2.4 3.3\n0.1 0.1\n0.2 0.3\n")]
    [InlineData($"1\n{Means} {Sds}\n")]
    [InlineData($"age 0 1 2 3\nmean {Means}\nsd {Sds}\n")]
    [InlineData("\"\",\"Age 0\",\"Age 1\",\"Age 2\",\"Age 3\"\nTrue_Age,0,1,2,3\nCV,0.1,0.1,0.1,0.1\nSD,0.1,0.1,0.2,0.3\nExpected_age,0.5,1.5,2.4,3.3\n")]
    [InlineData($"#V3.30\n2001\n2020\n1\n12\n2\n1\n1\n3\n1\n1\n1 -1 1 1 0 Trawl\n{OtherData}{Block}")]
    [InlineData($"#V3.24\n2001\n2020\n1\n12\n1\n1\n1\n1\nTrawl%Survey\n0.5 0.5\n1 1\n1\n0.01\n2\n3\n{OtherData}{Block}")]
    public void The_same_definition_is_found_however_it_is_written(string text)
    {
        LoadedFile file = new StockSynthesisFile { Name = "e", File = "ss.txt" }.Load(files.With("ss.txt", text)["study.yaml"]);
        var model = (CurveErrorModel)file.Content;
        Assert.Equal([0, 1, 1.9, 2.8], model.Mean.Over(model.DefinedAges.Value), (left, right) => Math.Abs(left - right) < 1e-12);
        Assert.Equal([0.1, 0.1, 0.2, 0.3], model.Sd.Over(model.DefinedAges.Value));
        Assert.Empty(file.Record.Warnings);
    }

    [Theory]
    [InlineData("sd: 0.4, cells: density", "'cells: density'")]
    [InlineData("sd: 0.4, below: drop", "'below: drop'")]
    [InlineData("sd: 0, mean: age + 0.5", "on the edge of two ages")]
    [InlineData("sd: 0.4, distribution: gamma", "The Stock Synthesis block cannot state")]
    [InlineData("sd: 0.4", null)]
    [InlineData("sd: 0", null)]
    public void An_export_says_when_the_block_cannot_state_the_model(string model, string? warning)
    {
        files.Results($"agedsl: 1\nerror_models: {{ e: {{ {model} }} }}\nanalyses: {{ x: {{ kind: export, error_models: e, ages: 1..5 }} }}");
        Assert.Equal(warning is null ? 0 : 1, files.Warnings().Length);
        Assert.All(files.Warnings(), said => Assert.Contains(warning, said));
    }

    [Theory]
    [InlineData("by_year: { 1990: early, 2002: late }", "", "e from 1990", "e from 2002")]
    [InlineData("sd: 'if(year < 2002, 0.5, 0.25)'", "years: 2000..2005", "e from 2000", "e from 2002")]
    public void An_error_that_changes_by_year_is_one_block(string model, string years, string first, string second)
    {
        JsonNode results = files.Results(
            $"agedsl: 1\nerror_models: {{ early: {{ sd: 0.5 }}, late: {{ sd: 0.25 }}, e: {{ {model} }} }}\n"
            + $"analyses: {{ x: {{ kind: export, error_models: e, ages: 0..2, {years} }} }}");
        Assert.Equal([first, second], results.At("x.definitions").AsObject().Select(each => each.Key));
        Assert.EndsWith(
            $"2 #_N_ageerror_definitions\n# Definition 1: {first}\n0.5 1.5 2.5\n0.5 0.5 0.5\n# Definition 2: {second}\n0.5 1.5 2.5\n0.25 0.25 0.25\n",
            files.Read("x.stock-synthesis.txt"));
    }
}
