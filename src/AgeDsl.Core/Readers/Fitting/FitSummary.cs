using System.Collections.Concurrent;

namespace AgeDsl.Core;

/// <summary>A finished fit's estimates and their uncertainty.</summary>
/// <param name="isHeld">Whether each parameter is on a bound.</param>
internal sealed class FitSummary(ReaderDesign design, BoundModel model, double[] estimates, bool[] isHeld, Covariance covariance)
{
    // An age that holds less than this part of a fish is on its bound of 0.
    private const double NoFish = 1e-3;
    private const double FlatEigenvalue = 1e-9;

    private readonly ConcurrentDictionary<(int Reader, string Name, LowerTail? Below), CurveErrorModel> estimated = [];

    public ReaderDesign Design => design;

    public BoundModel Model => model;

    public double[] Estimates => estimates;

    public Covariance Covariance => covariance;

    public static FittedReaders Describe(ReaderFit fit)
    {
        FitSummary summary = Of(fit);
        AgeRange trueAges = fit.Design.TrueAges;
        int[] ages = (fit.Design.Data.Ages is null ? trueAges : trueAges with { First = 0 }).ToArray();
        IReadOnlyList<double> SharesOf(AgeMixture group) => [.. new double[ages.Length - trueAges.Count], .. group.Proportions()];

        var result = new FittedReaders
        {
            Converged = fit.Best.IsConverged && !summary.Covariance.IsSaddle,
            NegativeLogLikelihood = fit.NegativeLogLikelihood,
            Objective = fit.Best.Value,
            ParameterCount = fit.ParameterCount,
            Aic = fit.Criterion(InformationCriterion.Aic),
            Bic = fit.Criterion(InformationCriterion.Bic),
            StartsAtBest = fit.StartsAtBest,
            Parameters = summary.Parameters(),
            Ages = ages,
            Readers = fit.Design.Data.Readers.Zip(fit.Model.Readers.Select(reader => summary.CurvesOf(reader, ages))).ToDictionary(),
            TrueAgeShares = fit.Table.Groups.ToDictionary(group => group.Name, SharesOf),
            Warnings = [],
            Summary = summary,
        };
        string? flaw = double.IsFinite(result.Objective) ? new ReaderFlaws(fit, result).Find() : null;
        return result with { Flaw = flaw, Warnings = [.. ReaderWarnings.OfFit(fit, result)] };
    }

    /// <summary>One reader as an error model, at the estimates or at other values of the parameters.</summary>
    public CurveErrorModel ErrorModel(int reader, string name, LowerTail? below = null, double[]? parameters = null)
    {
        if (parameters is null)
        {
            return estimated.GetOrAdd((reader, name, below), _ => ErrorModel(reader, name, below, estimates));
        }

        if (model.Readers[reader] is not { } bound)
        {
            return new CurveErrorModel { Name = name, Sd = Curve.Constant(0) };
        }

        return new CurveErrorModel
        {
            Name = name,
            Mean = bound.Mean.At(parameters),
            Sd = bound.Sd.At(parameters),
            Distribution = bound.Distribution,
            Cells = bound.Cells,
            Below = below ?? bound.Below,
            Exact = bound.Scale == ReadingScale.WholeAges ? model.Exact.ValueAt(parameters) : 0,
        };
    }

    /// <summary>Parameters from the normal approximation to their sampling distribution, kept within their bounds.</summary>
    public double[] Draw(ref RandomStream random)
    {
        double[] deviation = covariance.Draw(ref random);
        return [.. model.Unknowns.Select((unknown, index) => Math.Clamp(estimates[index] + deviation[index], unknown.Min, unknown.Max))];
    }

    public static FitSummary Of(ReaderFit fit)
    {
        int size = fit.Estimates.Length;
        double[] hessian = new double[size * size];
        if (double.IsFinite(fit.Best.Value))
        {
            fit.Likelihood.Differentiate(new double[size], hessian);
        }

        bool[] isHeld = OnBounds(fit);
        return new FitSummary(fit.Design, fit.Model, fit.Estimates, isHeld, Covariance.Of(hessian, isHeld, FlatEigenvalue));
    }

    private static bool[] OnBounds(ReaderFit fit)
    {
        bool IsOnBound(double estimate, int index) => estimate <= fit.Likelihood.Lower[index] || estimate >= fit.Likelihood.Upper[index];

        bool[] isHeld = [.. fit.Estimates.Select(IsOnBound)];
        foreach (AgeMixture group in fit.Table.Groups)
        {
            for (int share = group.FirstShare; share < group.FirstShare + group.ShareCount; share++)
            {
                isHeld[share] = fit.Estimates[share] * group.Fish < NoFish;
            }
        }

        return isHeld;
    }

    public Dictionary<string, ParameterEstimate> Parameters() =>
        model.Unknowns.Index().ToDictionary(each => each.Item.Name, each => EstimateOf(each.Index));

    private ParameterEstimate EstimateOf(int index) => new(estimates[index], isHeld[index] ? null : covariance.StandardError(index), isHeld[index]);

    private ReaderCurves CurvesOf(BoundReader? reader, int[] ages)
    {
        double[] trueAges = [.. ages.Select(age => (double)age)];
        if (reader is null)
        {
            double?[] noErrors = [.. Enumerable.Repeat<double?>(0, ages.Length)];
            return new ReaderCurves(trueAges, noErrors, new double[ages.Length], noErrors);
        }

        (double[] means, double?[] meanErrors) = Tabulate(reader.Mean, trueAges);
        (double[] sds, double?[] sdErrors) = Tabulate(reader.Sd, trueAges);
        return new ReaderCurves(means, meanErrors, sds, sdErrors);
    }

    private (double[] Values, double?[] Errors) Tabulate(BoundCurve curve, double[] ages)
    {
        var table = CurveTable.Of(curve, ages);
        table.Evaluate(estimates);
        table.Differentiate();
        return (table.Values, [.. ages.Select((_, age) => covariance.StandardError(curve.Parameters, table.Slopes(age)))]);
    }
}
