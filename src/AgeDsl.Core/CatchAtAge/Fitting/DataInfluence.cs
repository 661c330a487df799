namespace AgeDsl.Core;

/// <summary>
/// How a fit's advice would move, to first order, if its catches, indices and compositions were sampled again. The
/// sampling error is split into independent standard normal parts, one for each datum. Two fits to the same data share
/// those parts, so the SD of a difference between them is the root of the summed squares of the differences.
/// </summary>
internal static class DataInfluence
{
    private const double Step = 1e-6;

    /// <param name="advice">For each figure of a <see cref="LogAdvice"/>.</param>
    /// <returns>For each datum, the change from one SD of its part.</returns>
    public static LogAdvice[] Of(ModelFit fit, IReadOnlyList<Observation> observations, FigureCovariances[] advice)
    {
        ModelContext model = fit.Model.Context;
        Term[] slopes = ReverseMode.Gradient(model.Likelihood.Total, [.. model.Likelihood.Data.Select(data => data.Values)]);
        double[][] SlopesNow() => [.. slopes.Select(model.ValuesOf)];

        fit.Model.Objective.Set(fit.Estimates);
        double[][] unmoved = SlopesNow();

        // A datum pulls on a figure by minus the change of its own slope along that figure's covariances.
        double[] Influences(FigureCovariances figure)
        {
            double length = Move(fit, figure);
            double[] Pulls(double[] moved, double[] before) => [.. moved.Zip(before, (after, start) => (start - after) / length)];
            IEnumerable<double[]> pulls = double.IsFinite(length) ? SlopesNow().Zip(unmoved, Pulls) : unmoved.Select(each => Pulls(each, each));
            return [.. pulls.Zip(observations).SelectMany(each => each.Second.Sd is null ? OfShares(each.First, each.Second) : OfSeries(each.First, each.Second))];
        }

        double[][] byFigure = [.. advice.Select(Influences)];
        fit.Model.Objective.Set(fit.Estimates);
        return [.. byFigure[0].Select((limit, datum) => new LogAdvice(limit, byFigure[1][datum], byFigure[2][datum]))];
    }

    /// <returns>The multiple of the covariances by which it moved. NaN if the figure is undefined.</returns>
    private static double Move(ModelFit fit, FigureCovariances figure)
    {
        double length = Step / figure.WithParameters.Concat(figure.WithEffects).Select(Math.Abs).Aggregate(Step, Math.Max);
        if (double.IsNaN(length))
        {
            return length;
        }

        double[] point = [.. fit.Estimates];
        Vectors.AddScaled(point, figure.WithParameters, length);
        fit.Model.Objective.Set(point);
        if (fit.Model.Objective is MarginalObjective marginal)
        {
            double[] effects = [.. marginal.Effects];
            Vectors.AddScaled(effects, figure.WithEffects, length);
            marginal.Displace(effects);
        }

        return length;
    }

    // The part of one datum carries on into those that are correlated with it.
    private static double[] OfSeries(double[] pulls, Observation data)
    {
        double[] influences = new double[pulls.Length];
        double carried = 0;
        for (int row = pulls.Length - 1; row >= 0; row--)
        {
            double sd = data.Sd!.Values[row] * (data.IsLognormal ? data.Observed.Values[row] : 1);
            double correlation = data.Correlations?[row] ?? 0;
            double own = carried + (sd == 0 ? 0 : pulls[row] * sd);
            influences[row] = own * Math.Sqrt(1 - (correlation * correlation));
            carried = own * correlation;
        }

        return influences;
    }

    // The covariance of multinomial shares p is (diag(p) - p p') / n.
    private static IEnumerable<double> OfShares(double[] pulls, Observation data)
    {
        int width = pulls.Length / data.EffectiveSizes.Length;
        foreach ((int row, double size) in data.EffectiveSizes.Index())
        {
            double[] shares = data.Observed.Values[(row * width)..((row + 1) * width)];
            double[] own = [.. shares.Select((share, bin) => share > 0 && size > 0 ? pulls[(row * width) + bin] : 0)];
            double mean = Vectors.Dot(shares, own) / shares.Sum();
            for (int bin = 0; bin < width; bin++)
            {
                yield return shares[bin] > 0 && size > 0 ? (own[bin] - mean) * Math.Sqrt(shares[bin] / size) : 0;
            }
        }
    }
}
