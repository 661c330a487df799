using System.Security.Cryptography;
using System.Text;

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

    /// <summary>Replaces the number that the scenario states.</summary>
    internal int? Replicates { get; init; }

    internal WorkLog Work { get; init; } = new();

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
        Refusals.Gather(scenario.Files.Select(file => (Action)(() => Load(file))).Append(() => Template()).Concat(
            scenario.Analyses.SelectMany(analysis => analysis.Expect.Select(expected => (Action)(() => ResultPath.Check(scenario, analysis, expected))))));
        Refusals.Gather(scenario.Analyses.Select(analysis => (Action)(() => Studies(analysis))));
    }

    internal RunIdentity Identity() =>
        new(scenario.Hash, Convert.ToHexStringLower(
            SHA256.HashData(Encoding.UTF8.GetBytes(string.Join(' ', scenario.Files.Select(file => Load(file).Record.Hash))))), Replicates ?? 0);

    /// <summary>Does a shard's share of every analysis, and leaves it in <see cref="Work"/>.</summary>
    internal void RunShare()
    {
        foreach (Analysis analysis in scenario.Analyses)
        {
            Run(analysis);
        }
    }

    internal ScenarioOutcome RunAll() => new(
        scenario.Title ?? scenario.Name,
        scenario.Description,
        Path.GetFileName(scenario.Path),
        scenario.Hash,
        scenario.Seed,
        [.. scenario.Inputs.Select(file => Load(file).Record)],
        [
            .. from analysis in scenario.Analyses
               let runs = Run(analysis)
               let results = ResultsJson.Of(runs)
               select new AnalysisOutcome(
                   analysis.Name, analysis.Title, runs, results,
                   [.. analysis.Expect.Select(expected => Excused(expected, analysis).Judge(ResultPath.Find(scenario, results, expected)))]),
        ])
    {
        Template = Template(),
    };

    private static TValue Once<TKey, TValue>(Dictionary<TKey, TValue> done, TKey key, Func<TValue> work)
        where TKey : notnull => done.TryGetValue(key, out TValue? value) ? value : done[key] = work();

    private Expectation Excused(Expectation expected, Analysis analysis) =>
        Replicates is { } count && Studies(analysis)[0].Study is var study && !ReferenceEquals(study, study.WithReplicates(count))
        ? expected with { KnownDifference = expected.KnownDifference ?? "the number of replicates was set on the command line" }
        : expected;

    private MarkdownTemplate? Template() => scenario.Template is { } file ? new MarkdownTemplate(file.PathsFrom(scenario.Path).Single(), Read(file)) : null;

    private (object Content, InputRecord Record) Load(DataFile file) => Once(files, file, () => file.Load(scenario.Path));

    private (IReadOnlyDictionary<string, double> Varied, Study Study)[] Studies(Analysis analysis) => Once(studies, analysis, () => At(analysis, () =>
    {
        Study Counted(Study study) => Replicates is { } count ? study.WithReplicates(count) : study;
        (IReadOnlyDictionary<string, double>, Study Study)[] all =
            [.. analysis.Combinations().Select(varied => (varied, Counted(analysis.StudyAt(this, varied))))];
        Array.ForEach(all, each => each.Study.Check());
        return all;
    }));

    private StudyOutcome[] Run(Analysis analysis) => Once(outcomes, analysis, () => At(analysis, () =>
    {
        (IReadOnlyDictionary<string, double> Varied, Study Study)[] runs = Studies(analysis);
        void Show(int done, int total) => Progress?.Invoke(analysis.Name, done, total);

        // Many runs share out the threads; a few take all of them in turn.
        bool areMany = runs.Length >= 4 * Threads;
        StudyOutcome? RunOne(int index)
        {
            try
            {
                var context = new StudyContext(scenario.Seed, analysis.Name, areMany ? 1 : Threads, areMany ? null : Show, Work.For(analysis.Name, index));
                return new StudyOutcome(runs[index].Varied, runs[index].Study, analysis.Run(runs[index].Study, context));
            }
            catch (ShareDoneException)
            {
                return null;
            }
        }

        return new StudyContext(scenario.Seed, analysis.Name, areMany ? Threads : 1, areMany ? Show : null)
            .Map([.. Enumerable.Range(0, runs.Length)], RunOne).OfType<StudyOutcome>().ToArray();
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
            string message = unusable is { Subject: { } name, Choices: { } choices } ? $"{unusable.Message} {Suggest(name, choices)}" : unusable.Message;
            throw unusable.At is var (file, line, column)
                ? new InputRefusedException(
                    new Problem(unusable.Choices is null ? Catalogue.InvalidCell : Catalogue.MissingColumn, file, new Position(line, column), message))
                : scenario.Refusal(unusable.Choices is null ? Catalogue.CannotAnalyse : Catalogue.UnknownName, place, message);
        }
    }
}
