namespace AgeDsl.Core;

/// <summary>The different values among some measurements. If there are very many, they are rounded to an even grid.</summary>
/// <param name="Step">Of that grid; 0 if they are as given.</param>
internal sealed record ValueGrid(double[] Values, double Step)
{
    private const int MostValues = 4000;

    public static ValueGrid Of(IEnumerable<double> measurements)
    {
        double[] distinct = [.. measurements.Distinct().Order()];
        double step = distinct.Length > MostValues ? (distinct[^1] - distinct[0]) / MostValues : 0;
        return new ValueGrid([.. distinct.Select(value => Rounded(value, step)).Distinct()], step);
    }

    public int IndexOf(double measurement) => Array.BinarySearch(Values, Rounded(measurement, Step));

    private static double Rounded(double value, double step) => step == 0 ? value : step * Math.Round(value / step);
}
