namespace AgeDsl.Tests;

public sealed class ReaderReplicateTests
{
    private const int Fish = 300;

    private static readonly Lazy<ReaderSimulationStudy> Study = new(() =>
    {
        using var files = new Workspace();
        files.With("study.yaml", """
            agedsl: 1
            error_models:
              exact: { sd: 0 }
              reader: { sd: 0.12 * age }
            analyses:
              study:
                kind: reader_simulation
                ages: 1..9
                composition: exp(-0.2 * age)
                readers: { a: exact, b: reader, c: reader }
                fish: 300
                report_ages: [4]
                models:
                  mixture: { readers: { a: { sd: constant_cv }, all: { sd: curvilinear_sd, mean: proportional } } }
                  known: { parameters: { cv: { start: 0.1 } }, readers: { a: known, all: { sd: cv * mean } } }
                  means: { true_age: mean_reading, readers: { all: { sd: linear_sd } } }
            """);
        return (ReaderSimulationStudy)files.Studies(files["study.yaml"])["study"];
    });

    [Fact]
    public void A_replicate_allocates_nothing()
    {
        var simulation = ReaderSimulation.Of(Study.Value);
        ReaderReplicate workspace = simulation.NewReplicate(Fish);
        double[] record = new double[simulation.RecordLength];
        int replicate = 0;

        Assert.Equal(0, Allocations.Of(() => workspace.Run(new RandomStream(1, replicate++), record)));
    }

    [Fact]
    public void Binding_new_data_gives_what_a_new_fit_of_them_gives()
    {
        ReaderSimulationStudy study = Study.Value;
        var readAges = new AgeRange(0, 9);
        AgeMatrix[] matrices = [.. study.Readers.Select(reader => reader.Value.ToMatrix(study.Ages, readAges))];
        var sampler = new ReadingSampler([.. Enumerable.Repeat(1.0 / 9, 9)], ["a", "b", "c"], matrices, correlation: 0);
        ReaderDesign Design(int replicate) => new(sampler.Draw(Fish, new RandomStream(1, replicate)), study.Ages, readAges);
        var sample = new ReadingTally(Fish, readers: 3);
        sampler.Draw(sample, new RandomStream(1, 2));

        Assert.All(study.Models, model =>
        {
            ReaderFit rebound = SimulatedFit.Of(Design(1), model.Value, Fish).Fit(sample, starts: 2);
            Assert.Equal(ReaderFit.Of(Design(2), model.Value).Search(starts: 2).Best.Value, rebound.Best.Value, 1e-5);
        });
    }
}
