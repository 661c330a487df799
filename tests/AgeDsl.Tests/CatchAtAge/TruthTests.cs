using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>Operating models whose course is known without fitting anything.</summary>
public sealed class TruthTests : IDisposable
{
    private const string Stock = """
        agedsl: 1
        species: { cod: { ages: 1..8, natural_mortality: 0.3, growth: { linf: 110, k: 0.2 }, weight: { a: 0.01, b: 3.2 }, maturity: age >= 3 } }
        error_models:
          level: { parameters: { slope: 1 }, mean: slope * age, sd: 0.1 * age }
          drifting: { mean: (1 - 0.02 * (year - 2001)) * age, sd: 0.1 * age }
        analyses:
          a:
            kind: catch_at_age_simulation
            species: cod
            years: 2001..2020
            first_year: { form: equilibrium, fishing_mortality: 0.1 }
            fleets: { trawl: { fishing_mortality: 0.1, selectivity: age >= 2, ages: { sample_size: 100 } } }

        """;

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData("form: mean")]
    [InlineData("form: beverton_holt, steepness: 0.5")]
    [InlineData("form: ricker, steepness: 0.8, lag: 2")]
    [InlineData("form: density_dependent, capacity: 1000, resilience: 2")]
    public void A_stock_at_equilibrium_under_an_earlier_F_stays_there(string recruitment)
    {
        double[] spawners = files.Results($"{Stock}    recruitment: {{ {recruitment} }}").Numbers("a.truth.series.ssb");

        Assert.All(spawners, later => Assert.Equal(1, later / spawners[0], 1e-12));
    }

    [Fact]
    public void A_species_weighs_a_power_of_its_length()
    {
        JsonNode series = files.Results(Stock.Replace("age >= 3", "age == 1")).At("a.truth.series");

        Assert.Equal(0.01 * Math.Pow(110 * (1 - Math.Exp(-0.2)), 3.2), series.Number("ssb.0") / series.Number("recruits.0"), 1e-9);
    }

    [Fact]
    public void An_error_parameter_that_changes_by_year_is_the_model_that_does()
    {
        JsonNode cases = files.Results(Stock + """
                recruitment: { sd: 0 }
                truth: { ageing_error: drifting }
                estimators:
                  level: level
                  drifting: drifting
                  changing: { ageing_error: level, error_parameters: { slope: 1 - 0.02 * (year - 2001) } }
            """).At("a.cases");

        Assert.Equal(cases.Number("drifting.objective"), cases.Number("changing.objective"), 1e-6);
        Assert.True(cases.Number("level.objective") > cases.Number("drifting.objective") + 10);
    }
}
