namespace AgeDsl.Core.Management;

/// <summary>The figures that are reported of a stock.</summary>
internal enum Output
{
    Ssb,
    Recruits,
    Biomass,
    Abundance,
    CarryingCapacity,
    CatchLimit,
    OverfishingLimit,
    TargetSsb,
    B40,
    FishingMortality,
    MeanFishingMortality,
    Fbar,
    AnnualMortality,
    NaturalMortality,
    TargetF,
    F40,
    Depletion,
}

/// <summary>The values of each <see cref="Output"/>: by year, by age, or just one.</summary>
internal sealed record StockFigures(double[][] Values)
{
    public double[] this[Output output] => Values[(int)output];

    public static StockFigures Empty(int years, int ages)
    {
        int LengthOf(Output output) => output switch
        {
            Output.CatchLimit or Output.B40 or Output.TargetF or Output.F40 => 1,
            Output.OverfishingLimit or Output.Depletion or Output.TargetSsb => 1,
            Output.NaturalMortality => ages,
            _ => years,
        };

        return new([.. Enum.GetValues<Output>().Select(output => new double[LengthOf(output)])]);
    }

    /// <summary>Becomes the whole of several stocks. Amounts add up, and a rate is the highest among them.</summary>
    public void Combine(StockFigures[] stocks)
    {
        for (int output = 0; output < Values.Length; output++)
        {
            bool isAmount = (Output)output <= Output.B40;
            double[] whole = Values[output];
            stocks[0].Values[output].CopyTo(whole, 0);
            foreach (StockFigures stock in stocks.AsSpan(1))
            {
                for (int index = 0; index < whole.Length; index++)
                {
                    double own = stock.Values[output][index];
                    whole[index] = isAmount ? whole[index] + own : double.MaxNumber(whole[index], own);
                }
            }
        }
    }
}

/// <param name="Stocks">Empty unless there are several.</param>
internal sealed record ModelFigures(StockFigures Whole, StockFigures[] Stocks)
{
    /// <summary>The only stock, or each of several.</summary>
    public StockFigures[] Each { get; } = Stocks.Length > 0 ? Stocks : [Whole];

    public IEnumerable<StockFigures> All => Stocks.Prepend(Whole);

    public int Count => All.Sum(stock => stock.Values.Sum(output => output.Length));

    public void Flatten(Span<double> flat)
    {
        foreach (double[] output in All.SelectMany(stock => stock.Values))
        {
            output.CopyTo(flat);
            flat = flat[output.Length..];
        }
    }

    /// <summary>The same layout with other numbers, in the order of <see cref="Flatten"/>.</summary>
    public ModelFigures With(Func<int, double> value)
    {
        int next = 0;
        double[] Refilled(double[] output) => [.. output.Select(_ => value(next++))];
        StockFigures RefilledStock(StockFigures stock) => new([.. stock.Values.Select(Refilled)]);

        return new(RefilledStock(Whole), [.. Stocks.Select(RefilledStock)]);
    }
}
