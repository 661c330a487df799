namespace AgeDsl.Core;

/// <summary>A finished fit's estimates and their uncertainty.</summary>
internal sealed class FitSummary
{
    // An age that holds less than this part of a fish is on its bound of 0.
    private const double NoFish = 1e-3;

    private readonly bool[] isHeld;
    private readonly System.Collections.Concurrent.ConcurrentDictionary<(int Reader, string Name, LowerTail? Below), CurveErrorModel> estimated = [];

    public FitSummary(ReaderFit fit)
    {
        (Design, Model, Estimates) = (fit.Design, fit.Model, fit.Estimates);
        int size = Estimates.Length;
        double[] hessian = new double[size * size];
        if (double.IsFinite(fit.Best.Value))
        {
            fit.Likelihood.Differentiate(new double[size], hessian);
        }

        isHeld = [.. Estimates.Select((estimate, index) => estimate <= fit.Likelihood.Lower[index] || estimate >= fit.Likelihood.Upper[index])];
        foreach (AgeMixture group in fit.Table.Groups)
        {
            for (int share = group.FirstShare; share < group.FirstShare + group.ShareCount; share++)
            {
                isHeld[share] = Estimates[share] * group.Fish < NoFish;
            }
        }

        Covariance = Covariance.Of(hessian, isHeld, flatEigenvalue: 1e-9);
    }

    public ReaderDesign Design { get; }

    public BoundModel Model { get; }

    public double[] Estimates { get; }

    public Covariance Covariance { get; }

    public static FittedReaders Describe(ReaderFit fit, int starts)
    {
        var summary = new FitSummary(fit);
        int[] ages = (fit.Design.Data.Ages is null ? fit.Design.TrueAges : fit.Design.TrueAges with { First = 0 }).ToArray();
        var result = new FittedReaders
        {
            Converged = fit.Best.IsConverged && !summary.Covariance.IsSaddle,
            NegativeLogLikelihood = fit.NegativeLogLikelihood,
            Objective = fit.Best.Value,
            ParameterCount = fit.ParameterCount,
            Aic = fit.Criterion(InformationCriterion.Aic),
            Bic = fit.Criterion(InformationCriterion.Bic),
            StartsAtBest = fit.StartsAtBest,
            Parameters = fit.Model.Unknowns.Index().ToDictionary(each => each.Item.Name, each => summary.EstimateOf(each.Index)),
            Ages = ages,
            Readers = fit.Design.Data.Readers.Zip(fit.Model.Readers).ToDictionary(each => each.First, each => summary.CurvesOf(each.Second, ages)),
            TrueAgeShares = fit.Table.Groups.ToDictionary(
                group => group.Name, IReadOnlyList<double> (group) => [.. new double[ages.Length - fit.Design.TrueAges.Count], .. group.Proportions()]),
            Warnings = [],
            Summary = summary,
        };
        return result with { Warnings = [.. ReaderWarnings.OfFit(fit, result, starts)] };
    }

    /// <summary>One reader as an error model, at the estimates or at other values of the parameters.</summary>
    public CurveErrorModel ErrorModel(int reader, string name, LowerTail? below = null, double[]? parameters = null) =>
        parameters is null ? estimated.GetOrAdd((reader, name, below), _ => ErrorModel(reader, name, below, Estimates))
        : Model.Readers[reader] is { } bound ? new()
        {
            Name = name,
            Mean = bound.Mean.At(parameters),
            Sd = bound.Sd.At(parameters),
            Distribution = bound.Distribution,
            Cells = bound.Cells,
            Below = below ?? bound.Below,
        }
        : new() { Name = name, Sd = Curve.Constant(0) };

    /// <summary>Parameters from the normal approximation to their sampling distribution, kept within their bounds.</summary>
    public double[] Draw(ref RandomStream random) =>
        [.. Covariance.Draw(ref random).Zip(Estimates, Model.Unknowns).Select(each => Math.Clamp(each.First + each.Second, each.Third.Min, each.Third.Max))];

    private ParameterEstimate EstimateOf(int index) => new(Estimates[index], isHeld[index] ? null : Covariance.StandardError(index), isHeld[index]);

    private ReaderCurves CurvesOf(BoundReader? reader, int[] ages)
    {
        if (reader is null)
        {
            return new ReaderCurves([.. ages.Select(age => (double)age)], [.. ages.Select(_ => (double?)0)],
                new double[ages.Length], [.. ages.Select(_ => (double?)0)]);
        }

        (double[] Values, double?[] Errors) Tabulate(BoundCurve curve)
        {
            var table = new CurveTable(curve, [.. ages.Select(age => (double)age)]);
            table.Evaluate(Estimates);
            table.Differentiate();
            return (table.Values, [.. ages.Select((_, age) => Covariance.StandardError(curve.Parameters, table.Slopes(age)))]);
        }

        ((double[] means, double?[] meanErrors), (double[] sds, double?[] sdErrors)) = (Tabulate(reader.Mean), Tabulate(reader.Sd));
        return new ReaderCurves(means, meanErrors, sds, sdErrors);
    }
}
