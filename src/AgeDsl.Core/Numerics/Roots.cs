namespace AgeDsl.Core;

internal static class Roots
{
    /// <summary>
    /// Where a function that is positive at <paramref name="low"/> stops being so. It goes by sign alone:
    /// MathNet's finders need a small value at the root, which a jump or a large unit of weight denies them.
    /// </summary>
    public static double WhereFalls(Func<double, double> function, double low, double high)
    {
        while (high - low > 1e-14 * Math.Max(1, Math.Abs(high)))
        {
            double middle = (low + high) / 2;
            (low, high) = function(middle) > 0 ? (middle, high) : (low, middle);
        }

        return high;
    }
}
