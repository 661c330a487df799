using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>Each sample falls off by a known survival, which the estimate must give back.</summary>
public sealed class CatchCurveTests : IDisposable
{
    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Theory]
    [InlineData(0.001)]
    [InlineData(1.37)]
    public void Survival_from_catch_rates_does_not_depend_on_their_unit(double unit)
    {
        IEnumerable<string> rows = Enumerable.Range(0, 30).Select(age => $"{Length(age + 1)},{unit * Math.Pow(0.5, age):R},{OnlyAt(age, 30, 5)}\n");
        string key = $"length,frequency,{string.Join(',', Enumerable.Range(1, 30))}\n{string.Concat(rows)}";
        Assert.Equal(0.5, LifeHistory(key, "sd: 0").Number("reference.survival"), 1e-6);
    }

    [Fact]
    public void A_plus_group_holds_all_older_fish_also_when_they_are_misread()
    {
        int[] counts = [3000, 2100, 1470, 1029, 2401];
        string key = "length,1,2,3,4,5+\n" + string.Concat(counts.Select((count, age) => $"{Length(age == 4 ? 8 : age + 1)},{OnlyAt(age, 5, count)}\n"));

        // Read one year too young from age 7 on, no fish leaves the plus group.
        JsonNode result = LifeHistory(key, "sd: 0, mean: 'if(age >= 7, age - 1, age)'");
        Assert.Equal(0.7, result.Number("reference.survival"), 1e-12);
        Assert.Equal(0.7, result.Number("cases.e.survival.mean"), 1e-12);
        Assert.Equal(60, result.Number("reference.linf"), 1e-3);

        // Read one year too young from age 5 on, only the 30% of it that are of that age do.
        double inPlusGroup = 0.7 * 2401;
        double years = 2100 + (2 * 1470) + (3 * (1029 + 2401 - inPlusGroup)) + (4 * inPlusGroup);
        double misread = LifeHistory(key, "sd: 0, mean: 'if(age >= 5, age - 1, age)'").Number("cases.e.survival.mean");
        Assert.Equal(years / (10000 - inPlusGroup + years), misread, 1e-3);
    }

    [Fact]
    public void A_catch_curve_states_the_ages_that_it_used()
    {
        JsonNode results = files.Results("""
            agedsl: 1
            species: { s: { ages: 1..20, natural_mortality: 0.5, growth: { linf: 60, k: 20 }, weight: { a: 0.01, b: 3 } } }
            error_models: { e: { mean: "min(age, 6)", sd: 0 } }
            analyses: { h: { kind: dynamic_pool, species: s, error_models: e, catch_curve_ages: 3..9 } }
            """);
        Assert.Equal([3, 4, 5, 6], results.Numbers("h.cases.e.catch_curve_ages"));
        Assert.Contains(files.Warnings(), warning => warning.Contains("no fish is read at ages 7..9"));
        Assert.Contains(files.Warnings(), warning => warning.Contains("The growth coefficient K of 's' is 20"));
    }

    private static double Length(int age) => 60 * (1 - Math.Exp(-0.3 * age));

    private static string OnlyAt(int index, int ages, int count) => string.Join(',', Enumerable.Range(0, ages).Select(each => each == index ? count : 0));

    private JsonNode LifeHistory(string key, string error) => files.With("key.csv", key).Results($$"""
        agedsl: 1
        species: { s: { ages: 1..30 } }
        data: { d: { kind: age_length_key, file: key.csv } }
        error_models: { e: { {{error}} } }
        analyses: { l: { kind: life_history, species: s, data: d, error_models: e, replicates: 20, survival_from_age: 1 } }
        """)["l"];
}
