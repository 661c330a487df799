namespace AgeDsl.Reports;

internal static class Plot
{
    public static IEnumerable<(double X, double? Y)> Pairs(IEnumerable<int> xs, IEnumerable<double?> ys) => xs.Select(x => (double)x).Zip(ys);

    public static IEnumerable<(double X, double? Y)> Pairs(IEnumerable<int> xs, IEnumerable<double> ys) => Pairs(xs.Select(x => (double)x), ys);

    public static IEnumerable<(double X, double? Y)> Pairs(IEnumerable<double> xs, IEnumerable<double> ys) => xs.Zip(ys.Select(y => (double?)y));
}
