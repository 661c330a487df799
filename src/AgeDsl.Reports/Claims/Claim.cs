namespace AgeDsl.Reports;

/// <summary>A conclusion, with every expectation of the scenario that tests it.</summary>
internal sealed record Claim(string Text, IReadOnlyList<Check> Checks)
{
    public bool Holds => Checks.All(check => check.Outcome.IsMet);

    public string Verdict
    {
        get
        {
            if (Holds)
            {
                return "Holds";
            }

            return Checks.Any(check => check.Outcome.IsMet) ? "Holds only in part" : "Does not hold";
        }
    }

    /// <summary>What was found, and then why it falls short.</summary>
    public string Evidence
    {
        get
        {
            IEnumerable<Check> missed = Checks.Where(check => !check.Outcome.IsMet);
            IEnumerable<string> reasons = missed.Select(check => AsSentence(check.Outcome.KnownDifference ?? "no reason is stated"));
            return string.Join(' ', Checks.Select(check => AsSentence(check.Evidence)).Concat(reasons.Distinct()));
        }
    }

    public static IReadOnlyList<Claim> AllOf(IEnumerable<Section> sections)
    {
        IEnumerable<Check> checks = sections.SelectMany(section => section.Checks).Where(check => check.Outcome.Claim is not null);
        return [.. checks.GroupBy(check => check.Outcome.Claim!, (text, alike) => new Claim(text, [.. alike]))];
    }

    // A symbol such as t0 or p keeps its case.
    private static string AsSentence(string text)
    {
        bool startsWithWord = text is [_, var second, ..] && char.IsLetter(second);
        return (startsWithWord ? Capitalised(text) : text).TrimEnd('.') + ".";
    }
}
