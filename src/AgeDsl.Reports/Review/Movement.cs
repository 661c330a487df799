namespace AgeDsl.Reports;

/// <summary>A result that differs between two runs.</summary>
internal sealed record Movement(Figure Before, Figure After)
{
    // A change in a number smaller than this is weighed as if the number were this large.
    private const double NearZero = 0.1;

    // In the order in which a manager would ask for them.
    private static readonly string[] AdviceEndings =
    [
        ".advice.catch_limit", ".advice.overfishing_limit", ".advice.depletion", ".advice.change_percent",
        ".performance.risk.mean", ".performance.catch.mean", ".catch_limit.error.median", ".f_max.at_mean", ".f_max",
        ".f_01", ".best_first_capture.at_mean", ".best_first_capture", ".advice.f40", ".advice.b40",
        ".yield_lost_percent",
    ];

    private static readonly string[] HeadlineKeys =
        ["selected", "converged", "fish", "cv", "ape", "percent_agreement", "apparent_mortality", "objective"];

    /// <summary>Its place among the kinds of advice; negative for any other result.</summary>
    public int AdviceRank => AdviceRankOf(After);

    /// <summary>Whether a report would give it among its findings.</summary>
    public bool IsHeadline => After.Path.Split('.') switch
    {
        [.., "series", "ssb", _] => true,
        [_, var key] => HeadlineKeys.Contains(key),
        [_, "cases", _, var key] => HeadlineKeys.Contains(key),
        _ => false,
    };

    /// <summary>The change as a share of the figure's size, or in points of 100 for a percentage. A word that changed counts most.</summary>
    public double Size
    {
        get
        {
            if (Before.Value is not { } before || After.Value is not { } after)
            {
                return double.MaxValue;
            }

            double larger = Math.Max(Math.Abs(before), Math.Abs(after));
            double scale = Math.Max(larger, Math.Max(NearZero, 10 * After.StandardError));
            return Math.Abs(after - before) / (IsPercentage ? 100 : scale);
        }
    }

    /// <summary>The change in standard errors of the difference of two independent runs. Runs that share a seed are closer than that.</summary>
    public double? Errors => Before.MonteCarloError is { } one && After.MonteCarloError is { } other
        ? Math.Abs(After.Value - Before.Value ?? 0) / double.Hypot(one, other)
        : null;

    public bool IsNoise => Errors <= 2;

    private bool IsPercentage
    {
        get
        {
            bool isRelativeError = After.Path.Split('.') is [.., "error", _] or [.., "linf" or "k" or "t0" or "survival", "low" or "high"];
            return After.Path.EndsWith("_percent", StringComparison.Ordinal) || (After.IsSimulated && isRelativeError);
        }
    }

    public static int AdviceRankOf(Figure figure)
    {
        // A simulated case gives these again, as the optimum at the mean.
        bool isRepeated = figure.IsSimulated && figure.Path.Split('.') is [.., "harvest", "f_max" or "best_first_capture"];
        return isRepeated ? -1 : Array.FindIndex(AdviceEndings, ending => figure.Path.EndsWith(ending, StringComparison.Ordinal));
    }

    public static string Shown(Figure figure, int digits = 3) => figure.Value switch
    {
        null => figure.Text,
        { } value when double.IsInteger(value) => Fixed(value, 0).Text,
        { } value => Number(value, digits).Text,
    };

    /// <summary>The result, both values, the change, and the verdict on noise.</summary>
    public string[] Row()
    {
        // As many digits as it takes to show the change.
        int digits = Enumerable.Range(3, 5).FirstOrDefault(count => Shown(Before, count) != Shown(After, count), 3);
        return [After.Path, Shown(Before, digits), Shown(After, digits), Change(), Noise()];
    }

    private string Change()
    {
        if (Before.Value is not { } before || After.Value is not { } after)
        {
            return "";
        }

        string difference = Signed(Number(after - before, 2)).Text;
        if (IsPercentage)
        {
            return $"{difference} points";
        }

        // A percentage of a number near 0 says nothing.
        bool isNearZero = before * after <= 0 || Math.Abs(before) < 0.2 * Math.Abs(after) || Math.Abs(before) < 2 * Before.StandardError;
        return isNearZero ? difference : $"{Signed(Number(100 * (after - before) / Math.Abs(before), 2))}%";
    }

    private string Noise()
    {
        if (!After.IsSimulated)
        {
            return "yes: it has none";
        }

        return Errors is { } errors ? $"{(IsNoise ? "no" : "yes")}: {Fixed(errors, 1)} SE" : "not known";
    }
}
