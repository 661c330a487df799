using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

public sealed class AssessmentTests : IDisposable
{
    private const string Scenario = """
        agedsl: 1
        data:
          landings: { kind: table, file: catch.csv }
          ages: { kind: table, file: ages.csv }
        error_models:
          short: { matrix: [[1, 0], [0, 1]], true_ages: 1..2, read_ages: 1..2 }
        analyses:
          fit:
            kind: catch_at_age
            years: 2001..2006
            ages: 1..3
            natural_mortality: 0.3
            maturity: 1
            fleets:
              trawl: { catch: landings.tonnes, ages: ages }
            surveys:
              spring: { index: landings.survey, cv: 0.1, selectivity: 1, catchability: 1 }

        """;

    private const string Catch = "year,tonnes,survey\n2001,100,1500\n2002,140,1480\n2003,180,\n2004,150,1300\n2005,120,1350\n2006,90,1420\n";
    private const string Ages = "year,1,2,3+\n2001,10,30,60\n2002,12,28,60\n2004,15,35,50\n2005,14,33,53\n2006,11,36,53\n";

    private readonly Workspace files = new Workspace().With("catch.csv", Catch).With("ages.csv", Ages);

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("catch.csv", "2003,180", "2003,-180", "catch.csv(4,6): error AGE0404: 'trawl_catch' is -180, year 2003, but must be 0 or more.")]
    [InlineData("catch.csv", "2006,90,1420\n", "", "catch.csv(1,1): error AGE0404: 'landings.tonnes' has no value for year 2006")]
    [InlineData("catch.csv", "2004,150", "2002,150", "catch.csv(5,1): error AGE0404: This row has the same year, age and labels as line 3.")]
    [InlineData("catch.csv", "1300", "13OO", "catch.csv(5,10): error AGE0404: '13OO' in column 'survey' is not a number.")]
    [InlineData("catch.csv", "tonnes", "tones", "catch.csv(1,1): error AGE0403: 'landings' has no column 'tonnes'. Did you mean 'tones'?")]
    [InlineData("ages.csv", "12,28,60", "0,0,0", "ages.csv(3,1): error AGE0404: The composition of 2002 holds no fish.")]
    [InlineData("ages.csv", "2006", "2007", "ages.csv(6,1): error AGE0404: Year 2007 is not one of the model's years 2001..2006.")]
    [InlineData("ages.csv", "1,2,3+", "2,3,4+", "ages.csv(1,1): error AGE0404: The read ages of 'trawl' are 2..4")]
    public void Data_that_do_not_line_up_are_refused_at_their_place(string file, string sound, string broken, string message)
    {
        Outcome outcome = files.With(file, (file == "ages.csv" ? Ages : Catch).Replace(sound, broken)).Run(Scenario);

        Assert.Equal(2, outcome.ExitCode);
        Assert.StartsWith(message, outcome.Text);
    }

    [Theory]
    [InlineData("ageing_error: short", "study.yaml(18,19): error AGE0304: 'short' has rows for the true ages 1..2, but the analysis needs 1..3.")]
    [InlineData("cases: { a: { parameters: { natural_mortalty: 0.2 } } }",
        "study.yaml(18,33): error AGE0104: 'natural_mortalty' is not a parameter that the model uses. Did you mean 'natural_mortality'?")]
    [InlineData("parameters: { unused: 3 }", "study.yaml(18,19): error AGE0104: 'unused' is not used by the model.")]
    [InlineData("recruitment: { steepness: 0.8 }", "study.yaml(18,20): error AGE0106: 'steepness' has no meaning with the form 'mean'.")]
    [InlineData("recruitment: { form: beverton_holt, steepness: 7 }", "study.yaml(8,3): error AGE0501: 'steepness' is 7, but must be from 0.2 to 1.")]
    [InlineData("weight: landing.kg",
        "study.yaml(18,13): error AGE0202: 'landing' is not data of kind 'table' that can be used here. Did you mean 'landings'?")]
    public void Mistakes_in_the_model_are_refused_at_their_place(string line, string message) =>
        Assert.StartsWith(message, files.Run($"{Scenario}    {line}").Text);

    [Fact]
    public void A_case_that_fails_is_reported_and_the_others_are_kept()
    {
        JsonNode cases = files.Results(Scenario + "    cases: { sound: {}, doomed: { parameters: { spring_catchability: -1 } } }").At("fit.cases");

        Assert.True((bool)cases.At("sound.converged"));
        Assert.False((bool)cases.At("doomed.converged"));
        Assert.Null(cases.At("doomed.objective"));
        Assert.Contains("'doomed': The fit failed: at every start the objective is undefined, in spring_index.", files.Read("report.md"));
        Assert.DoesNotContain("NaN", string.Concat(files.Output().Values));
    }

    [Fact]
    public void A_retrospective_fit_is_the_fit_to_fewer_years()
    {
        JsonNode full = files.Results(Scenario + "    retrospective: 1").At("fit.cases.base");
        double[] shorter = files.With("ages.csv", Ages.Replace("2006,11,36,53\n", ""))
            .Results(Scenario.Replace("2001..2006", "2001..2005")).Numbers("fit.cases.base.series.ssb");

        Assert.Equal(shorter, full.Numbers("retrospective.ssb.0"), (left, right) => Math.Abs((left / right) - 1) < 1e-5);
        Assert.Equal((shorter[4] / full.Number("series.ssb.4")) - 1, full.Number("retrospective.mohns_rho"), 1e-5);
    }

    [Fact]
    public void A_parameter_of_the_model_can_be_varied()
    {
        JsonNode runs = files.Results(Scenario + "    vary: { natural_mortality: [0.2, 0.4] }").At("fit.runs");

        Assert.Equal([0.2, 0.4], [runs.Number("0.cases.base.natural_mortality.0"), runs.Number("1.cases.base.natural_mortality.0")]);
    }

    [Fact]
    public void A_fitted_error_model_widens_the_interval_of_the_limit()
    {
        CatchAtAgeStudy study = (CatchAtAgeStudy)files.Studies(Path.Combine(Workspace.RepositoryRoot, "scenarios/whitefish.yaml"))["refit"];

        CatchAdvice advice = (study with { Cases = [study.Cases[2]], Starts = 1 }).Run(new StudyContext(1, "whitefish", threads: 2)).Cases["refitted"].Advice;

        Assert.True(advice.High > 1.01 * advice.CatchLimit * Math.Exp(1.96 * advice.CatchLimitSe.Value / advice.CatchLimit));
    }

    // Reading error this large is explained by knife-edge selectivity, whose midpoint and width trade off along a curve.
    [Fact]
    public void A_fit_beside_a_curved_ridge_is_flagged()
    {
        CatchAtAgeStudy study = (CatchAtAgeStudy)files.Studies(Path.Combine(Workspace.RepositoryRoot, "scenarios/whitefish.yaml"))["assessment"];

        PopulationModel model = study.Model with { FirstYear = study.Model.FirstYear with { Fleet = ["trap"] } };

        AssessmentCase fit = (study with { Model = model, Cases = [study.Cases[6]] }).Run(new StudyContext(2012, "whitefish", threads: 2)).Cases["7_noise_2"];

        Assert.Contains(fit.Warnings, warning => warning.StartsWith("The Hessian is singular: the data do not determine gill_selectivity_midpoint"));
        Assert.Null(fit.Parameters["gill_selectivity_width"].Se);
        Assert.NotNull(fit.Parameters["gill_catchability"].Se);
    }
}
