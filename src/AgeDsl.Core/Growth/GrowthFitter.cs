namespace AgeDsl.Core;

internal readonly record struct VonBertalanffy(double Linf, double K, double T0)
{
    public static VonBertalanffy Failed => new(double.NaN, double.NaN, double.NaN);

    public bool IsFitted => double.IsFinite(T0);

    public double LengthAt(double age) => Linf * (1 - Math.Exp(-K * (age - T0)));
}

/// <summary>
/// Weighted least squares for the von Bertalanffy curve, without allocation. For a given K the curve is
/// linear in its other two parameters, so only K is searched (variable projection).
/// </summary>
internal sealed class GrowthFitter(int capacity)
{
    // Outside these the lengths are a straight line or a step, and the data say nothing of K.
    private const double SlowestK = 1e-4;
    private const double FastestK = 10;

    private const double Tolerance = 1e-10;
    private const int MostSteps = 100;
    private const int ScanSteps = 50;

    private readonly (int Age, double Length, double Weight)[] points = new (int, double, double)[capacity];
    private readonly double[] decay = new double[capacity];
    private int count;

    public void Clear() => count = 0;

    /// <summary>Adds a mean length. Ages must rise.</summary>
    public void Add(int age, double length, double weight) => points[count++] = (age, length, weight);

    /// <summary>The best fit over the whole range of K.</summary>
    public VonBertalanffy Fit()
    {
        (double K, double Squares) best = (SlowestK, double.PositiveInfinity);
        for (int step = 0; step <= ScanSteps && count >= 3; step++)
        {
            double k = SlowestK * Math.Pow(FastestK / SlowestK, (double)step / ScanSteps);
            if (ProfileAt(k) is var profile && profile.Squares < best.Squares)
            {
                best = (k, profile.Squares);
            }
        }

        return FitFrom(best.K);
    }

    /// <summary>The optimum downhill from a nearby K: one Gauss-Newton step, then secant steps inside a bracket.</summary>
    public VonBertalanffy FitFrom(double k)
    {
        (double low, double high) = (SlowestK / 2, FastestK * 2);
        (double lastK, double lastSlope) = (double.NaN, double.NaN);
        for (int step = 0; step < MostSteps && count >= 3 && k is >= SlowestK and <= FastestK; step++)
        {
            Profile profile = ProfileAt(k);
            (low, high) = profile.Slope < 0 ? (k, high) : (low, k);
            double secant = (profile.Slope - lastSlope) / (k - lastK);
            double change = -profile.Slope / (secant > 0 ? secant : profile.Curvature);
            if (Math.Abs(change) <= Tolerance * k || high - low <= Tolerance * k)
            {
                double t0 = points[0].Age + (Math.Log(profile.Shortfall / profile.Linf) / k);
                return profile is { Linf: > 0, Shortfall: > 0 } ? new VonBertalanffy(profile.Linf, k, t0) : VonBertalanffy.Failed;
            }

            (lastK, lastSlope) = (k, profile.Slope);
            double next = Math.Clamp(k + change, k / 2, k * 2);
            k = next > low && next < high ? next : Math.Sqrt(low * high);
        }

        return VonBertalanffy.Failed;
    }

    // Length = Linf - Shortfall x, with x = exp(-K (age - first age)).
    private Profile ProfileAt(double k)
    {
        double yearly = Math.Exp(-k);
        double x = 1, total = 0, sumX = 0, sumLength = 0;
        for (int i = 0, age = points[0].Age; i < count; i++)
        {
            for (; age < points[i].Age; age++)
            {
                x *= yearly;
            }

            decay[i] = x;
            total += points[i].Weight;
            sumX += points[i].Weight * x;
            sumLength += points[i].Weight * points[i].Length;
        }

        // With u = -dx/dK, and x and the length y taken about their means.
        double meanX = sumX / total, meanLength = sumLength / total;
        double xx = 0, xy = 0, yy = 0, u1 = 0, ux = 0, uy = 0, uu = 0;
        for (int i = 0; i < count; i++)
        {
            (int age, double length, double weight) = points[i];
            double dx = decay[i] - meanX, dy = length - meanLength, u = (age - points[0].Age) * decay[i];
            xx += weight * dx * dx;
            xy += weight * dx * dy;
            yy += weight * dy * dy;
            u1 += weight * u;
            ux += weight * u * dx;
            uy += weight * u * dy;
            uu += weight * u * u;
        }

        double shortfall = -xy / xx;
        double linf = meanLength + (shortfall * meanX);
        double squares = yy + (shortfall * xy);
        double slope = -shortfall * (uy + (shortfall * ux));
        double curvature = shortfall * shortfall * (uu - (u1 * u1 / total) - (ux * ux / xx));
        return new Profile(linf, shortfall, squares, slope, curvature);
    }

    /// <param name="Slope">Half the derivative of <paramref name="Squares"/> in K.</param>
    /// <param name="Curvature">The Gauss-Newton estimate of the derivative of <paramref name="Slope"/>.</param>
    private readonly record struct Profile(double Linf, double Shortfall, double Squares, double Slope, double Curvature);
}
