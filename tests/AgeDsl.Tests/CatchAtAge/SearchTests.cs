namespace AgeDsl.Tests;

/// <summary>One default start against others, on invented stocks that differ in size, mortality, fishing and recruitment.</summary>
public sealed class SearchTests
{
    private const int Stocks = 100;

    [Fact]
    public void The_default_start_does_as_well_as_the_truth_and_as_scattered_starts()
    {
        double[] shortfalls = [.. Enumerable.Range(0, Stocks).AsParallel().AsOrdered().Select(Shortfall)];
        Assert.All(shortfalls, shortfall => Assert.InRange(shortfall, double.NegativeInfinity, 0.01));
    }

    private static double Shortfall(int seed)
    {
        var random = new Random(seed);
        double Between(double least, double most) => least * Math.Pow(most / least, random.NextDouble());

        int lastAge = random.Next(6, 21);
        Dictionary<string, double> actual = new()
        {
            ["recruitment_mean"] = Between(1e2, 1e8),
            ["recruitment_sd"] = Between(0.3, 1),
            ["boats_f"] = Between(0.2, 4) / lastAge,
            ["boats_selectivity_midpoint"] = Between(0.2, 0.6) * lastAge,
            ["boats_selectivity_width"] = Between(0.1, 0.3) * lastAge,
            ["spring_catchability"] = Between(1e-6, 2),
        };
        PopulationModel model = Model(lastAge, years: random.Next(15, 36), hasCurve: seed % 2 == 0);
        var truth = OperatingModel.Of(model, new() { Parameters = [.. actual.Select(each => KeyValuePair.Create(each.Key, (Quantity)each.Value))] });
        truth.Draw(new RandomStream(1, seed), Enum.GetValues<DataKind>(), hasProcessError: true);

        double Best(PopulationModel stated, int starts)
        {
            var search = StagedSearch.Of(BuiltModel.Of(truth.Estimator(new()) with { Model = stated }), starts);
            return Enumerable.Range(0, starts).Min(start => search.Descend(start).Value);
        }

        return Best(model, starts: 1) - Best(model with { StartAt = [[.. actual]] }, starts: 3);
    }

    private static PopulationModel Model(int lastAge, int years, bool hasCurve) => new()
    {
        Years = new(2001, 2000 + years),
        Ages = new(1, lastAge),
        NaturalMortality = 2.5 / lastAge,
        Weight = new("weight", at => Term.Power(1 - Term.Exp(-4.0 / lastAge * at.Age), 3)),
        Maturity = new("maturity", at => Term.Greater(at.Age, lastAge / 3.0)),
        Recruitment = new()
        {
            Form = hasCurve ? RecruitmentForm.BevertonHolt : RecruitmentForm.Mean,
            Sd = new() { Min = 0.2, Prior = new() { Mean = 0.6, Sd = 0.5 } },
        },
        Fleets = [new("boats", new() { FishingMortality = new() { Deviations = new() { Sd = 0.4 } }, Ages = new() { SampleSize = 60 } })],
        Surveys = [new("spring", new() { Cv = 0.25, Ages = new() { SampleSize = 40 } })],
        AgeingError = new() { Model = new CurveErrorModel { Name = "reader", Sd = Curve.Constant(0.05 * lastAge) } },
    };
}
