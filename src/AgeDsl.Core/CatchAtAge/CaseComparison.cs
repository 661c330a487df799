using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>A fit, and its advice under draws that every case shares.</summary>
/// <param name="UnderNewData">The change from each independent part of the sampling error.</param>
/// <param name="UnderErrorModels">The value under each draw of its fitted error models; 0 if it has none.</param>
internal sealed record CaseDraws(AssessmentCase Fit, LogAdvice[] UnderNewData, LogAdvice[] UnderErrorModels);

/// <summary>Sets each case of an assessment against the first, and against the one that fits best.</summary>
internal static class CaseComparison
{
    /// <summary>A case whose objective is higher than another's by this much is not a rival explanation of the data.</summary>
    public const double FarWorse = 100;

    public static IEnumerable<AssessmentCase> Of(IReadOnlyList<CaseDraws> cases)
    {
        foreach (CaseDraws each in cases)
        {
            yield return each.Fit with { AboveBest = AboveBest(each.Fit, cases), Advice = WithChange(each, cases[0]) };
        }
    }

    public static bool AreComparable(AssessmentCase one, AssessmentCase other) =>
        HaveSameData(one, other) && (ReferenceEquals(one, other) || (one.FrancisWeights ?? other.FrancisWeights) is null);

    // Weights that a case has found for itself change its objective, but not its data.
    private static bool HaveSameData(AssessmentCase one, AssessmentCase other) =>
        one.Converged && other.Converged && one.DataAndWeights.SequenceEqual(other.DataAndWeights);

    private static double? AboveBest(AssessmentCase fit, IReadOnlyList<CaseDraws> cases)
    {
        double[] objectives = [.. cases.Where(other => AreComparable(fit, other.Fit)).Select(other => other.Fit.Objective)];
        return objectives.Length > 1 ? fit.Objective - objectives.Min() : null;
    }

    private static CatchAdvice WithChange(CaseDraws own, CaseDraws baseline)
    {
        Change? ChangeIn(Func<CatchAdvice, double?> figure, Func<LogAdvice, double> drawn)
        {
            double reach = Reach(own, baseline, drawn);
            return figure(own.Fit.Advice) / figure(baseline.Fit.Advice) is { } ratio
                ? new Change(Percent(ratio), PercentIfKnown(ratio / reach), PercentIfKnown(ratio * reach))
                : null;
        }

        Change limit = ChangeIn(advice => advice.CatchLimit, drawn => drawn.CatchLimit)!;
        return own.Fit.Advice with
        {
            ChangePercent = limit.Percent,
            ChangeLowPercent = limit.LowPercent,
            ChangeHighPercent = limit.HighPercent,
            OverfishingLimitChange = ChangeIn(advice => advice.OverfishingLimit, drawn => drawn.OverfishingLimit),
            DepletionChange = ChangeIn(advice => advice.Depletion, drawn => drawn.Depletion),
        };
    }

    // The factor by which a 95% interval reaches to each side of a ratio. NaN if there is none.
    private static double Reach(CaseDraws own, CaseDraws baseline, Func<LogAdvice, double> figure)
    {
        IEnumerable<double> Differences(LogAdvice[] one, LogAdvice[] other) => one.Zip(other, (first, second) => figure(first) - figure(second));

        bool hasErrors = own.Fit.Advice.Low > 0 && baseline.Fit.Advice.Low > 0;
        if (ReferenceEquals(own, baseline) || !hasErrors || !HaveSameData(own.Fit, baseline.Fit))
        {
            return double.NaN;
        }

        double fromData = Math.Sqrt(Differences(own.UnderNewData, baseline.UnderNewData).Sum(part => part * part));
        double fromErrorModels = Differences(own.UnderErrorModels, baseline.UnderErrorModels).Where(double.IsFinite).StandardDeviation();
        return Math.Exp(NormalPoints.Of95 * double.Hypot(fromData, fromErrorModels));
    }

    private static double Percent(double ratio) => 100 * (ratio - 1);

    private static double? PercentIfKnown(double ratio) => double.IsNaN(ratio) ? null : Percent(ratio);
}
