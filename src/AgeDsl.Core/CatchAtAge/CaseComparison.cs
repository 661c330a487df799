using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>A fit, and its log catch limit under draws that every case shares.</summary>
/// <param name="UnderNewData">The change under each new sample of the data.</param>
/// <param name="UnderErrorModels">The value under each draw of its fitted error models; 0 if it has none.</param>
internal sealed record CaseDraws(AssessmentCase Fit, double[] UnderNewData, double[] UnderErrorModels);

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
        one.Converged && other.Converged && one.DataAndWeights.SequenceEqual(other.DataAndWeights);

    private static double? AboveBest(AssessmentCase fit, IReadOnlyList<CaseDraws> cases)
    {
        double[] objectives = [.. cases.Where(other => AreComparable(fit, other.Fit)).Select(other => other.Fit.Objective)];
        return objectives.Length > 1 ? fit.Objective - objectives.Min() : null;
    }

    private static CatchAdvice WithChange(CaseDraws own, CaseDraws baseline)
    {
        double ratio = own.Fit.Advice.CatchLimit / baseline.Fit.Advice.CatchLimit;
        CatchAdvice advice = own.Fit.Advice with { ChangePercent = Percent(ratio) };
        bool hasErrors = own.Fit.Advice.Low > 0 && baseline.Fit.Advice.Low > 0;
        if (ReferenceEquals(own, baseline) || !hasErrors || !AreComparable(own.Fit, baseline.Fit))
        {
            return advice;
        }

        double fromData = SdOfDifference(own.UnderNewData, baseline.UnderNewData);
        double fromErrorModels = SdOfDifference(own.UnderErrorModels, baseline.UnderErrorModels);
        double reach = Math.Exp(NormalPoints.Of95 * double.Hypot(fromData, fromErrorModels));
        return advice with { ChangeLowPercent = Percent(ratio / reach), ChangeHighPercent = Percent(ratio * reach) };
    }

    private static double Percent(double ratio) => 100 * (ratio - 1);

    private static double SdOfDifference(double[] one, double[] other) =>
        one.Zip(other, (first, second) => first - second).Where(double.IsFinite).StandardDeviation();
}
