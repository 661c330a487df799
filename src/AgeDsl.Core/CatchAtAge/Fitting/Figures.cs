namespace AgeDsl.Core;

/// <summary>The figures that are reported of a stock.</summary>
internal enum Output
{
    Ssb,
    Recruits,
    Biomass,
    Abundance,
    CarryingCapacity,
    CatchLimit,
    B40,
    FishingMortality,
    MeanFishingMortality,
    AnnualMortality,
    NaturalMortality,
    TargetF,
    F40,
}

/// <summary>The values of each <see cref="Output"/>: by year, by age, or just one.</summary>
internal sealed record StockFigures(double[][] Values)
{
    public double[] this[Output output] => Values[(int)output];

    /// <summary>Amounts add up, and a rate is the highest among the stocks.</summary>
    public static StockFigures Together(StockFigures[] stocks)
    {
        static bool IsAmount(Output output) =>
            output is Output.Ssb or Output.Recruits or Output.Biomass or Output.Abundance or Output.CarryingCapacity or Output.CatchLimit or Output.B40;

        double[] Combined(Output output) =>
            [.. stocks[0][output].Select((_, index) => IsAmount(output) ? stocks.Sum(stock => stock[output][index]) : stocks.Max(stock => stock[output][index]))];
        return new([.. Enum.GetValues<Output>().Select(Combined)]);
    }
}

/// <param name="Stocks">Empty unless there are several.</param>
internal sealed record ModelFigures(StockFigures Whole, StockFigures[] Stocks)
{
    public IEnumerable<StockFigures> All => Stocks.Prepend(Whole);

    public double[] Flattened()
    {
        List<double> flat = new(All.Sum(stock => stock.Values.Sum(output => output.Length)));
        foreach (double[] output in All.SelectMany(stock => stock.Values))
        {
            flat.AddRange(output);
        }

        return [.. flat];
    }

    /// <summary>The same layout with other numbers, in the order of <see cref="Flattened"/>.</summary>
    public ModelFigures With(Func<int, double> value)
    {
        int next = 0;
        StockFigures Refilled(StockFigures stock) => new([.. stock.Values.Select(output => output.Select(_ => value(next++)).ToArray())]);
        return new(Refilled(Whole), [.. Stocks.Select(Refilled)]);
    }
}
