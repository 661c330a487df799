using MathNet.Numerics.LinearAlgebra;

namespace AgeDsl.Core;

/// <summary>Says where the figures of a life-history analysis should not be taken at face value.</summary>
internal static class LifeHistoryWarnings
{
    private const double LargestLinfCv = 0.2;
    private const double LeastShareOfLinfReached = 0.7;

    public static IEnumerable<string> Of(
        LifeHistoryStudy study, LifeHistoryReference reference, LifeHistoryEstimator asAged, IReadOnlyDictionary<string, LifeHistoryCase> cases)
    {
        if (reference is not { Linf: { } linf, K: { } k, T0: { } t0 })
        {
            yield return "The data do not determine Linf: no von Bertalanffy curve fits, because there are fewer than three ages or the lengths do not level off. "
                + "Bias in growth and yield cannot be given.";
        }
        else if (WeakLinf(new VonBertalanffy(linf, k, t0), study, reference, asAged) is { } reason)
        {
            yield return $"The data do not determine Linf well: {reason}. Treat Linf, K and the yields with care.";
        }

        if (reference.Survival is null)
        {
            yield return "Survival cannot be estimated: there is at most one fish from 'survival_from_age' on, outside any plus group.";
        }

        if (study.Data.Unassigned > 0)
        {
            yield return Invariant(
                $"{study.Data.Unassigned:G6} measured fish lie in length classes where none was aged. They are left out of the age composition.");
        }

        foreach ((string name, LifeHistoryCase result) in cases)
        {
            if (result.FailedGrowthFits > 0)
            {
                yield return Invariant(
                    $"Under '{name}', {result.FailedGrowthFits} of {study.Replicates} growth fits failed. The growth figures describe only the others.");
            }

            if (result.FailedSurvivalEstimates > 0)
            {
                yield return Invariant(
                    $"Under '{name}', {result.FailedSurvivalEstimates} of {study.Replicates} replicates had too few old fish to estimate survival.");
            }

            if (result.Linf.High - result.Linf.Low > 400 * LargestLinfCv)
            {
                yield return $"Under '{name}' the misread ages do not determine Linf: its interval is so wide that its mean, and the yields at the mean, say little.";
            }
        }
    }

    private static string? WeakLinf(VonBertalanffy growth, LifeHistoryStudy study, LifeHistoryReference reference, LifeHistoryEstimator asAged)
    {
        bool IsOnCurve(int index) => reference.MeanLength[index] is not null && reference.Ages[index] != study.Data.PlusGroup;

        int[] seen = [.. Enumerable.Range(0, reference.Ages.Count).Where(IsOnCurve)];
        double reached = growth.LengthAt(reference.Ages[seen[^1]]) / growth.Linf;
        if (reached < LeastShareOfLinfReached)
        {
            return Invariant($"the oldest fish have reached only {100 * reached:F0}% of it");
        }

        if (seen.Length == 3)
        {
            return "three ages fit any curve of three parameters exactly";
        }

        double RootWeight(int index) => study.GrowthFit == GrowthFit.Individuals ? Math.Sqrt(asAged.Totals[index].Aged) : 1;
        double Residual(int index) => RootWeight(index) * (asAged.MeanLength(index) - growth.LengthAt(reference.Ages[index]));

        // The derivatives of length in Linf, K and t0.
        IEnumerable<double> Slopes(int index)
        {
            double years = reference.Ages[index] - growth.T0;
            double left = Math.Exp(-growth.K * years);
            double[] slopes = [1 - left, growth.Linf * years * left, -growth.Linf * growth.K * left];
            return slopes.Select(slope => slope * RootWeight(index));
        }

        Matrix<double> slopes = Matrix<double>.Build.DenseOfRows(seen.Select(Slopes));
        double variance = seen.Sum(index => Math.Pow(Residual(index), 2)) / (seen.Length - 3);
        double cv = Math.Sqrt(variance * slopes.TransposeThisAndMultiply(slopes).Inverse()[0, 0]) / growth.Linf;
        return cv > LargestLinfCv ? Invariant($"its standard error is {100 * cv:F0}% of its value") : null;
    }
}
