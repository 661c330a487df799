using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>The plus group, the earlier F, catches that drive a fleet, and biology by length.</summary>
public sealed class ModelChoiceTests : IDisposable
{
    private const string Assessment = $$"""
        {{SmallStock.Tables}}
        error_models: { young: { mean: 0.9 * age, sd: 0.12 * age } }
        analyses:
          a:
            kind: catch_at_age
            years: 2001..2020
            ages: 1..8
            natural_mortality: 0.25
            weight: biology.weight
            maturity: biology.maturity
            starts: 1
            surveys: { spring: { index: trawl.biomass, cv: trawl.cv, selectivity: 1 } }

        """;

    private const string OneFleet = "fleets: { boats: { catch: landings.tonnes, ages: ages } }";

    private readonly Workspace files = new Workspace().WithExamples();

    public void Dispose() => files.Dispose();

    [Fact]
    public void A_spread_plus_group_gives_what_the_same_model_gives_when_run_to_older_ages()
    {
        // Biology and selectivity stay as they are from age 8 on, in both.
        string model = Assessment.Replace("biology.weight", "(1 - exp(-0.4 * min(age, 8)))^3").Replace("biology.maturity", "age >= 3")
            .Replace("  biology: { kind: table, file: biology.csv }\n", "");
        string[] keys =
        [
            "parameters: { middle: { start: 3 } }",
            "first_year: { ages: 2..7, fishing_mortality: 0.1 }",
            "fleets: { boats: { catch: landings.tonnes, ages: ages, selectivity: '1 / (1 + exp(middle - min(age, 8)))' } }",
            "ageing_error: young",
        ];
        JsonNode older = Fit(model.Replace("ages: 1..8", "ages: 1..30"), keys);
        JsonNode spread = Fit(model, [.. keys, "plus_group: { form: spread, oldest_age: 30 }"]);
        JsonNode lumped = Fit(model, [.. keys, "plus_group: last_age"]);

        Assert.Equal((double)older["objective"], (double)spread["objective"], 1e-7);
        Assert.Equal(1, Limit(spread) / Limit(older), 1e-5);
        Assert.InRange(Math.Abs((double)lumped["objective"] - (double)older["objective"]), 0.1, 1000);
    }

    [Fact]
    public void Without_the_key_the_report_says_how_much_the_plus_group_matters()
    {
        double unstated = Limit(Fit(Assessment, OneFleet, "ageing_error: young"));
        string warning = Assert.Single(files.Warnings(), text => text.Contains("plus_group"));
        double spread = Limit(Fit(Assessment, OneFleet, "ageing_error: young", "plus_group: spread"));
        double stated = Limit(Fit(Assessment, OneFleet, "ageing_error: young", "plus_group: last_age"));

        double foretold = double.Parse(warning.Split("about ")[1].Split('%')[0], provider: null);
        Assert.Equal(100 * ((spread / unstated) - 1), foretold, 0.051);
        Assert.Equal(unstated, stated);
        Assert.DoesNotContain(files.Warnings(), text => text.Contains("plus_group"));
    }

    [Fact]
    public void A_key_that_a_parameter_hides_draws_a_warning()
    {
        Fit(Assessment, OneFleet, "parameters: { natural_mortality: 0.3, boats_catch_sd: 0.1 }");
        Assert.StartsWith("'natural_mortality' is stated twice.", Assert.Single(files.Warnings()));
    }

    [Fact]
    public void A_survey_named_recruitment_has_an_sd_of_its_own()
    {
        string model = Assessment.Replace("spring:", "recruitment:").Replace("cv: trawl.cv", "sd: estimate");
        JsonNode parameters = Fit(model, OneFleet, "recruitment: { sd: { prior: { mean: 0.6, sd: 0.1 } } }")["parameters"];

        Assert.InRange((double)parameters["recruitment_sd"]["estimate"], 0.35, 0.7);
        Assert.InRange((double)parameters["survey_recruitment_sd"]["estimate"], 0.05, 0.3);
    }

    [Fact]
    public void An_exact_catch_is_the_limit_of_a_small_sd_and_needs_no_parameters()
    {
        JsonNode tight = Fit(Assessment, "fleets: { boats: { catch: landings.tonnes, sd: 0.001, ages: ages } }");
        JsonNode exact = Fit(Assessment, "fleets: { boats: { catch: landings.tonnes, exact_catch: true, ages: ages } }");

        Assert.Equal(1, Limit(exact) / Limit(tight), 1e-4);
        Assert.Equal((int)tight["parameter_count"] - 20, (int)exact["parameter_count"]);
    }

