namespace AgeDsl.Language;

/// <summary>Collects the mistakes in one file, so that all of them are reported in one pass.</summary>
internal sealed class ProblemList(string file)
{
    private readonly Dictionary<(Rule, Position, string), Problem> problems = [];

    // About a second of evaluating formulas. What is left unchecked is checked when the scenario runs.
    private long effortLeft = 30_000_000;

    public bool IsEmpty => problems.Count == 0;

    /// <summary>False once the search for mistakes has had its time, so that no scenario can hang a build.</summary>
    public bool TrySpend(int effort) => (effortLeft -= effort) > 0;

    /// <param name="topic">Mistakes of one rule, place and topic are reported once. The default is the message.</param>
    public void Add(Rule rule, Position position, string message, string? topic = null)
    {
        var key = (rule, position, topic ?? message);
        if (!problems.ContainsKey(key))
        {
            problems[key] = new Problem(rule, file, position, message);
        }
    }

    public IReadOnlyList<Problem> InFileOrder() =>
        [.. problems.Values.OrderBy(problem => problem.Position.File, StringComparer.Ordinal)
            .ThenBy(problem => problem.Position.Line).ThenBy(problem => problem.Position.Column)];
}
