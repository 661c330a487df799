using AgeDsl.Core.Assembly;

namespace AgeDsl.Tests;

/// <summary>Published assessments, whose data belong to others and are not in the repository.</summary>
public sealed class ReferenceTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [ReferenceTheory]
    [InlineData("dusky-rockfish", 4297.597767)]
    [InlineData("lake-whitefish", 5152.768533)]
    public void The_objective_at_the_neutral_start_is_the_published_one(string stock, double expected)
    {
        var study = (CatchAtAgeStudy)files.Studies(Scenario(stock))["assessment"];
        ModelObjective objective = BuiltModel.Of(new ModelSetting(study.Model, study.Cases[0].Value)).Objective;

        Assert.Equal(expected, objective.Evaluate(objective.Start([])), 1e-5);
    }

    [ReferenceTheory]
    [InlineData("1")]
    [InlineData("0.9")]
    [InlineData("0.8")]
    [InlineData("0.7")]
    [InlineData("0.6")]
    public void Each_minke_term_matches_at_the_start_the_truth_and_the_estimates(string kappa)
    {
        var study = (CatchAtAgeSimulationStudy)files.Studies(Scenario("minke-reduced"))["study"];
        var truth = OperatingModel.Of(study.Model, study.Truth with { Adjust = model => model.With("kappa", Number(kappa)) });
        var fit = BuiltModel.Of(truth.Estimator(study.Estimators[0].Value));
        Dictionary<string, KeyValuePair<string, double>[]> points = new()
        {
            ["start"] = [],
            ["true"] = [.. Rows("parameters").Select(row => KeyValuePair.Create(row[0], Number(row[1])))],
            ["estimate"] = [.. Rows("estimates").Where(row => row[0] == kappa)
                .Select(row => KeyValuePair.Create(row[1].Replace("eps_", "recruitment_deviation_"), Number(row[2])))],
        };

        foreach (string[] row in Rows("objective_checks").Where(row => row[0] == kappa))
        {
            fit.Objective.Evaluate(fit.Objective.Start(points[row[1]]));
            double[] terms = [.. new[] { "_index", "_lengths", "_keys", "recruitment" }.Select(
                ending => fit.Context.Likelihood.Components.Where(term => term.Key.EndsWith(ending, StringComparison.Ordinal))
                    .Sum(term => fit.Context.Evaluator.Number(term.Value)))];
            Assert.Equal(row[2..6].Select(Number), terms, (expected, actual) => Math.Abs(expected - actual) < 1e-5);
        }
    }

    [ReferenceTheory]
    [InlineData(0.03)]
    [InlineData(0.04)]
    [InlineData(0.05)]
    [InlineData(0.06)]
    [InlineData(0.08)]
    [InlineData(0.12)]
    public void One_start_does_as_well_as_many_on_dusky_rockfish(double naturalMortality)
    {
        var study = (CatchAtAgeStudy)files.Studies(Scenario("dusky-rockfish"))["assessment"];
        var model = BuiltModel.Of(new ModelSetting(study.Model with { NaturalMortality = naturalMortality }, study.Cases[0].Value));
        var search = StagedSearch.Of(model, startCount: 13);

        Assert.InRange(search.Descend(0).Value, 0, Enumerable.Range(1, 12).Min(start => search.Descend(start).Value) + 0.01);
    }

    private static string Scenario(string name) => Path.Combine(Workspace.RepositoryRoot, $"tests/reference/{name}.yaml");

    private static double Number(string text) => double.Parse(text, provider: null);

    private static IEnumerable<string[]> Rows(string table) =>
        File.ReadLines(Path.Combine(ReferenceTheoryAttribute.Folder, $"minke-whale/{table}.csv")).Skip(1).Select(line => line.Split(','));
}

internal sealed class ReferenceTheoryAttribute : TheoryAttribute
{
    public static string Folder => Path.Combine(Workspace.RepositoryRoot, "../shared/reference");

    public override string Skip => Directory.Exists(Folder) ? null : "The reference data are not beside this checkout.";
}
