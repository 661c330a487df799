using System.Text.Json.Nodes;
using MathNet.Numerics.Statistics;

namespace AgeDsl.Tests;

/// <summary>Reference points, rules and projections, against arithmetic on the fit's own numbers.</summary>
public sealed class AdviceTests : IDisposable
{
    private readonly SmallStock stock = new();

    public void Dispose() => stock.Dispose();

    [Theory]
    [InlineData("forty_ten")]
    [InlineData("tier_3")]
    [InlineData("{ form: ices, trigger: 5000 }")]
    [InlineData("{ formula: status^2 * spawners / 4000 }")]
    public void A_rule_lowers_F_as_it_is_defined(string rule)
    {
        // So high a mean of past recruits puts the stock below every reference.
        JsonNode fit = stock.Fit($"advice: {{ spawning_ratio: 0.4, recruit_years: {BestYear()}, rule: {rule} }}");
        double spawners = fit.Number("outlook.years.0.ssb");
        double status = spawners / fit.Number("advice.b40");
        double depletion = 0.4 * status;
        double share = rule switch
        {
            "forty_ten" => 0.4 / depletion * (depletion - 0.1) / 0.3,
            "tier_3" => (status - 0.05) / 0.95,
            _ when rule.Contains("ices", StringComparison.Ordinal) => spawners / 5000,
            _ => status * status * spawners / 4000,
        };

        Assert.InRange(share, 0.01, 0.95);
        Assert.Equal(share * fit.Number("advice.f40"), fit.Number("advice.fishing_mortality"), 1e-9);
        Assert.DoesNotContain(stock.Files.Warnings(), warning => warning.Contains("Give it a 'rule'", StringComparison.Ordinal));
    }

    [Fact]
    public void A_steep_rule_is_told_of_and_its_interval_is_doubted()
    {
        Outcome outcome = stock.Files.Run(SmallStock.Scenario("advice: { fishing_mortality: 0.3, rule: { formula: (spawners / 2500)^10 } }"));

        Assert.Contains("The rule lowers F from 0.300", outcome.Text);
        Assert.Contains("interval is no guide", outcome.Text);
    }

    [Fact]
    public void A_rule_that_changes_with_the_year_is_refused()
    {
        Outcome outcome = stock.Files.Run(SmallStock.Scenario("advice: { rule: { formula: (year - 2000) / 30 } }"));

        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("cannot change with the year", outcome.Text);
    }

    [Fact]
    public void A_year_has_the_same_interval_whether_the_advice_starts_in_it_or_before()
    {
        // With the last year's F as the target, the two projections are one.
        double lastF = stock.Fit("").Number("outlook.catch_options.last_year.fishing_mortality");
        JsonNode Projected(int ahead) =>
            stock.Fit(FormattableString.Invariant($"advice: {{ fishing_mortality: {lastF}, years_ahead: {ahead}, projected_years: 8 }}")).At($"outlook.years.{7 - ahead}");

        Assert.Equal(1, Projected(4).Number("ssb") / Projected(1).Number("ssb"), 1e-6);
        Assert.Equal(1, Projected(4).Number("ssb_se") / Projected(1).Number("ssb_se"), 0.1);
    }

    [Fact]
    public void A_stock_below_half_its_target_is_not_advised_without_a_word()
    {
        stock.Fit("advice: { spawning_ratio: 0.9 }");
        Assert.Contains(stock.Files.Warnings(), warning => warning.Contains("% of its target", StringComparison.Ordinal));

        stock.Fit("");
        Assert.Empty(stock.Files.Warnings());
    }

    [Fact]
    public void MSY_is_the_greatest_equilibrium_yield_on_the_curve()
    {
        const double Steepness = 0.7;
        JsonNode fit = stock.Fit("recruitment: { form: beverton_holt, steepness: 0.7 }");
        double[] selectivity = Pattern(fit);
        double Yield(double fishing)
        {
            double[] numbers = SmallStock.PerRecruit(fishing, selectivity);
            double ratio = stock.Spawners(numbers) / stock.Spawners(SmallStock.PerRecruit(0, selectivity));
            double share = ((4 * Steepness * ratio) - 1 + Steepness) / (((5 * Steepness) - 1) * ratio);
            return fit.Number("parameters.recruitment_mean.estimate") * share * stock.Catch(numbers, fishing, selectivity);
        }

        double best = Enumerable.Range(1, 1000).Select(step => step / 1000.0).MaxBy(Yield);

        Assert.Equal(best, fit.Number("outlook.benchmarks.msy.fishing_mortality"), 0.001);
        Assert.Equal(1, fit.Number("outlook.benchmarks.msy.dead_catch") / Yield(best), 1e-5);
    }

    [Fact]
    public void Catch_options_and_the_projection_follow_from_the_numbers_at_age()
    {
        JsonNode fit = stock.Fit("advice: { overfishing_ratio: 0.3, projected_years: 8 }\nfbar: 3..6");
        double[] selectivity = Pattern(fit);
        Dictionary<string, string>[] last = [.. stock.Rows("a.at-age.csv").Where(row => row["Year"] == "2020")];
        double[] Last(string column) => [.. last.Select(row => double.Parse(row[column], provider: null))];
        double recruits = fit.Numbers("series.recruits").Average();
        double[] Next(double[] numbers, double fishing, double born)
        {
            double[] alive = [.. numbers.Zip(selectivity, (fish, share) => fish * Math.Exp(-SmallStock.Mortality - (fishing * share)))];
            return [born, .. alive[..^2], alive[^2] + alive[^1]];
        }

        double PeakOf(double fbar) => fbar / selectivity[2..6].Average();
        double[] first = Next(Last("Numbers"), Last("F").Max(), recruits);
        double limitF = PeakOf(fit.Number("outlook.catch_options.overfishing_limit.fishing_mortality"));

        Assert.Equal(Last("F")[2..6].Average(), fit.Number("series.fbar.19"), 1e-4);
        Assert.Equal(0.3, stock.Spawners(SmallStock.PerRecruit(limitF, selectivity)) / stock.Spawners(SmallStock.PerRecruit(0, selectivity)), 1e-9);
        Assert.Equal(1, fit.Number("advice.overfishing_limit") / stock.Catch(first, limitF, selectivity), 1e-3);
        Assert.Equal(1, fit.Number("outlook.catch_options.no_fishing.next_ssb") / stock.Spawners(Next(first, 0, recruits)), 1e-3);

        // By the eighth year the stock is all new recruits, so their spread and that of their mean make the interval.
        double sd = fit.Numbers("series.recruits").Select(each => Math.Log(each)).StandardDeviation();
        double target = PeakOf(fit.Number("advice.fishing_mortality"));
        var random = new RandomStream(1, 0);
        double Born() => recruits * Math.Exp((sd * random.NextNormal()) - (sd * sd / 2));
        double Drawn(int _) => stock.Spawners(Enumerable.Range(0, 7).Aggregate(first, (numbers, _) => Next(numbers, target, Born())));
        double fromRecruits = Enumerable.Range(0, 500).Select(Drawn).StandardDeviation();

        Assert.InRange(fit.Number("outlook.years.7.ssb_se") / fromRecruits, 0.85, 1.25);
    }

    private static double[] Pattern(JsonNode fit)
    {
        double[] selectivity = fit.Numbers("selectivity.trawlers");
        return [.. selectivity.Select(share => share / selectivity.Max())];
    }

    private int BestYear() => 2001 + stock.Fit("").Numbers("series.recruits").Index().MaxBy(year => year.Item).Index;
}
