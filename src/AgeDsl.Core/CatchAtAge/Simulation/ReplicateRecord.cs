namespace AgeDsl.Core;

/// <summary>A figure of the whole stock by which an estimator is judged.</summary>
/// <param name="Read">It is told how many ages the truth and the estimator both have.</param>
internal sealed record JudgedFigure(string Name, Func<StockFigures, int, double> Read)
{
    public static JudgedFigure[] All { get; } =
    [
        new("catch_limit", (stock, _) => stock[Output.CatchLimit][0]),
        new("last_ssb", (stock, _) => stock[Output.Ssb][^1]),
        new("first_abundance", (stock, _) => stock[Output.Abundance][0]),
        new("last_abundance", (stock, _) => stock[Output.Abundance][^1]),
        new("abundance_trend", (stock, _) => stock[Output.Abundance][^1] / stock[Output.Abundance][0]),
        new("last_carrying_capacity", (stock, _) => stock[Output.CarryingCapacity][^1]),
        new("mean_natural_mortality", (stock, ages) => Mean(stock[Output.NaturalMortality].AsSpan(0, ages))),
        new("mean_recruits", (stock, _) => Mean(stock[Output.Recruits])),
    ];

    private static double Mean(ReadOnlySpan<double> values) => Vectors.Sum(values) / values.Length;
}

/// <summary>
/// The numbers that are kept of one fit to one replicate, as a shard holds them: three flags, each figure's ratio to
/// the truth, each one's CV, and then each stock's abundance by year.
/// </summary>
internal readonly record struct ReplicateRecord(double[] Numbers)
{
    public const int Flags = 3;

    public static int FirstCv => Flags + JudgedFigure.All.Length;

    public static int FirstAbundance => FirstCv + JudgedFigure.All.Length;

    public bool IsConverged => Numbers[0] > 0;

    public bool HasRival => Numbers[1] > 0;

    public bool IsOnBound => Numbers[2] > 0;

    public double Ratio(int figure) => Numbers[Flags + figure];

    public double Cv(int figure) => Numbers[FirstCv + figure];

    public double Abundance(int cell) => Numbers[FirstAbundance + cell];
}

/// <summary>Writes <see cref="ReplicateRecord"/>s, and allocates nothing in doing so.</summary>
internal sealed class ReplicateRecorder(BuiltModel estimator, int sharedAges)
{
    public int Length => ReplicateRecord.FirstAbundance + (estimator.Stocks.Count * estimator.Context.Years.Count);

    private DeltaMethod Errors => field ??= new DeltaMethod(Judge, estimator.Objective.Size, JudgedFigure.All.Length);

    public void Write(ModelFit fit, ModelFigures truth, Span<double> record)
    {
        record[0] = fit.IsConverged ? 1 : 0;
        record[1] = fit.RivalGap is null ? 0 : 1;
        record[2] = fit.IsHeld.AsSpan().Contains(true) ? 1 : 0;

        Span<double> ratios = record[ReplicateRecord.Flags..ReplicateRecord.FirstCv];
        Span<double> cvs = record[ReplicateRecord.FirstCv..ReplicateRecord.FirstAbundance];
        DeltaMethod errors = Errors;
        cvs.Fill(double.NaN);
        if (fit.IsConverged)
        {
            errors.StandardErrors(fit.Estimates, fit.Covariance, cvs);
        }

        Judge(fit.Estimates, ratios);
        for (int figure = 0; figure < ratios.Length; figure++)
        {
            cvs[figure] /= ratios[figure];
            ratios[figure] /= JudgedFigure.All[figure].Read(truth.Whole, sharedAges);
        }

        Span<double> abundances = record[ReplicateRecord.FirstAbundance..];
        foreach (StockFigures stock in fit.Outputs.Each)
        {
            stock[Output.Abundance].CopyTo(abundances);
            abundances = abundances[stock[Output.Abundance].Length..];
        }
    }

    private void Judge(ReadOnlySpan<double> parameters, Span<double> values)
    {
        StockFigures whole = estimator.Outputs(parameters).Whole;
        for (int figure = 0; figure < values.Length; figure++)
        {
            values[figure] = JudgedFigure.All[figure].Read(whole, sharedAges);
        }
    }
}
