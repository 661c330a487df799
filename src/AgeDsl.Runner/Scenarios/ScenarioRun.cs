namespace AgeDsl.Runner;

/// <summary>One run of a scenario. It reads each file once and runs each analysis once. It is not for use by several threads.</summary>
public sealed class ScenarioRun(Scenario scenario)
{
    private readonly Dictionary<DataFile, (object Content, InputRecord Record)> files = [];
    private readonly Dictionary<Analysis, (IReadOnlyDictionary<string, double> Varied, Study Study)[]> studies = [];
    private readonly Dictionary<Analysis, StudyOutcome[]> outcomes = [];

    /// <summary>The results are the same for any number.</summary>
    public int Threads { get; init => field = Math.Max(1, value); } = Environment.ProcessorCount;

    /// <summary>Told what is running, and how many of how many items are done.</summary>
    internal Action<string, int, int>? Progress { get; init; }

    /// <exception cref="InputRefusedException">The file is missing or malformed.</exception>
    public TContent Read<TContent>(DataFile<TContent> file)
        where TContent : class => (TContent)Load(file).Content;

    /// <summary>One result for each combination under <c>vary</c>, or just one.</summary>
    /// <exception cref="InputRefusedException">The analysis cannot use its inputs.</exception>
    public IReadOnlyList<AnalysisRun<TResult>> Results<TResult>(Analysis<TResult> analysis)
        where TResult : class => [.. Run(analysis).Select(run => new AnalysisRun<TResult>(run.Parameters, (TResult)run.Result))];

    /// <summary>Finds every mistake that can be found without doing the work.</summary>
    internal void Check()
    {
        Refusals.Gather(scenario.Files.Select(file => (Action)(() => Load(file))).Concat(
            scenario.Analyses.SelectMany(analysis => analysis.Expect.Select(expected => (Action)(() => ResultPath.Check(scenario, analysis, expected))))));
        Refusals.Gather(scenario.Analyses.Select(analysis => (Action)(() => Studies(analysis))));
    }

    internal ScenarioOutcome RunAll() => new(
        scenario.Title ?? scenario.Name,
        scenario.Description,
        Path.GetFileName(scenario.Path),
        scenario.Hash,
        scenario.Seed,
        [.. scenario.Files.Select(file => Load(file).Record)],
        [
            .. from analysis in scenario.Analyses
               let runs = Run(analysis)
               let results = ResultsJson.Of(runs)
               select new AnalysisOutcome(
                   analysis.Name, analysis.Title, runs, results, [.. analysis.Expect.Select(expected => expected.Judge(ResultPath.Find(scenario, results, expected)))]),
        ]);

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> done, TKey key, Func<TValue> work)
        where TKey : notnull => done.TryGetValue(key, out TValue? value) ? value : done[key] = work();

    private (object Content, InputRecord Record) Load(DataFile file) => Once(files, file, () => file.Load(scenario.Path));

    private (IReadOnlyDictionary<string, double> Varied, Study Study)[] Studies(Analysis analysis) => Once(studies, analysis, () => At(analysis, () =>
    {
        (IReadOnlyDictionary<string, double>, Study Study)[] all = [.. analysis.Combinations().Select(varied => (varied, analysis.StudyAt(this, varied)))];
        Array.ForEach(all, each => each.Study.Check());
        return all;
    }));

    private StudyOutcome[] Run(Analysis analysis) => Once(outcomes, analysis, () => At(analysis, () =>
    {
        (IReadOnlyDictionary<string, double> Varied, Study Study)[] runs = Studies(analysis);
        var shared = new StudyContext(scenario.Seed, analysis.Name, Threads, (done, total) => Progress?.Invoke(analysis.Name, done, total));
        var alone = new StudyContext(scenario.Seed, analysis.Name, threads: 1);
        StudyOutcome RunOne((IReadOnlyDictionary<string, double> Varied, Study Study) run, StudyContext context) => new(run.Varied, run.Study, analysis.Run(run.Study, context));

        // Many runs share out the threads; a few take all of them in turn.
        return runs.Length >= 4 * Threads ? shared.Map(runs, run => RunOne(run, alone)) : [.. runs.Select(run => RunOne(run, shared))];
    }));

    private TValue At<TValue>(Analysis analysis, Func<TValue> work)
    {
        try
        {
            return work();
        }
        catch (UnusableInputException unusable)
        {
            Place place = analysis.Mentions.FirstOrDefault(mention => mention.Key == unusable.Subject, new("", analysis.Place)).Value;
            throw unusable is { Subject: { } name, Choices: { } choices }
                ? scenario.Refusal(Catalogue.UnknownName, place, $"{unusable.Message} {Suggest(name, choices)}")
                : scenario.Refusal(Catalogue.CannotAnalyse, place, unusable.Message);
        }
    }
}
