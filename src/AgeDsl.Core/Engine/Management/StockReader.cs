namespace AgeDsl.Core.Management;

/// <summary>Reads a stock's figures and its advice under the present parameters. It allocates nothing.</summary>
/// <param name="series">In the order of the first outputs.</param>
internal sealed class StockReader(Schedule schedule, Cells[] series, StockReader.Mortality[] sexes, Range fbarAges, IAdviser adviser)
{
    public IAdviser Adviser => adviser;

    public static StockReader Of(Stock stock, ModelContext model)
    {
        Population population = stock.Population;
        Term[] series =
        [
            population.Spawners,
            population.Recruits,
            population.Summed(sex => sex.Numbers * sex.Biology.Weight.AtAge),
            model.Abundance(stock.Sexes.Select(sex => sex.Numbers)),
            (population.Recruitment.Capacity ?? double.NaN).Over(model.Years),
        ];
        Term[] natural = [.. stock.Sexes.Select(sex => sex.Biology.Mortality.Over(model.Years, model.Ages))];
        Term[] fishing = [.. stock.Sexes.Select(sex => sex.FishingMortality)];

        Evaluator evaluator = model.Evaluator;
        Schedule schedule = evaluator.Schedule([.. series, .. natural, .. fishing]);
        Mortality[] sexes = [.. natural.Zip(fishing, (m, f) => new Mortality(evaluator.CellsOf(m), evaluator.CellsOf(f)))];
        IAdviser adviser = stock.Future is null ? StockAdviser.Of(stock, model) : Forecaster.Of(stock, model);
        return new StockReader(schedule, [.. series.Select(evaluator.CellsOf)], sexes, model.FbarPlaces, adviser);
    }

    public void Read(StockFigures figures)
    {
        schedule.Run();
        for (int output = 0; output < series.Length; output++)
        {
            series[output].Values.CopyTo(figures.Values[output]);
        }

        double[] lastNatural = figures[Output.NaturalMortality];
        sexes[0].Natural.Values[^lastNatural.Length..].CopyTo(lastNatural);
        for (int year = 0; year < figures[Output.Ssb].Length; year++)
        {
            ReadMortality(figures, year, ages: lastNatural.Length);
        }

        adviser.Advise(figures);
    }

    private void ReadMortality(StockFigures figures, int year, int ages)
    {
        double highestF = 0;
        double highestZ = 0;
        double sumOfF = 0;
        double sumOfFbar = 0;
        foreach (Mortality sex in sexes)
        {
            ReadOnlySpan<double> fishing = sex.Fishing.Values.Slice(year * ages, ages);
            ReadOnlySpan<double> natural = sex.Natural.Values.Slice(year * ages, ages);
            for (int age = 0; age < ages; age++)
            {
                highestF = double.MaxNative(highestF, fishing[age]);
                highestZ = double.MaxNative(highestZ, fishing[age] + natural[age]);
            }

            sumOfF += Vectors.Sum(fishing);
            sumOfFbar += Vectors.Sum(fishing[fbarAges]) / fishing[fbarAges].Length;
        }

        figures[Output.FishingMortality][year] = highestF;
        figures[Output.MeanFishingMortality][year] = sumOfF / (ages * sexes.Length);
        figures[Output.Fbar][year] = sumOfFbar / sexes.Length;
        figures[Output.AnnualMortality][year] = 1 - Math.Exp(-highestZ);
    }

    /// <summary>Of one sex, by year and age.</summary>
    internal sealed record Mortality(Cells Natural, Cells Fishing);
}
