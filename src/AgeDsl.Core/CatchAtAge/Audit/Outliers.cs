namespace AgeDsl.Core;

/// <summary>Names the observations that a fit misses by far more than their stated error allows.</summary>
internal static class Outliers
{
    private const int MostNamed = 3;

    // In SDs. Of a few hundred normal residuals, hardly one passes 4.
    private const double Gross = 4;

    // Compositions scatter more than a multinomial, so a share must also miss by much in itself.
    private const double GrossInComposition = 6;
    private const double GrossShare = 0.2;

    // One stray fish in a tiny sample is no fault.
    private const double GrossFish = 2;

    public static IEnumerable<string> Of(IEnumerable<Observation> observations)
    {
        foreach (Observation data in observations.SelectMany(each => each.ByYear()))
        {
            Miss[] misses = [.. (data.Sd is null ? InComposition(data) : InSeries(data)).OrderByDescending(miss => miss.Size)];
            if (misses.Length > 0)
            {
                string rest = misses.Length > MostNamed ? Invariant($"; and {misses.Length - MostNamed} more") : "";
                yield return $"The fit is far from '{data.Name}': {string.Join("; ", misses.Take(MostNamed).Select(miss => miss.Text))}{rest}. "
                    + "Check these data, and the error that is stated for them.";
            }
        }
    }

    private static IEnumerable<Miss> InSeries(Observation data)
    {
        double[] years = data.Predicted.Axes[0].Values;
        for (int row = 0; row < years.Length; row++)
        {
            double observed = data.Observed.Values[row];
            double predicted = data.Predicted.Values[row];
            double residual = Math.Abs(data.Residual(row));
            if (residual > Gross && double.IsFinite(residual))
            {
                string age = data.Layout?.Rows[row].Age is >= 0 and var read ? Invariant($" at age {read}") : "";
                yield return new Miss(residual, Invariant($"in {Math.Floor(years[row])}{age} it is {observed:G6} against {Rounded(predicted)} fitted, {residual:F1} SDs away"));
            }
        }
    }

    private static IEnumerable<Miss> InComposition(Observation data)
    {
        Axis[] axes = data.Predicted.Axes;
        int width = axes[^1].Count;

        // The rows of an age-length key hold a few fish each.
        for (int cell = 0; cell < data.Observed.Values.Length && axes.Length == 2; cell++)
        {
            double observed = data.Observed.Values[cell];
            double predicted = data.Predicted.Values[cell];
            double fish = data.EffectiveSizes[cell / width];
            double pearson = Math.Abs(data.ResidualOfShare(cell));
            double miss = Math.Abs(observed - predicted);
            if (pearson > GrossInComposition && miss > GrossShare && miss * fish > GrossFish)
            {
                string place = Invariant($"in {axes[0].Values[cell / width]} the share at {axes[1].Values[cell % width]}");
                yield return new Miss(pearson, Invariant($"{place} is {observed:F2} against {predicted:F2} fitted"));
            }
        }
    }

    private static string Rounded(double value) => value >= 1000 ? Invariant($"{value:F0}") : Invariant($"{value:G3}");

    private sealed record Miss(double Size, string Text);
}
