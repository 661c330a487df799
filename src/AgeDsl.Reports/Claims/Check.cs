namespace AgeDsl.Reports;

/// <summary>One judged expectation, in words.</summary>
internal sealed class Check(ExpectationOutcome outcome, ResultNames names)
{
    public ExpectationOutcome Outcome => outcome;

    public string Subject => outcome.Label ?? names.Of(outcome.Path);

    /// <summary>"0.633", or "above 0 and below 10".</summary>
    public string Expected => outcome.Expected ?? Bounds(names.Of);

    public string Verdict => outcome switch
    {
        { IsMet: true, Expected: null } => "holds",
        { IsMet: true } => "matches",
        { Fails: true } => "FAILS",
        _ => $"known difference: {outcome.KnownDifference}",
    };

    /// <summary>It names paths, so that the entry can be found in the scenario.</summary>
    public string Warning => outcome.Expected is null
        ? $"{outcome.Path} is {outcome.Obtained}, but it is expected to be {Bounds(path => path)}."
        : $"{outcome.Path} is {outcome.Obtained}, but {outcome.Expected} is expected (tolerance {outcome.Tolerance}).";

    /// <summary>"F max is 0.712, above 0.638".</summary>
    public string Evidence
    {
        get
        {
            string link = outcome.IsMet ? "" : "not ";
            string comparison = outcome.Expected is null ? link + Bounds(nameOf: null) : $"against {outcome.Expected}";
            return $"{Subject} is {outcome.Obtained}, {comparison}.";
        }
    }

    private string Bounds(Func<string, string>? nameOf)
    {
        string? Side(string word, Bound? bound) => bound switch
        {
            null => null,
            { Path: null, Value: { } stated and > -1000 and < 1000 } => $"{word} {Exact(stated)}",
            { Path: null } => $"{word} {Number(bound.Value)}",
            _ when nameOf is null => $"{word} {Number(bound.Value)}",
            _ => $"{word} {Number(bound.Value)} ({nameOf(bound.Path)})",
        };

        string?[] sides = [Side("above", outcome.Above), Side("below", outcome.Below)];
        return string.Join(" and ", sides.OfType<string>());
    }
}
