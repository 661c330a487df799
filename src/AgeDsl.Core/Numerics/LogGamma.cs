using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// The log of the gamma function and its derivatives, for arguments above 0. Each steps up by the recurrence, and then
/// takes Stirling's series (Abramowitz and Stegun 6.1.41, 6.3.18, 6.4.12 and 6.4.13).
/// </summary>
internal static class LogGamma
{
    private const int Steps = 10;

    private static readonly double HalfLogTwoPi = 0.5 * Math.Log(2 * Math.PI);

    public static Lanes Value(Lanes x)
    {
        Lanes product = Lanes.One;
        for (int step = 0; step < Steps; step++, x += Lanes.One)
        {
            product *= x;
        }

        Lanes series = Series(x, [1.0 / 12, -1.0 / 360, 1.0 / 1260, -1.0 / 1680, 1.0 / 1188, -691.0 / 360360]) / x;
        return ((x - new Lanes(0.5)) * LaneMath.Log(x)) - x + new Lanes(HalfLogTwoPi) + series - LaneMath.Log(product);
    }

    public static Lanes Digamma(Lanes x)
    {
        Lanes stepped = SumOfPowers(ref x, power: 1);
        Lanes series = Series(x, [1.0 / 12, -1.0 / 120, 1.0 / 252, -1.0 / 240, 1.0 / 132, -691.0 / 32760]) / (x * x);
        return LaneMath.Log(x) - (new Lanes(0.5) / x) - series - stepped;
    }

    public static Lanes Trigamma(Lanes x)
    {
        Lanes stepped = SumOfPowers(ref x, power: 2);
        Lanes series = Series(x, [1, 1.0 / 6, -1.0 / 30, 1.0 / 42, -1.0 / 30, 5.0 / 66]) / x;
        return series + (new Lanes(0.5) / (x * x)) + stepped;
    }

    public static Lanes Tetragamma(Lanes x)
    {
        Lanes stepped = SumOfPowers(ref x, power: 3);
        Lanes series = Series(x, [1, 1.0 / 2, -1.0 / 6, 1.0 / 6, -3.0 / 10, 5.0 / 6]) / (x * x);
        return -series - (Lanes.One / (x * x * x)) - (2 * stepped);
    }

    // The sum of x^-power over the steps, which it also takes.
    private static Lanes SumOfPowers(ref Lanes x, int power)
    {
        Lanes sum = Lanes.Zero;
        for (int step = 0; step < Steps; step++, x += Lanes.One)
        {
            Lanes raised = x;
            for (int factor = 1; factor < power; factor++)
            {
                raised *= x;
            }

            sum += Lanes.One / raised;
        }

        return sum;
    }

    // A polynomial in 1 / x^2.
    private static Lanes Series(Lanes x, ReadOnlySpan<double> coefficients)
    {
        Lanes inverseSquare = Lanes.One / (x * x);
        Lanes sum = Lanes.Zero;
        for (int order = coefficients.Length - 1; order >= 0; order--)
        {
            sum = (sum * inverseSquare) + new Lanes(coefficients[order]);
        }

        return sum;
    }
}
