using System.Numerics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// The normal distribution function to within 1e-7, which AD Model Builder uses, and its own derivatives. Its tail at a
/// distance u is the density times a polynomial in t = 1 / (1 + p u) (Abramowitz and Stegun 26.2.17).
/// </summary>
internal static class RoughNormal
{
    private const double Scale = 0.2316419;

    // From the lowest power up. The others are its derivatives in u, which are polynomials in t too.
    private static readonly double[] Polynomial = [0, 0.319381530, -0.356563782, 1.781477937, -1.821255978, 1.330274429];
    private static readonly double[] First = Derivative(Polynomial);
    private static readonly double[] Second = Derivative(First);
    private static readonly double[] Third = Derivative(Second);

    public static Lanes Below(Lanes x)
    {
        Lanes tail = NormalBelow.Density(x) * At(Polynomial, T(x));
        return Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), tail, Lanes.One - tail);
    }

    public static Lanes Density(Lanes x)
    {
        Lanes t = T(x);
        return NormalBelow.Density(x) * ((Vector.Abs(x) * At(Polynomial, t)) - At(First, t));
    }

    public static Lanes DensitySlope(Lanes x)
    {
        Lanes t = T(x);
        Lanes u = Vector.Abs(x);
        Lanes ofTail = NormalBelow.Density(x) * (At(Second, t) - (2 * u * At(First, t)) + (((u * u) - Lanes.One) * At(Polynomial, t)));
        return Vector.ConditionalSelect(Vector.LessThan(x, Lanes.Zero), ofTail, -ofTail);
    }

    public static Lanes DensityCurvature(Lanes x)
    {
        Lanes t = T(x);
        Lanes u = Vector.Abs(x);
        Lanes falling = (3 * u * At(Second, t)) + (u * ((u * u) - new Lanes(3)) * At(Polynomial, t));
        Lanes rising = At(Third, t) + (3 * ((u * u) - Lanes.One) * At(First, t));
        return NormalBelow.Density(x) * (falling - rising);
    }

    private static Lanes T(Lanes x) => Lanes.One / (Lanes.One + (Scale * Vector.Abs(x)));

    // dt/du = -p t^2, so each term rises by one power.
    private static double[] Derivative(double[] coefficients) => [0, .. coefficients.Select((coefficient, power) => -Scale * power * coefficient)];

    private static Lanes At(double[] coefficients, Lanes t)
    {
        Lanes sum = Lanes.Zero;
        for (int power = coefficients.Length - 1; power >= 0; power--)
        {
            sum = Vector.MultiplyAddEstimate(sum, t, new Lanes(coefficients[power]));
        }

        return sum;
    }
}
