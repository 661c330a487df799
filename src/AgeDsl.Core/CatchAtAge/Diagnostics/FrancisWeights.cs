using MathNet.Numerics.Statistics;

namespace AgeDsl.Core;

/// <summary>
/// Scales the sample sizes of each composition until its mean ages or lengths scatter as much as those sizes promise
/// (Francis 2011, method TA1.8).
/// </summary>
internal static class FrancisWeights
{
    public const int MostRounds = 12;

    private const double Settled = 0.01;
    private const int FewestYears = 3;

    /// <returns>The fit under the last weights, and whether they had settled.</returns>
    public static (ModelFit Fit, bool HaveSettled) Iterate(ModelFit first)
    {
        BuiltModel model = first.Model;
        FittedPoint point = first.Point;
        for (int round = 0; round < MostRounds && first.IsConverged; round++)
        {
            model.Objective.Set(point.Coordinates.AsSpan(0, model.Objective.Size));
            Dictionary<string, double> changes = Changes(model);
            if (round > 0 && changes.Values.All(change => Math.Abs(change - 1) < Settled))
            {
                return (Under(model.Context.Setting.SizeFactors, first), true);
            }

            ModelSetting setting = model.Context.Setting;
            var factors = changes.ToDictionary(each => each.Key, each => each.Value * setting.SizeFactors.GetValueOrDefault(each.Key, 1));
            model = first.Model.Like(setting with { SizeFactors = factors });
            point = new FittedPoint(model.Objective.AllSlots, [.. Refit.Of(model, point).Point]);
        }

        return first.IsConverged ? (Under(model.Context.Setting.SizeFactors, first), false) : (first, true);
    }

    /// <summary>Takes each start of a fit on from where it ended, under these weights.</summary>
    public static ModelFit Under(IReadOnlyDictionary<string, double> factors, ModelFit fit)
    {
        var model = BuiltModel.Of(fit.Model.Context.Setting with { SizeFactors = factors });
        return new ModelFit(model).Finish([.. fit.Descents.Select(descent => Refit.Of(model, new FittedPoint(model.Objective.AllSlots, [.. descent.Point])))]);
    }

    /// <summary>1 over the variance of the standardised residuals of the yearly means. NaN for too few years.</summary>
    public static double Factor(Observation data)
    {
        double[] bins = data.Layout is { Bins: { } own } layout ? [.. layout.Sexes.SelectMany(_ => own.Values)] : data.Predicted.Axes[^1].Values;
        var samples = data.Labels().Select((label, row) => (label.Year, Miss: MissOf(data, bins, row))).Where(sample => sample.Miss.Variance > 0);
        var years = samples.GroupBy(sample => sample.Year, sample => sample.Miss);
        double[] residuals = [.. years.Select(year => year.Sum(miss => miss.Sum) / Math.Sqrt(year.Sum(miss => miss.Variance)))];
        return residuals.Length < FewestYears ? double.NaN : 1 / residuals.Variance();
    }

    // A Dirichlet-multinomial finds its own weight.
    private static Dictionary<string, double> Changes(BuiltModel model) => model.Context.Likelihood.Data
        .Zip(model.Observations())
        .Where(each => each.First is CompositionData data && data.EffectiveSizes == data.Sizes)
        .Select(each => (each.First.Name, Factor: Factor(each.Second)))
        .Where(each => double.IsFinite(each.Factor))
        .ToDictionary();

    // How far the summed ages of one sample's fish are from their prediction, and the variance of that sum.
    private static (double Sum, double Variance) MissOf(Observation data, double[] bins, int row)
    {
        ReadOnlySpan<double> observed = data.Observed.Values.AsSpan(row * bins.Length, bins.Length);
        ReadOnlySpan<double> predicted = data.Predicted.Values.AsSpan(row * bins.Length, bins.Length);
        double mean = Vectors.Dot(predicted, bins) / Vectors.Sum(predicted);
        double variance = Vectors.Dot(predicted, [.. bins.Select(bin => Math.Pow(bin - mean, 2))]) / Vectors.Sum(predicted);
        double size = data.Observed.Sizes[row];
        return (size * ((Vectors.Dot(observed, bins) / Vectors.Sum(observed)) - mean), size * variance);
    }
}
