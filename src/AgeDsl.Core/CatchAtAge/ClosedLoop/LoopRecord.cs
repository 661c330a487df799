using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>The numbers that are kept of one replicate, as a shard holds them: three counts, each year's catch, and each year's spawners.</summary>
internal readonly record struct LoopRecord(double[] Numbers)
{
    private const int Counts = 3;

    public ref double Assessments => ref Numbers[0];

    public ref double Failed => ref Numbers[1];

    public ref double Shortfalls => ref Numbers[2];

    public ArraySegment<double> Catches => new(Numbers, Counts, Years);

    public ArraySegment<double> Spawners => new(Numbers, Counts + Years, Years);

    private int Years => (Numbers.Length - Counts) / 2;

    public static LoopRecord For(int years) => new(new double[Counts + (2 * years)]);
}

/// <summary>Sums up the replicates of each procedure.</summary>
/// <param name="first">Those of the first procedure.</param>
/// <param name="limit">The spawning biomass below which the stock is at risk.</param>
internal sealed class LoopSummary(LoopRecord[] first, double limit)
{
    public ProcedureOutcome Of(LoopRecord[] records) => new()
    {
        Performance = Measured(measure => records.Select(measure)),
        Difference = Measured(measure => records.Zip(first, (own, other) => measure(own) - measure(other))),
        Assessments = records.Sum(record => (int)record.Assessments),
        Failed = records.Sum(record => (int)record.Failed),
        Shortfalls = records.Sum(record => (int)record.Shortfalls),
        Ssb = EnvelopeOf(records, record => record.Spawners),
        Catch = EnvelopeOf(records, record => record.Catches),
    };

    private static double Variability(LoopRecord record) =>
        record.Catches.Zip(record.Catches.Skip(1), (before, after) => Math.Abs(after - before)).Mean() / record.Catches.Average();

    private static Envelope EnvelopeOf(LoopRecord[] records, Func<LoopRecord, ArraySegment<double>> series) =>
        Envelope.Of(series(records[0]).Count, year => records.Select(record => series(record)[year]));

    // A stock that has become undefined counts as below the limit.
    private double Risk(LoopRecord record) => record.Spawners.Average(spawners => spawners >= limit ? 0.0 : 1);

    private LoopPerformance Measured(Func<Func<LoopRecord, double>, IEnumerable<double>> valuesOf)
    {
        MonteCarloMean Mean(Func<LoopRecord, double> measure)
        {
            (double mean, double sd) = valuesOf(measure).MeanStandardDeviation();
            return new MonteCarloMean(mean, sd / Math.Sqrt(first.Length));
        }

        return new LoopPerformance(
            Catch: Mean(record => record.Catches.Average()),
            CatchVariability: Mean(Variability),
            Ssb: Mean(record => record.Spawners.Average()),
            LastSsb: Mean(record => record.Spawners[^1]),
            Risk: Mean(Risk),
            RiskEver: Mean(record => Risk(record) > 0 ? 1 : 0));
    }
}
