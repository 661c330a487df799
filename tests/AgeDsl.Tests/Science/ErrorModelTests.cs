using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AgeDsl.Tests;

public class ErrorModelTests
{
    [Theory]
    [InlineData(ReadingDistribution.Normal, 1.3)]
    [InlineData(ReadingDistribution.Gamma, 1.3)]
    [InlineData(ReadingDistribution.Lognormal, 0.2)]
    public void A_cell_is_the_integral_of_the_density(ReadingDistribution distribution, double sd)
    {
        Func<double, double> density = distribution switch
        {
            ReadingDistribution.Normal => age => Normal.PDF(6, sd, age),
            ReadingDistribution.Gamma => age => Gamma.PDF(36 / (sd * sd), 6 / (sd * sd), age),
            _ => age => LogNormal.PDF(Math.Log(6), sd, age),
        };

        AgeMatrix matrix = new CurveErrorModel { Name = "e", Sd = Curve.Constant(sd), Distribution = distribution }.ToMatrix(new(1, 20));

        Assert.All(Enumerable.Range(2, 18), read => Assert.Equal(1, matrix[6, read] / Integrate.GaussLegendre(density, read - 0.5, read + 0.5), 1e-8));
        Assert.Equal(1, matrix.Row(6).ToArray().Sum(), 1e-14);
    }

    [Fact]
    public void Dropping_the_lower_tail_gives_the_matrix_of_Catalano_and_Bence()
    {
        using var workspace = new Workspace();
        double[] appendixA = [0.16, 0.37, 0.33, 0.12, 0.02, 0, 0];

        var results = workspace.Results("""
            agedsl: 1
            error_models: { scales: { mean: 1.82 + 0.89 * age, sd: 1.01, below: drop } }
            analyses: { m: { kind: matrix, error_model: scales, ages: 4..10 } }
            """);

        Assert.Equal(appendixA, results.Numbers("m.matrix.0"), (printed, found) => Math.Abs(printed - found) < 0.008);
    }

    [Fact]
    public void An_error_model_changes_with_the_year()
    {
        using var workspace = new Workspace();

        var results = workspace.Results("""
            agedsl: 1
            error_models:
              drifting: { mean: age + (year - 1990), sd: 0 }
              exact: { sd: 0 }
              history: { by_year: { 1990: drifting, 1993: exact } }
            analyses: { m: { kind: matrix, error_model: history, ages: 1..9, vary: { year: [1989, 1992, 1993] } } }
            """);

        Assert.Equal([4, 7, 5], Enumerable.Range(0, 3).Select(run => results.Number($"m.runs.{run}.mean.4")));
    }

    [Theory]
    [InlineData(GroupSpread.KeepAge, 0.8, 0, 0.1)]
    [InlineData(GroupSpread.Even, 0.4, 0.4, 0.1)]
    public void An_age_group_is_spread_over_its_ages(GroupSpread spread, double own, double neighbour, double older)
    {
        AgeMatrix matrix =
            new MatrixErrorModel { Name = "e", TrueAges = [new(1, 2)], ReadAges = [new(1, 2), new(3, 4)], Matrix = [[0.8, 0.2]], Spread = spread }.ToMatrix(new(1, 2));

        Assert.Equal([own, neighbour, older, older], matrix.Row(1).ToArray());
    }
}
