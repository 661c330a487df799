namespace AgeDsl.Tests;

internal static class FiniteDifferences
{
    /// <summary>Holds a gradient, and a Hessian if given, against central differences.</summary>
    public static void AssertMatch(double[] point, Func<double[], double> value, Func<double[], double[]> gradient, double[] hessian = null)
    {
        double[] slopes = gradient(point);
        for (int i = 0; i < point.Length; i++)
        {
            double step = 1e-5 * Math.Max(0.01, Math.Abs(point[i]));
            (double[] above, double[] below) = ([.. point], [.. point]);
            (above[i], below[i]) = (point[i] + step, point[i] - step);
            AssertNear((value(above) - value(below)) / (2 * step), slopes[i], 1e-14 * Math.Abs(value(point)) / step, $"gradient {i}");
            (double[] up, double[] down) = hessian is null ? ([], []) : (gradient(above), gradient(below));
            for (int j = 0; j < up.Length; j++)
            {
                AssertNear((up[j] - down[j]) / (2 * step), hessian[(i * point.Length) + j], 1e-11 * (1 + Math.Abs(slopes[j])) / step, $"Hessian {i},{j}");
            }
        }
    }

    private static void AssertNear(double expected, double actual, double rounding, string what) =>
        Assert.True(Math.Abs(expected - actual) <= (2e-5 * Math.Abs(expected)) + rounding + 1e-7, $"{what}: {actual}, but differences give {expected}");
}
