using System.Text.Json.Nodes;

namespace AgeDsl.Runner;

/// <summary>One run of a scenario. It reads each file once and runs each analysis once. It is not for use by several threads.</summary>
public sealed class ScenarioRun(Scenario scenario)
{
    // With this many runs for each thread, the runs share out the threads. A few take all of them in turn.
    private const int ManyRunsPerThread = 4;

    private readonly ScenarioInputs inputs = new(scenario);
    private readonly Dictionary<Analysis, VariedStudy[]> studies = [];
    private readonly Dictionary<Analysis, StudyOutcome[]> outcomes = [];

    /// <summary>The results are the same for any number.</summary>
    public int Threads { get; init => field = Math.Max(1, value); } = Environment.ProcessorCount;

    /// <summary>Told what is running, and how many of how many items are done.</summary>
    internal Action<string, int, int>? Progress { get; init; }

    /// <summary>Replaces the number that the scenario states.</summary>
    internal int? Replicates { get; init; }

    internal WorkLog Work { get; init; } = new();

    /// <exception cref="InputRefusedException">The file is missing or malformed.</exception>
    public TContent Read<TContent>(DataFile<TContent> file)
        where TContent : class => (TContent)inputs.Read(file);

    /// <summary>One result for each combination under <c>vary</c>, or just one.</summary>
    /// <exception cref="InputRefusedException">The analysis cannot use its inputs.</exception>
    public IReadOnlyList<AnalysisRun<TResult>> Results<TResult>(Analysis<TResult> analysis)
        where TResult : class => [.. Run(analysis).Select(run => new AnalysisRun<TResult>(run.Parameters, (TResult)run.Result))];

    /// <summary>What an analysis without <c>vary</c> asks, for another that builds on it.</summary>
    [System.ComponentModel.EditorBrowsable(System.ComponentModel.EditorBrowsableState.Never)]
    public CatchAtAgeStudy StudyOf(Analysis<CatchAtAgeResult> analysis) => (CatchAtAgeStudy)StudiesOf(analysis)[0].Study;

    /// <summary>Finds every mistake that can be found without doing the work.</summary>
    internal void Check(Action? onceRead = null)
    {
        var refusals = new Refusals();
        refusals.Try(scenario.Files, file => inputs.Load(file));
        refusals.Try(() => Template());
        foreach (Analysis analysis in scenario.Analyses)
        {
            IEnumerable<Expectation> paths = analysis.Expect.SelectMany(expected => expected.Paths.Select(path => expected with { Path = path }));
            refusals.Try(paths, expected => ResultPath.Check(scenario, analysis, expected));
        }

        refusals.ThrowIfAny();
        onceRead?.Invoke();
        Refusals.Gather(scenario.Analyses, analysis => StudiesOf(analysis));
    }

    /// <summary>The warnings that need no work. Ask only after a check.</summary>
    internal List<string> InputWarnings()
    {
        IEnumerable<string> OfStudies(Analysis analysis) => StudiesOf(analysis).SelectMany(each => each.Review.Warnings);

        return [.. scenario.Analyses.SelectMany(analysis => inputs.WarningsOf(analysis).Concat(OfStudies(analysis))).Distinct()];
    }

    internal RunIdentity Identity() => new(scenario.Hash, inputs.Hash, Replicates ?? 0);

    /// <summary>Does a shard's share of every analysis, and leaves it in <see cref="Work"/>.</summary>
    internal void RunShare()
    {
        foreach (Analysis analysis in scenario.Analyses)
        {
            Run(analysis);
        }
    }

    internal ScenarioOutcome RunAll()
    {
        Refusals.Gather(scenario.Analyses, analysis => StudiesOf(analysis));
        AnalysisOutcome[] analyses = [.. scenario.Analyses.Select(OutcomeOf)];
        string title = scenario.Title ?? scenario.Name;
        string file = Path.GetFileName(scenario.Path);
        return new ScenarioOutcome(title, scenario.Description, file, scenario.Hash, scenario.Seed, inputs.Records, analyses)
        {
            Template = Template(),
            Units = scenario.Units,
            Labels = scenario.Labels.ToDictionary(),
        };
    }

    private AnalysisOutcome OutcomeOf(Analysis analysis)
    {
        StudyOutcome[] runs = Run(analysis);
        JsonNode results = ResultsJson.Of(runs);
        ExpectationOutcome Judge(Expectation expected) =>
            Excused(expected, analysis).Judge(path => ResultPath.Find(scenario, results, expected with { Path = path }));

        return new AnalysisOutcome(analysis.Name, analysis.Title, runs, results, [.. analysis.Expect.Select(Judge)])
        {
            FileWarnings = inputs.WarningsOf(analysis),
        };
    }

    private Expectation Excused(Expectation expected, Analysis analysis)
    {
        Study study = StudiesOf(analysis)[0].Study;
        bool hasOtherReplicates = Replicates is { } count && !ReferenceEquals(study, study.WithReplicates(count));
        return hasOtherReplicates && expected.KnownDifference is null
            ? expected with { KnownDifference = "the number of replicates was set on the command line" }
            : expected;
    }

    private MarkdownTemplate? Template() =>
        scenario.Template is { } file ? MarkdownTemplate.Parse(file.PathsFrom(scenario.Path).Single(), Read(file)) : null;

    private VariedStudy[] StudiesOf(Analysis analysis)
    {
        if (!studies.TryGetValue(analysis, out VariedStudy[]? built))
        {
            VariedStudy[] Build() => [.. analysis.Combinations().Select(varied => StudyAt(analysis, varied))];

            studies[analysis] = built = inputs.For(analysis, () => StudyFaults.Guard(scenario, analysis, Build));
        }

        return built;
    }

    private VariedStudy StudyAt(Analysis analysis, IReadOnlyDictionary<string, double> varied)
    {
        Study stated = analysis.StudyAt(this, varied);
        Study study = Replicates is { } count ? stated.WithReplicates(count) : stated;
        return new VariedStudy(varied, study, study.Review());
    }

    private StudyOutcome[] Run(Analysis analysis)
    {
        if (!outcomes.TryGetValue(analysis, out StudyOutcome[]? runs))
        {
            outcomes[analysis] = runs = StudyFaults.Guard(scenario, analysis, () => RunStudies(analysis));
        }

        return runs;
    }

    private StudyOutcome[] RunStudies(Analysis analysis)
    {
        VariedStudy[] runs = StudiesOf(analysis);
        bool areMany = runs.Length >= ManyRunsPerThread * Threads;
        void Show(int done, int total) => Progress?.Invoke(analysis.Name, done, total);
        StudyContext Context(bool hasThreads, IWorkStore? store) =>
            new(scenario.Seed, analysis.Name, hasThreads ? Threads : 1, hasThreads ? Show : null, store);

        StudyOutcome? RunOne(int index)
        {
            VariedStudy run = runs[index];
            try
            {
                object result = analysis.Run(run.Study, Context(!areMany, Work.For(analysis.Name, index)));
                return new StudyOutcome(run.Varied, run.Study, result) { Review = run.Review };
            }
            catch (ShareDoneException)
            {
                return null;
            }
        }

        int[] indexes = [.. Enumerable.Range(0, runs.Length)];
        return [.. Context(areMany, store: null).Map(indexes, RunOne).OfType<StudyOutcome>()];
    }

    private sealed record VariedStudy(IReadOnlyDictionary<string, double> Varied, Study Study, InputReview Review);
}
