namespace AgeDsl.Reports;

/// <summary>What each case does to the status of a stock with a forecast, and to its overfishing limit.</summary>
internal sealed class StatusFindings(NamedFit[] cases, Unit biomass)
{
    private NamedFit Baseline => cases[0];

    public IEnumerable<string> All()
    {
        if (!Baseline.HasEstimates || Baseline.Advice.OverfishingLimit is null)
        {
            return [];
        }

        return [.. cases.Skip(1).Where(each => each.HasEstimates).Select(Compared), OfBaseline()];
    }

    /// <summary>What each case does to the last spawning biomass and Fbar.</summary>
    public IEnumerable<string> OfLastYear()
    {
        StockSeries first = Baseline.Fit.Series;
        static string Changed(double own, double before) => $"{Signed(100 * ((own / before) - 1), 1)}%";
        string Of(NamedFit each, StockSeries own) =>
            $"Under {each.Quoted} spawning biomass in {own.Year[^1]} changes by {Changed(own.Ssb[^1], first.Ssb[^1])}, to {biomass.Amount(Number(own.Ssb[^1]))}. "
            + $"Fbar changes by {Changed(own.Fbar[^1], first.Fbar[^1])}, from {Number(first.Fbar[^1])} to {Number(own.Fbar[^1])}.";

        return cases.Skip(1).Where(each => each.HasEstimates && Baseline.HasEstimates).Select(each => Of(each, each.Fit.Series));
    }

    private static string InWords(Change change) =>
        $"{Signed(change.Percent, 1)}%{Intervals.Of(Signed(change.LowPercent, 1), Signed(change.HighPercent, 1), "%")}";

    private static string Status(NamedFit each) => $"{Fixed(100 * each.Advice.Depletion, 1)}%";

    private string Limit(NamedFit each) => biomass.Amount(Number(each.Advice.OverfishingLimit));

    // To drop the ageing error often fits far worse, and is still the question that was asked.
    private string Compared(NamedFit each)
    {
        CatchAdvice advice = each.Advice;
        string limit = $"Under {each.Quoted} the overfishing limit changes by {InWords(advice.OverfishingLimitChange!)}, "
            + $"from {Limit(Baseline)} to {Limit(each)}.";
        string status = $"Spawning biomass goes from {Status(Baseline)} to {Status(each)} of the unfished level, "
            + $"a change of {InWords(advice.DepletionChange!)}.";
        string doubt = each.Fit.FarWorse
            ? $" This case fits far worse than the best, by {Fixed(each.Fit.AboveBest, 0)}. It shows what its assumption does, and is no rival estimate."
            : "";
        return $"{limit} {status}{doubt}";
    }

    private string OfBaseline()
    {
        CatchAdvice advice = Baseline.Advice;
        var status = Spread.Lognormal(0, 100 * advice.Depletion!.Value, (advice.DepletionSe / advice.Depletion) ?? double.NaN);
        var limit = Spread.Lognormal(0, advice.OverfishingLimit!.Value, (advice.OverfishingLimitSe / advice.OverfishingLimit) ?? double.NaN);
        string statusInterval = Intervals.Of(Fixed(status.Low, 1), Fixed(status.High, 1), "%");
        return $"Under {Baseline.Quoted} spawning biomass in {advice.Year} is {Status(Baseline)} of the unfished level{statusInterval}, "
            + $"and the overfishing limit is {Limit(Baseline)}{Intervals.Of(Number(limit.Low), Number(limit.High))}.";
    }
}

internal static class Intervals
{
    /// <summary>" (95% interval 3 to 5)", or nothing if there is none.</summary>
    public static string Of(Cell low, Cell high, string unit = "") =>
        double.IsFinite(high.Value ?? double.NaN) ? $" (95% interval {low}{unit} to {high}{unit})" : "";
}
