namespace AgeDsl.Tests;

/// <summary>The manual's assessment, with one slip at a time.</summary>
public sealed class MistakeTests : IDisposable
{
    private const double Limit = 601.2;

    private const string Assessment = $$"""
        {{SmallStock.Tables}}
        error_models: { otoliths: { sd: 0.1 * age } }
        analyses:
          a:
            kind: catch_at_age
            years: 2001..2020
            ages: 1..8
            plus_group: last_age
            natural_mortality: 0.25
            weight: biology.weight
            maturity: biology.maturity
            fleets: { trawlers: { catch: landings.tonnes, ages: ages } }
            surveys: { spring: { index: trawl.biomass, cv: trawl.cv, selectivity: 1 } }
            cases: { corrected: otoliths }
            starts: 1
        """;

    private readonly Workspace files = new Workspace().WithExamples().With("study.yaml", Assessment);

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("ages.csv", "6,7,8", "6,7,8")]
    [InlineData("ages.csv", "6,7,8", "6,7,>=8")]
    [InlineData("ages.csv", "6,7,8", "6,7,plus")]
    [InlineData("survey.csv", "cv\n|0.15\n", "cv,note\n|0.15,Q1; Q4\n")]
    public void A_harmless_difference_changes_nothing_and_draws_no_warning(string file, string old, string edited)
    {
        Edit(file, old, edited);
        Assert.Equal(Limit, Run().Number("a.cases.corrected.advice.catch_limit"), 0.1);
        Assert.Empty(files.Warnings());
    }

    [Theory]
    [InlineData("catch.csv", "2005,614", "2005,614000", "The catch of 'trawlers' in 2005 is 614000, 1,008 times its neighbours")]
    [InlineData("catch.csv", "2001,408", "2000,390\n2001,408", "'landings' has rows that are not used, for year 2000")]
    [InlineData("survey.csv", "\n20", "\n", "No row of 'trawl' is used")]
    [InlineData("survey.csv", ",0.15", ",15", "The CV of 'spring' is 15")]
    [InlineData("biology.csv", "2,0.50", "2,500", "The weight at age 2 is 500")]
    [InlineData("ages.csv", "year,n,", "year,Nsamp,", "'Nsamp' in 'ages' is not used")]
    [InlineData("ages.csv", "2003,200,", "2003,2000000,", "The sample size of 'ages' is its column 'n', which is 2,000,000")]
    [InlineData("study.yaml", "mortality: 0.25", "mortality: 25", "The natural mortality is 25")]
    [InlineData("study.yaml", "0.1 * age", "10 * age", "The SD of 'otoliths' is 80 at age 8")]
    [InlineData("study.yaml", "    surveys:", "    # surveys:", "The data 'trawl' (survey.csv) are declared, but no analysis uses them")]
    public void A_slip_is_named_before_the_fit(string file, string old, string edited, string warning)
    {
        Edit(file, old, edited);
        Assert.Contains($"Warning: {warning}", files.Tool("check", files["study.yaml"]).Text);
    }

    [Fact]
    public void An_outlier_is_named_after_the_fit_with_its_year_and_size()
    {
        Edit("survey.csv", "2006,2145", "2006,7000");
        Run();
        Assert.Matches(@"far from 'spring_index': in 2006 it is 7000 against 2\d\d\d fitted, \d\.\d SDs away\.", Assert.Single(files.Warnings()));
    }

    [Fact]
    public void A_point_among_whole_numbers_may_mark_thousands()
    {
        Edit("catch.csv", "2005,614", "2005,1.042");
        Assert.Contains("error AGE0404: The '.' in '1.042' could mark decimals or thousands", files.Tool("check", files["study.yaml"]).Text);
    }

    [Fact]
    public void A_lowestoft_survey_takes_place_when_its_file_says()
    {
        double LimitWith(string time) =>
            files.Results(File.ReadAllText(files["study.yaml"]).Replace("selectivity: 1", $"selectivity: 1{time}")).Number("a.cases.corrected.advice.catch_limit");

        double late = LimitWith(", time: 0.75");
        IEnumerable<string> indices = File.ReadLines(files["survey.csv"]).Where(line => line.StartsWith("20", StringComparison.Ordinal));
        files.With("survey.csv", "Tuning\n101\nAutumn\n2001 2020\n1 1 0.7 0.8\n-1 -1\n" + string.Concat(indices.Select(line => $"1 {line.Split(',')[1]}\n")));
        files.With("study.yaml", Assessment.Replace("trawl.biomass, cv: trawl.cv", "trawl.total, cv: 0.15"));
        Assert.Equal(late, LimitWith(""), 1e-6);
        Assert.Equal(Limit, LimitWith(", time: 0"), 0.1);
        Assert.Contains("has the time 0, but its file says 0.7 to 0.8", Assert.Single(files.Warnings()));
    }

    [Theory]
    [InlineData("8+")]
    [InlineData(">=8")]
    [InlineData("\u2265 8")]
    [InlineData(">7")]
    [InlineData(">8")]
    [InlineData("8plus")]
    [InlineData("age_8_plus")]
    [InlineData("8 and older")]
    [InlineData("8 or more")]
    [InlineData("X8.")]
    [InlineData("X..8")]
    [InlineData("8-20")]
    [InlineData("+gp")]
    [InlineData("Plus group")]
    public void A_plus_group_is_known_in_any_spelling(string heading) => Assert.Equal(new AgeHeading(8, IsOpenAbove: true), AgeHeading.Of(["7", heading])[1]);

    private System.Text.Json.Nodes.JsonNode Run() => files.Results(File.ReadAllText(files["study.yaml"]));

    private void Edit(string file, string old, string edited)
    {
        string text = File.ReadAllText(files[file]);
        foreach ((string from, string to) in old.Split('|').Zip(edited.Split('|')))
        {
            Assert.Contains(from, text);
            text = text.Replace(from, to);
        }

        files.With(file, text);
    }
}
