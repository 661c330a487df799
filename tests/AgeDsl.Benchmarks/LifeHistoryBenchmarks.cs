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
        (ErrorModel reader, AgeRange ages) = (Scenarios.Pollock.WithinReader, Scenarios.Pollock.PollockSpecies.Ages);
        rereading = Rereading.Of(key, reader.ToMatrix(ages, reader.OpenReadAges(ages, year: null)));
        estimator = new LifeHistoryEstimator(rereading.ReadAges, GrowthFit.MeanLengths, new CatchCurveSurvival(1, PlusGroup: null, AreCounts: true));
    }

    [Benchmark]
    public double PollockReplicate() => estimator.Replicate(rereading, context.RandomFor(replicate++), nearK: 0.176).Growth.K;
}
