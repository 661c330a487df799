namespace AgeDsl.Benchmarks;

public class LifeHistoryBenchmarks
{
    private readonly StudyContext context = new(seed: 1, "benchmark", threads: 1);
    private readonly Rereading rereading;
    private readonly LifeHistoryEstimator estimator;
    private int replicate;

    public LifeHistoryBenchmarks()
    {
        AgeLengthSample key = new ScenarioRun(Scenarios.Pollock.Definition).Read(Scenarios.Pollock.KeyData);
        rereading = new Rereading(key, Scenarios.Pollock.WithinReader.ToOpenMatrix(Scenarios.Pollock.PollockSpecies.Ages, year: null));
        estimator = new LifeHistoryEstimator(rereading.ReadAges, GrowthFit.MeanLengths, survivalFromAge: 1);
    }

    [Benchmark]
    public double PollockReplicate() => estimator.Replicate(rereading, context.RandomFor(replicate++), nearK: 0.176).Growth.K;
}
