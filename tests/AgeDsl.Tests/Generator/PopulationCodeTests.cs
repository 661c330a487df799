namespace AgeDsl.Tests;

/// <summary>The code of population models, and the mistakes that are found without their data.</summary>
public sealed class PopulationCodeTests : IDisposable
{
    // No file here exists.
    private const string Model = """
        agedsl: 1
        data:
          landings: { kind: table, file: absent.csv }
          ages: { kind: table, file: absent.csv }
        error_models: { reader: { parameters: { cv: 0.1 }, sd: cv * age } }
        analyses:
          first: &first
            kind: catch_at_age
            years: 2001..2020
            ages: 1..4
            sexes: [F, M]
            parameters: { m: { start: 0.2, by: sex, blocks: [2010] } }
            natural_mortality: m * (1 + 1 / age)
            maturity: [0, 0.5, 1, 1]
            fleets:
              trawl: &trawl { catch: landings.trawl, units: numbers, sd: 0.1, ages: ages, years: 2001..2020 }
              line: { <<: *trawl, catch: landings.line }
            cases: { noisy: { ageing_error: reader, parameters: { m_F_from_2010: 0.3, line_selectivity_width: 1 } } }
          second: { <<: *first, starts: 1 }
        """;

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public Task Emit_prints_typed_code_that_says_each_thing_once()
    {
        Outcome outcome = Emit(Model);

        Assert.Equal(0, outcome.ExitCode);
        Assert.DoesNotContain("at[\"", outcome.Text);
        Assert.Equal(2, outcome.Text.Split("NaturalMortality =").Length);
        return Verify(outcome.Text, "cs").ScrubLinesContaining("Path = ");
    }

    [Theory]
    [InlineData("m_F_from", "m_X_from", "(18,59): error AGE0104: 'm_X_from_2010' is not a parameter that the model uses.")]
    [InlineData("selectivity_width", "selectivity_widht", "Did you mean 'line_selectivity_width'?")]
    [InlineData("selectivity_width", "selectivity_peak", "'line_selectivity_peak' is not a parameter")]
    [InlineData("parameters: { m: ", "parameters: { spare: 1, m: ", "'spare' is not used by the model.")]
    [InlineData("ageing_error: reader,", "ageing_error: reader, error_parameters: { sd: estimate },", "'sd' is not a parameter of an error model")]
    [InlineData("[0, 0.5, 1, 1]", "[0, 0.5, 1]", "(14,15): error AGE0303: This list has 3 values, but the ages 1..4 need 4.")]
    [InlineData("{ start: 0.2, by: sex, blocks: [2010] }", "2 * m", "AGE0111: The parameter 'm' depends on itself.")]
    [InlineData("sd: 0.1, ages", "selectivity: { same_as: trawl }, ages", "AGE0111: The selectivity of 'trawl'")]
    [InlineData("1 / age", "1 / length", "the model needs 'length' or 'growth'")]
    [InlineData("ages: ages", "lengths: ages", "'lengths' needs the model's 'growth'")]
    [InlineData("ages: ages", "ages: { sample_size: 10 }", "'ages' needs 'data'.")]
    [InlineData("catch: landings.trawl", "effort: 1", "The fleet 'trawl' needs a 'catch'.")]
    [InlineData("starts: 1", "first_year: { fishing_mortality: 0.1, fleet: lines }", "'lines' is not under 'fleets'. Did you mean 'line'?")]
    [InlineData("starts: 1", "plus_group: { form: spread, oldest_age: 4 }", "'oldest_age' must be above the model's last age, 4.")]
    [InlineData("starts: 1", "retrospective: 19", "needs at least two years")]
    [InlineData("starts: 1", "start_at: [{ n: 1 }]", "'n' is not an estimated parameter.")]
    public void What_needs_no_data_is_a_build_error(string right, string wrong, string message)
    {
        Outcome outcome = Emit(Model.Replace(right, wrong));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Text);
    }

    [Fact]
    public void A_program_can_still_look_names_up_by_string()
    {
        var model = new PopulationModel
        {
            Years = new(2001, 2003),
            Ages = new(1, 2),
            Parameters = [new("m", 0.1)],
            NaturalMortality = new("m * age", at => at["m"] * at["age"]),
            Maturity = 1,
            Fleets = [new("boats", new() { FishingMortality = 0.1 })],
        };

        Assert.Equal([0.1, 0.2], new CatchAtAgeSimulationStudy { Model = model }.Run(new StudyContext(1, "", threads: 1)).Truth.NaturalMortality);
    }

    private Outcome Emit(string scenario) => files.With("cod.yaml", scenario).Tool("emit", files["cod.yaml"]);
}
