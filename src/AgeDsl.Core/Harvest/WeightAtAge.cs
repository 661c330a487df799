using MathNet.Numerics;

namespace AgeDsl.Core;

/// <summary>Weight as a function of continuous age, with the integrals that yield needs in closed form.</summary>
internal abstract class WeightAtAge
{
    /// <summary>The age before which weight is 0.</summary>
    public abstract double Start { get; }

    public abstract double At(double age);

    public abstract double Slope(double age);

    /// <summary>
    /// The integrals over s from 0 to <paramref name="span"/> of <c>weight(age + s) exp(-mortality s)</c>, and of s times that.
    /// </summary>
    public abstract (double Plain, double TimesYears) Integrate(double age, double span, double mortality);

    /// <summary>The integral of <c>s^power exp(-rate s)</c> from 0 to <paramref name="span"/>, for powers 0 to 2.</summary>
    protected static double Moment(int power, double rate, double span)
    {
        double x = rate * span;
        if (Math.Abs(x) < 0.1)
        {
            double sum = 0, term = 1;
            for (int order = 0; order < 12; term *= -x / ++order)
            {
                sum += term / (power + order + 1);
            }

            return sum * Math.Pow(span, power + 1);
        }

        double partialSeries = 1 + (power > 0 ? x : 0) + (power > 1 ? x * x / 2 : 0);
        double tail = double.IsPositiveInfinity(x) ? 0 : Math.Exp(-x) * partialSeries;
        return SpecialFunctions.Factorial(power) * (1 - tail) / Math.Pow(rate, power + 1);
    }
}

/// <summary><c>Winf (1 - exp(-K (age - t0)))^3</c>, as in Beverton and Holt's yield equation.</summary>
internal sealed class VonBertalanffyWeight(double winf, double k, double t0) : WeightAtAge
{
    private static readonly double[] CubeTerms = [1, -3, 3, -1];

    public override double Start => t0;

    public override double At(double age) => age <= t0 ? 0 : winf * Math.Pow(1 - Math.Exp(-k * (age - t0)), 3);

    public override double Slope(double age)
    {
        double leftToGrow = Math.Exp(-k * (age - t0));
        return age <= t0 ? 0 : 3 * winf * k * leftToGrow * Math.Pow(1 - leftToGrow, 2);
    }

    public override (double Plain, double TimesYears) Integrate(double age, double span, double mortality)
    {
        double plain = 0, timesYears = 0;
        for (int n = 0; n < CubeTerms.Length; n++)
        {
            double size = winf * CubeTerms[n] * Math.Exp(-n * k * (age - t0));
            plain += size * Moment(0, mortality + (n * k), span);
            timesYears += size * Moment(1, mortality + (n * k), span);
        }

        return (plain, timesYears);
    }
}

/// <summary>Weights at whole ages, joined by straight lines. The last holds from there on.</summary>
internal sealed class TabulatedWeight(int firstAge, IReadOnlyList<double> weights) : WeightAtAge
{
    public override double Start => firstAge;

    public override double At(double age) => AtWholeAge(age) + (Slope(age) * (age - Math.Floor(age)));

    public override double Slope(double age) => AtWholeAge(age + 1) - AtWholeAge(age);

    public override (double Plain, double TimesYears) Integrate(double age, double span, double mortality)
    {
        double Weighted(int power) => (At(age) * Moment(power, mortality, span)) + (Slope(age) * Moment(power + 1, mortality, span));
        return (Weighted(0), Weighted(1));
    }

    private double AtWholeAge(double age) => weights[Math.Clamp((int)Math.Floor(age) - firstAge, 0, weights.Count - 1)];
}
