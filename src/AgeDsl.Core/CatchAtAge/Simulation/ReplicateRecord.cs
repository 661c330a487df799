namespace AgeDsl.Core;

/// <summary>The few numbers that are kept of one estimator's fit to one replicate, and their summary over replicates.</summary>
internal static class ReplicateRecord
{
    private const int Flags = 3;

    /// <param name="sharedAges">How many ages the truth and the estimator both have.</param>
    private static (string Name, Func<StockFigures, double> Read)[] Figures(int sharedAges = 0) =>
    [
        ("catch_limit", stock => stock[Output.CatchLimit][0]),
        ("last_ssb", stock => stock[Output.Ssb][^1]),
        ("first_abundance", stock => stock[Output.Abundance][0]),
        ("last_abundance", stock => stock[Output.Abundance][^1]),
        ("abundance_trend", stock => stock[Output.Abundance][^1] / stock[Output.Abundance][0]),
        ("last_carrying_capacity", stock => stock[Output.CarryingCapacity][^1]),
        ("mean_natural_mortality", stock => stock[Output.NaturalMortality][..sharedAges].Average()),
        ("mean_recruits", stock => stock[Output.Recruits].Average()),
    ];

    /// <summary>Three flags; each figure's ratio to the truth; each one's CV; then each stock's abundance by year.</summary>
    public static double[] Of(ModelFit fit, ModelFigures truth)
    {
        var figures = Figures(Math.Min(fit.Model.Context.Ages.Count, truth.Whole[Output.NaturalMortality].Length));
        double[] Read(ModelFigures outputs) => [.. figures.Select(figure => figure.Read(outputs.Whole))];
        double[] estimates = Read(fit.Outputs);
        return
        [
            fit.IsConverged ? 1 : 0,
            fit.RivalGap is null ? 0 : 1,
            fit.IsHeld.Contains(true) ? 1 : 0,
            .. estimates.Zip(Read(truth), (estimate, actual) => estimate / actual),
            .. (fit.IsConverged ? fit.StandardErrors(Read) : estimates).Zip(estimates, (error, estimate) => error / estimate),
            .. fit.Outputs.Stocks.DefaultIfEmpty(fit.Outputs.Whole).SelectMany(stock => stock[Output.Abundance]),
        ];
    }

    public static EstimatorPerformance Summarise(double[][] records, PopulationState truth)
    {
        double[][] sound = [.. records.Where(record => record[0] > 0)];
        FigurePerformance Figure(int index)
        {
            (double Ratio, double Cv)[] intervals =
                [.. sound.Select(record => (record[Flags + index], record[Flags + Figures().Length + index])).Where(each => each.Item2 > 0)];
            return new FigurePerformance(
                RelativeError.Of(sound.Select(record => record[Flags + index]), 1),
                100.0 * intervals.Count(each => Math.Abs(Math.Log(each.Ratio)) <= 1.96 * each.Cv) / intervals.Length, intervals.Length);
        }

        int years = truth.Series.Year.Count;
        double[] Points(int stock, double share) =>
            [.. Enumerable.Range(Flags + (2 * Figures().Length) + (stock * years), years).Select(cell => sound.Select(record => record[cell]).Point(share))];
        return new EstimatorPerformance
        {
            Failed = records.Length - sound.Length,
            RivalOptima = sound.Count(record => record[1] > 0),
            OnBound = sound.Count(record => record[2] > 0),
            Figures = Figures().Index().Where(figure => sound.Any(record => double.IsFinite(record[Flags + figure.Index])))
                .ToDictionary(figure => figure.Item.Name, figure => Figure(figure.Index)),
            Abundance = truth.Stocks.Keys.DefaultIfEmpty("all").Index()
                .ToDictionary(stock => stock.Item, stock => new Envelope(Points(stock.Index, 0.05), Points(stock.Index, 0.5), Points(stock.Index, 0.95))),
        };
    }
}
