namespace AgeDsl.Reports;

/// <summary>A result that differs between two runs.</summary>
internal sealed record Movement(Figure Before, Figure After)
{
    // In the order in which a manager would ask for them.
    private static readonly string[] AdviceEndings =
    [
        ".advice.catch_limit", ".advice.change_percent", ".catch_limit.error.median", ".f_max.at_mean", ".f_max",
        ".f_01", ".best_first_capture.at_mean", ".best_first_capture", ".advice.f40", ".advice.b40",
        ".yield_lost_percent",
    ];

    /// <summary>Its place among the kinds of advice; negative for any other result.</summary>
    public int AdviceRank => After.IsSimulated && After.Path.Split('.') is [.., "harvest", "f_max" or "best_first_capture"]
        ? -1
        : Array.FindIndex(AdviceEndings, ending => After.Path.EndsWith(ending, StringComparison.Ordinal));

    /// <summary>The change as a share of the larger size, or in points of 100 for a percentage. A word that changed counts most.</summary>
    public double Size => (Before.Value, After.Value) is ({ } before, { } after)
        ? Math.Abs(after - before) / (IsPercentage ? 100 : Math.Max(Math.Abs(before), Math.Abs(after)))
        : double.MaxValue;

    /// <summary>The change in standard errors of the difference of two independent runs. Runs that share a seed are closer than that.</summary>
    public double? Errors => (After.Value - Before.Value, Before.MonteCarloError, After.MonteCarloError) is ({ } change, { } one, { } other)
        ? Math.Abs(change) / double.Hypot(one, other)
        : null;

    public bool IsNoise => Errors <= 2;

    private bool IsPercentage => After.Path.EndsWith("_percent", StringComparison.Ordinal)
        || (After.IsSimulated && After.Path.Split('.') is [.., "error", _] or [.., "linf" or "k" or "t0" or "survival", "low" or "high"]);

    /// <summary>The result, both values, the change, and the verdict on noise.</summary>
    public string[] Row()
    {
        // As many digits as it takes to show the change.
        int digits = Enumerable.Range(3, 5).FirstOrDefault(count => Number(Before.Value, count).Text != Number(After.Value, count).Text, 3);
        string Shown(Figure figure) =>
            figure.Value is not { } value ? figure.Text : double.IsInteger(value) ? Fixed(value, 0).Text : Number(value, digits).Text;
        string change = (Before.Value, After.Value) is not ({ } before, { } after) ? ""
            : IsPercentage ? $"{Signed(Number(after - before, 2))} points"
            : before == 0 ? Signed(Number(after, 2)).Text
            : $"{Signed(Number(100 * (after - before) / Math.Abs(before), 2))}%";
        string noise = !After.IsSimulated ? "yes: it has none" : Errors is { } errors ? $"{(IsNoise ? "no" : "yes")}: {Fixed(errors, 1)} SE" : "not known";
        return [After.Path, Shown(Before), Shown(After), change, noise];
    }
}
