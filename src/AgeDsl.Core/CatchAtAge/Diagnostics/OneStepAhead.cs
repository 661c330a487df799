using MathNet.Numerics;
using MathNet.Numerics.Distributions;

namespace AgeDsl.Core;

/// <summary>One set of data by year, with its one-step-ahead residuals.</summary>
/// <param name="Residuals">For each of its values. NaN where there is none.</param>
internal sealed record DataFit(Observation Data, double[] Residuals);

/// <summary>
/// Residuals that are independent and standard normal if the model is right: each datum against its prediction from
/// those before it (Thygesen et al. 2017; for compositions Trijoulet et al. 2023).
/// </summary>
internal static class OneStepAhead
{
    // Keeps a residual finite where the chance of its datum is lost in rounding.
    private const double LeastChance = 1e-15;

    /// <summary>The model must stand at its estimates.</summary>
    public static DataFit[] Of(BuiltModel model)
    {
        DataFit[] fits = Conditional(model);
        return model.Objective is MarginalObjective marginal ? Filtered(model, marginal, fits) : fits;
    }

    /// <summary>Each bin is binomial among the fish that the bins before it leave. The last is then known, and has none.</summary>
    /// <param name="random">Spreads each residual over the step that a whole count makes.</param>
    public static IEnumerable<double> OfSample(double[] counts, double[] chances, RandomStream random)
    {
        for (int bin = 0; bin < counts.Length; bin++)
        {
            double fish = Vectors.Sum(counts.AsSpan(bin));
            double chance = chances[bin] / Vectors.Sum(chances.AsSpan(bin));
            double uniform = random.NextUniform();
            if (bin == counts.Length - 1 || !(fish > 0 && chance is > 0 and < 1))
            {
                yield return double.NaN;
                continue;
            }

            yield return Quantile(double.Lerp(AtMost(counts[bin] - 1, fish, chance), AtMost(counts[bin], fish, chance), uniform));
        }
    }

    // The binomial distribution function, which the beta function extends to counts that are not whole.
    private static double AtMost(double count, double fish, double chance)
    {
        if (count <= -1 || count >= fish)
        {
            return count <= -1 ? 0 : 1;
        }

        return SpecialFunctions.BetaRegularized(fish - count, count + 1, 1 - chance);
    }

    private static double Quantile(double chance) => Normal.InvCDF(0, 1, Math.Clamp(chance, LeastChance, 1 - LeastChance));

    // Given the random effects, if there are any.
    private static DataFit[] Conditional(BuiltModel model) =>
    [
        .. from each in model.Context.Likelihood.Data.Zip(model.Observations())
           from data in each.Second.ByYear().Select(own => own.OverAllLengths())
           select new DataFit(data, each.First is SeriesData series ? OfSeries(data, series.Errors) : OfComposition(data)),
    ];

    private static double[] OfSeries(Observation data, SeriesErrors errors)
    {
        double Standardised(int row) => data.Residual(row) + (errors.Distribution == SeriesDistribution.MeanLognormal ? data.Sd!.Values[row] / 2 : 0);
        double Of(int row)
        {
            double correlation = data.Correlations?[row] ?? 0;
            double own = Standardised(row) - (correlation == 0 ? 0 : correlation * Standardised(row - 1));
            double residual = own / Math.Sqrt(1 - (correlation * correlation));
            return errors.Freedom is { } freedom && double.IsFinite(residual) ? Quantile(StudentT.CDF(0, 1, freedom, residual)) : residual;
        }

        return [.. Enumerable.Range(0, data.Observed.Values.Length).Select(Of)];
    }

    private static double[] OfComposition(Observation data)
    {
        int width = data.Predicted.Axes[^1].Count;
        IEnumerable<double> OfYear(double size, int row)
        {
            Range cells = (row * width)..((row + 1) * width);
            double[] counts = [.. data.Observed.Values[cells].Select(share => WholeIfNearly(size * share))];
            return OfSample(counts, data.Predicted.Values[cells], new RandomStream((ulong)data.Observed.Values.Length, row));
        }

        return [.. data.EffectiveSizes.SelectMany(OfYear)];
    }

    private static double WholeIfNearly(double count) => Math.Abs(count - Math.Round(count)) < 1e-6 ? Math.Round(count) : count;

    // At their mode the effects have seen all the data. A filter over the linearised model takes that knowledge out.
    private static DataFit[] Filtered(BuiltModel model, MarginalObjective marginal, DataFit[] fits)
    {
        EffectLayout layout = marginal.Layout;
        List<Term> processes = model.Context.Likelihood.Processes;
        Dictionary<double, int[]> byYear = EffectSlopes.ByYear(layout, model.Context.Likelihood.Data.SelectMany(TermsOf));
        double[] years = [.. fits.SelectMany(fit => fit.Data.YearOfEachValue())];
        int[][] sets = [.. years.Select(year => byYear[year]), .. processes.SelectMany(layout.Sparsity.Of)];
        void Read(double[] values) =>
            Conditional(model).SelectMany(fit => fit.Residuals).Concat(processes.SelectMany(model.Context.ValuesOf)).ToArray().CopyTo(values, 0);

        Linearised[] lines = EffectSlopes.Of(marginal, sets, Read);
        double LatestEffect(int line) => sets[line] is [.., var last] ? layout.Years[last] : double.NegativeInfinity;
        (double, bool) Turn(int line) => line < years.Length ? (Math.Max(years[line], LatestEffect(line)), true) : (LatestEffect(line), false);

        int[] order = [.. Enumerable.Range(0, lines.Length).OrderBy(Turn).ThenBy(line => line < years.Length ? years[line] : 0)];
        double[] residuals = SequentialResiduals.Of([.. order.Select(line => lines[line])], layout.Count);
        Array.Sort(order, residuals);
        var rest = new Queue<double>(residuals);
        return [.. fits.Select(fit => fit with { Residuals = [.. fit.Residuals.Select(_ => rest.Dequeue())] })];
    }

    private static Term[] TermsOf(ObservedData data) => data is SeriesData series ? [data.Predicted, series.Sd] : [data.Predicted];
}