    [Theory]
    [InlineData("", 0.75, 0.25)]
    [InlineData(", fleet: young", 1, 0)]
    [InlineData(", fleet: old", 0, 1)]
    public void The_earlier_f_has_the_named_selectivity_or_the_fleets_mean(string named, double onFirstAge, double onSecondAge)
    {
        JsonNode truth = Truth(
            "ages: 1..2",
            $"first_year: {{ form: equilibrium, fishing_mortality: 0.4{named} }}",
            "fleets: { old: { fishing_mortality: 0.1, selectivity: age == 2 }, young: { fishing_mortality: 0.3, selectivity: age == 1 } }");

        double plusGroup = Math.Exp(-0.2 - (0.4 * onFirstAge)) / (1 - Math.Exp(-0.2 - (0.4 * onSecondAge)));
        Assert.Equal(1000 * (1 + plusGroup), (double)truth["series"]["abundance"][0], 1e-8);
    }

    [Fact]
    public void A_simulated_fleet_takes_the_catch_that_it_is_given()
    {
        JsonNode series = Truth("ages: 1..5", "fleets: { boats: { catch: 500, selectivity: 1 } }")["series"];

        foreach ((JsonNode fishing, JsonNode fish) in series["fishing_mortality"].AsArray().Zip(series["abundance"].AsArray()))
        {
            double total = (double)fishing + 0.2;
            Assert.Equal(500, (double)fish * (double)fishing / total * (1 - Math.Exp(-total)), 1e-8);
        }
    }

    [Fact]
    public void Weight_maturity_and_the_spread_can_be_formulas_in_length()
    {
        // All ages have lengths of mean 50 and SD 5. Those above the mean are mature, and only those are caught.
        JsonNode truth = Truth(
            "ages: 1..2",
            "growth: { linf: 50, k: 2.9, t0: -20, sd: 0.1 * length, lengths: 20.1..79.9 by 0.2 }",
            "weight: length",
            "maturity: length > 50",
            "fleets: { boats: { fishing_mortality: 0.0001, selectivity: length > 50, ages: { sample_size: 10 } } }");

        double fish = 1000 / (1 - Math.Exp(-0.2));
        double meanOfUpperHalf = 50 + (5 * Math.Sqrt(2 / Math.PI));
        double firstCatch = double.Parse(files.Read("a.simulated.boats_catch.csv").Split('\n')[1].Split(',')[1], provider: null);
        Assert.Equal(1, (double)truth["series"]["biomass"][0] / (fish * 50), 1e-6);
        Assert.Equal(1, (double)truth["series"]["ssb"][0] / (fish / 2 * meanOfUpperHalf), 1e-4);
        Assert.Equal(1, firstCatch / (0.0001 * 1000 / 0.2 / 2 * meanOfUpperHalf), 1e-3);
    }

    private static double Limit(JsonNode fit) => (double)fit["advice"]["catch_limit"];

    private JsonNode Run(string scenario, string[] keys)
    {
        files.With("study.yaml", scenario + string.Concat(keys.Select(key => $"    {key}\n")));
        Outcome outcome = files.Tool("run", files["study.yaml"], "--out", files["out"]);
        Assert.True(outcome.ExitCode == 0, outcome.Text);
        return JsonNode.Parse(files.Read("results.json"))["analyses"]["a"];
    }

    private JsonNode Fit(string scenario, params string[] keys)
    {
        JsonNode fit = Run(scenario, keys)["cases"]["base"];
        Assert.True((bool)fit["converged"]);
        return fit;
    }

    private JsonNode Truth(params string[] keys)
    {
        string[] usual = ["kind: catch_at_age_simulation", "years: 2001..2005", "natural_mortality: 0.2", "recruitment: { mean: 1000 }"];
        string[] maturity = keys.Any(key => key.StartsWith("maturity", StringComparison.Ordinal)) ? [] : ["maturity: 1"];
        return Run("agedsl: 1\nanalyses:\n  a:\n", [.. usual, .. maturity, .. keys])["truth"];
    }
}
