using AgeDsl.Core.Graph;
using AgeDsl.Core.Observations;

namespace AgeDsl.Reports;

/// <summary>One datum beside its prediction.</summary>
/// <param name="Bin">Its age or length. NaN in a series that has neither.</param>
/// <param name="Spread">The SD of a series, or the sample size of a composition.</param>
internal readonly record struct FittedValue(double Year, double Bin, double Observed, double Predicted, double Spread, double Pearson, double OneStepAhead);

/// <summary>One set of data under one case.</summary>
internal sealed record FittedData(NamedFit Case, Observation Data, FittedValue[] Values)
{
    public bool IsComposition => Data.Sd is null;

    public bool HasBins => Values.Any(value => !double.IsNaN(value.Bin));

    public string BinHeading => IsComposition ? "Age or length" : "Age (years)";

    /// <summary>For each set of data, the cases that have fitted it.</summary>
    public static FittedData[][] AllOf(IEnumerable<NamedFit> cases)
    {
        IEnumerable<FittedData> all = cases.SelectMany(each => each.Fit.Fits.Select(fit => new FittedData(each, fit.Data, [.. ValuesOf(fit)])));
        return [.. all.GroupBy(each => each.Data.Name).Select(set => set.ToArray())];
    }

    /// <summary>The fish in one bin in one year. A key's length classes are summed.</summary>
    public static double Fish(Observation data, double[] shares, int year, int bin)
    {
        int bins = data.Predicted.Axes[^1].Count;
        int rows = data.Observed.Sizes.Length / data.Predicted.Axes[0].Count;
        return Enumerable.Range(year * rows, rows).Sum(row => data.Observed.Sizes[row] * shares[(row * bins) + bin]);
    }

    private static IEnumerable<FittedValue> ValuesOf(DataFit fit)
    {
        Observation data = fit.Data;
        IReadOnlyList<RowLabel> rows = data.Labels();
        Axis bins = data.Predicted.Axes[^1];
        for (int cell = 0; cell < fit.Residuals.Length; cell++)
        {
            int row = data.Sd is null ? cell / bins.Count : cell;
            yield return new FittedValue(
                rows[row].Year,
                data.Sd is null ? bins.Values[cell % bins.Count] : rows[row].Age,
                data.Observed.Values[cell],
                data.Predicted.Values[cell],
                data.Sd?.Values[row] ?? data.EffectiveSizes[row],
                data.Sd is null ? data.ResidualOfShare(cell) : data.Residual(cell),
                fit.Residuals[cell]);
        }
    }
}
