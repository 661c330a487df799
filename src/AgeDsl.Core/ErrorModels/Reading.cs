using MathNet.Numerics;

namespace AgeDsl.Core;

/// <summary>The distribution of a reading of one true age, before it is rounded to a whole age.</summary>
internal readonly record struct Reading(ReadingDistribution Distribution, double Mean, double Sd)
{
    // Beyond this shape the incomplete gamma function converges slowly, and Wilson and Hilferty's cube root is exact to 1e-8.
    public const double LargestGammaShape = 1e6;

    public bool IsPossible => double.IsFinite(Mean) && double.IsFinite(Sd) && Sd >= 0 && (!IsPositive(Distribution) || Mean >= 0);

    public bool IsExact => Sd == 0 || (Mean == 0 && IsPositive(Distribution));

    private double Shape => Mean * Mean / (Sd * Sd);

    /// <summary>Whether it has no readings below 0.</summary>
    public static bool IsPositive(ReadingDistribution distribution) => distribution is ReadingDistribution.Gamma or ReadingDistribution.Lognormal;

    public static double NormalTail(double z) => 0.5 * SpecialFunctions.Erfc(z / Constants.Sqrt2);

    public double Above(double edge) => Tail(edge, upper: true);

    /// <summary>The chance between two edges, from the nearer tail so that small values keep their digits.</summary>
    public double Between(double low, double high) =>
        Math.Max(0, low > Mean ? Tail(low, upper: true) - Tail(high, upper: true) : Tail(high, upper: false) - Tail(low, upper: false));

    /// <summary>Writes the chance of each read age. False if none has any.</summary>
    public bool TryFill(Span<double> row, AgeRange readAges, ReadingCells cells, LowerTail below)
    {
        if (cells == ReadingCells.Density && !IsExact)
        {
            FillDensities(row, readAges);
        }
        else
        {
            for (int index = 0; index < row.Length; index++)
            {
                int age = readAges.First + index;
                double lower = index == 0 && below == LowerTail.Pool ? double.NegativeInfinity : age - 0.5;
                double upper = age == readAges.Last ? double.PositiveInfinity : age + 0.5;
                row[index] = Between(lower, upper);
            }
        }

        double total = 0;
        foreach (double cell in row)
        {
            total += cell;
        }

        foreach (ref double cell in row)
        {
            cell /= total;
        }

        return total > 0;
    }

    private void FillDensities(Span<double> row, AgeRange readAges)
    {
        double highest = double.NegativeInfinity;
        for (int index = 0; index < row.Length; index++)
        {
            row[index] = LogKernel(readAges.First + index);
            highest = Math.Max(highest, row[index]);
        }

        foreach (ref double cell in row)
        {
            cell = Math.Exp(cell - highest);
        }
    }

    // The log density, less the terms that are the same at every read age.
    private double LogKernel(double age) => Distribution switch
    {
        ReadingDistribution.Normal => -0.5 * Math.Pow((age - Mean) / Sd, 2),
        ReadingDistribution.HeavyTailed => HeavyTails.LogDensity((age - Mean) / Sd).Value,
        _ when age <= 0 => double.NegativeInfinity,
        ReadingDistribution.Lognormal => (-0.5 * Math.Pow(Math.Log(age / Mean) / Sd, 2)) - Math.Log(age),
        _ => ((Shape - 1) * Math.Log(age / Mean)) - (Shape * ((age / Mean) - 1)),
    };

    private double Tail(double edge, bool upper)
    {
        if (IsExact || double.IsInfinity(edge) || (edge <= 0 && IsPositive(Distribution)))
        {
            return Mean >= edge == upper ? 1 : 0;
        }

        if (Distribution == ReadingDistribution.Gamma && Shape <= LargestGammaShape)
        {
            double scaled = edge * Shape / Mean;
            return upper ? SpecialFunctions.GammaUpperRegularized(Shape, scaled) : SpecialFunctions.GammaLowerRegularized(Shape, scaled);
        }

        double z = Distribution switch
        {
            ReadingDistribution.Normal or ReadingDistribution.HeavyTailed => (edge - Mean) / Sd,
            ReadingDistribution.Lognormal => Math.Log(edge / Mean) / Sd,
            _ => (Math.Cbrt(edge / Mean) - 1 + (1 / (9 * Shape))) * 3 * Mean / Sd,
        };
        z = upper ? z : -z;
        return Distribution == ReadingDistribution.HeavyTailed ? HeavyTails.Above(z) : NormalTail(z);
    }
}
