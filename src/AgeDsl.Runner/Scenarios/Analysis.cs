namespace AgeDsl.Runner;

/// <summary>One name under <c>vary</c> and the values that it takes.</summary>
public sealed record VaryAxis(string Name, IReadOnlyList<double> Values);

/// <summary>The result at one combination of varied values.</summary>
/// <param name="Parameters">Empty unless the analysis has <c>vary</c>.</param>
public sealed record AnalysisRun<TResult>(IReadOnlyDictionary<string, double> Parameters, TResult Result);

/// <summary>One entry under <c>analyses</c>.</summary>
public abstract class Analysis
{
    private protected Analysis()
    {
    }

    /// <summary>It also keys the random numbers.</summary>
    public required string Name { get; init; }

    public Place Place { get; init; } = new(1, 1);

    /// <summary>Where the scenario writes each name that only the data can confirm, such as a reader's.</summary>
    public IReadOnlyList<KeyValuePair<string, Place>> Mentions { get; init; } = [];

    public string? Title { get; init; }

    public IReadOnlyList<VaryAxis> Vary { get; init; } = [];

    public IReadOnlyList<Expectation> Expect { get; init; } = [];

    internal abstract Type ResultType { get; }

    /// <summary>Each combination of the varied values, the last-named changing fastest.</summary>
    internal IEnumerable<IReadOnlyDictionary<string, double>> Combinations()
    {
        List<OrderedDictionary<string, double>> combinations = [[]];
        foreach (VaryAxis axis in Vary)
        {
            combinations = [.. combinations.SelectMany(earlier => Extended(earlier, axis))];
        }

        return combinations;
    }

    internal abstract Study StudyAt(ScenarioRun run, IReadOnlyDictionary<string, double> varied);

    internal abstract object Run(Study study, StudyContext context);

    private static IEnumerable<OrderedDictionary<string, double>> Extended(OrderedDictionary<string, double> earlier, VaryAxis axis) =>
        axis.Values.Select(value => new OrderedDictionary<string, double>(earlier) { [axis.Name] = value });
}

/// <inheritdoc/>
public sealed class Analysis<TResult> : Analysis
    where TResult : class
{
    /// <summary>Builds the study for one combination of varied values.</summary>
    public required Func<ScenarioRun, IReadOnlyDictionary<string, double>, Study<TResult>> Study { get; init; }

    internal override Type ResultType => typeof(TResult);

    internal override Study StudyAt(ScenarioRun run, IReadOnlyDictionary<string, double> varied) => Study(run, varied);

    internal override object Run(Study study, StudyContext context) => ((Study<TResult>)study).Run(context);
}
