namespace AgeDsl.Core;

internal static class Grid
{
    /// <summary>Evenly spaced values, both ends included.</summary>
    public static double[] Linear(double first, double last, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(step => Math.Round(first + ((last - first) * step / steps), 10))];

    public static double[] Geometric(double first, double last, int steps) =>
        [.. Enumerable.Range(0, steps + 1).Select(step => first * Math.Pow(last / first, (double)step / steps))];
}
