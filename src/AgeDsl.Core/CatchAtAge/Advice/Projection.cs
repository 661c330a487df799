using MathNet.Numerics.RootFinding;

namespace AgeDsl.Core;

/// <summary>One sex at the end of the assessment, by age. The future keeps these.</summary>
/// <param name="Fishing">F in the last year in which there was any.</param>
internal sealed record LastYear(double[] Numbers, double[] NaturalMortality, double[] LastFishing, double[] Fishing, double[] CatchWeight, double[] Spawning);

/// <summary>Reference points and the catch limit. F is that of the most heavily fished age, and NaN where a target cannot be met.</summary>
internal sealed class Projection(LastYear[] sexes, double meanRecruits, double spawningTime)
{
    private const double HighestF = 50;

    private readonly double heaviest = sexes.Max(sex => sex.Fishing.Max());

    public double SpawningPerRecruit(double fishing)
    {
        double total = 0;
        foreach (LastYear sex in sexes)
        {
            double alive = 1.0 / sexes.Length;
            for (int age = 0; age < sex.Numbers.Length; age++)
            {
                double mortality = sex.NaturalMortality[age] + (fishing == 0 ? 0 : fishing * sex.Fishing[age] / heaviest), survival = Math.Exp(-mortality);
                total += alive / (age == sex.Numbers.Length - 1 ? 1 - survival : 1) * (spawningTime == 0
                    ? 1
                    : Math.Exp(-spawningTime * mortality)) * sex.Spawning[age];
                alive *= survival;
            }
        }

        return total;
    }

    public double FAtSpawningRatio(double ratio)
    {
        double target = Math.Log(ratio * SpawningPerRecruit(0)), high = 0.125;
        double Excess(double fishing) => Math.Log(SpawningPerRecruit(fishing)) - target;
        while (high < HighestF && Excess(high) > 0)
        {
            high *= 2;
        }

        return ratio == 1 ? 0 : heaviest > 0 && double.IsFinite(target)
            && Brent.TryFindRoot(Excess, high > 0.125 ? high / 2 : 0, high, 1e-13, 100, out double root) ? root : double.NaN;
    }

    /// <summary>The greatest F at which no age loses more than <paramref name="share"/> in a year. 0 if natural deaths alone exceed that.</summary>
    public double FAtAnnualMortality(double share) => Math.Max(0, sexes.Min(sex => Enumerable.Range(0, sex.Numbers.Length)
        .Where(age => sex.Fishing[age] > 0).Select(age => (-Math.Log(1 - share) - sex.NaturalMortality[age]) * heaviest / sex.Fishing[age])
        .DefaultIfEmpty(double.PositiveInfinity).Min()));

    /// <summary>The catch in weight, by Baranov's equation.</summary>
    public double Catch(double fishing, int yearsAhead)
    {
        double total = 0;
        foreach (LastYear sex in sexes)
        {
            double[] numbers = sex.Numbers;
            for (int year = 0; year < yearsAhead; year++)
            {
                double[] next = new double[numbers.Length];
                next[0] = meanRecruits / sexes.Length;
                for (int age = 0; age < numbers.Length; age++)
                {
                    next[Math.Min(age + 1, next.Length - 1)] += numbers[age] * Math.Exp(-sex.NaturalMortality[age] - sex.LastFishing[age]);
                }

                numbers = next;
            }

            for (int age = 0; age < numbers.Length; age++)
            {
                double rate = fishing * sex.Fishing[age] / heaviest, mortality = rate + sex.NaturalMortality[age];
                total += numbers[age] * sex.CatchWeight[age] * rate / mortality * (1 - Math.Exp(-mortality));
            }
        }

        return total;
    }
}
