namespace AgeDsl.Core;

/// <summary>
/// One row of an error matrix as logarithms, with derivatives in the mean and the SD. It follows
/// <see cref="Reading"/>, but a gross misreading keeps its digits here instead of underflowing.
/// </summary>
/// <param name="isSoftened">Whether a standardised edge z becomes <c>20 tanh(z / 20)</c>, as in AgeingError.</param>
internal sealed class LogRow(ReadingDistribution distribution, ReadingCells cells, LowerTail below, AgeRange readAges, bool isSoftened) : ChanceRow
{
    private const double Negligible = -40;

    // The log density at each read age, or the log of the tail beyond each edge, on the side away from the mean.
    private readonly Jet[] terms = new Jet[readAges.Count + 1];
    private Reading reading;
    private Jet total;

    private bool IsDensity => cells == ReadingCells.Density && !reading.IsExact;

    public override bool TrySet(double mean, double sd, ReadOnlySpan<bool> isNeeded)
    {
        reading = new Reading(distribution, mean, sd);
        if (!reading.IsPossible)
        {
            return false;
        }

        if (IsDensity)
        {
            SetDensities();
            return double.IsFinite(total.Value);
        }

        terms[0] = below == LowerTail.Pool ? double.NegativeInfinity : LogTail(readAges.First - 0.5);
        terms[^1] = double.NegativeInfinity;
        for (int edge = 1; edge < readAges.Count; edge++)
        {
            if (isNeeded[edge - 1] || isNeeded[edge])
            {
                terms[edge] = LogTail(readAges.First + edge - 0.5);
            }
        }

        total = below == LowerTail.Pool ? 0 : LogAboveFirstEdge();
        return double.IsFinite(total.Value);
    }

    private Jet LogAboveFirstEdge() => readAges.First - 0.5 > reading.Mean ? terms[0] : (1 - terms[0].Exp()).Log();

    public override double LogChance(int read)
    {
        if (IsDensity)
        {
            return terms[read].Value - total.Value;
        }

        (double low, double high) = (terms[read].Value, terms[read + 1].Value);
        double log = HoldsMean(read) ? Math.Log(1 - Math.Exp(low) - Math.Exp(high)) : LogDifference(low, high);
        return double.IsNaN(log) ? double.NegativeInfinity : log - total.Value;
    }

    // log |exp(one) - exp(other)|, for two tails on the same side of the mean.
    private static double LogDifference(double one, double other)
    {
        (double near, double far) = one > other ? (one, other) : (other, one);
        return far - near > Negligible ? near + Math.Log(1 - Math.Exp(far - near)) : near;
    }

    public override Jet Differentiate(int read)
    {
        if (IsDensity)
        {
            return terms[read] - total;
        }

        (Jet low, Jet high) = (terms[read], terms[read + 1]);
        (Jet near, Jet far) = low.Value > high.Value ? (low, high) : (high, low);
        if (HoldsMean(read))
        {
            return (1 - near.Exp() - far.Exp()).Log() - total;
        }

        return near + (1 - (far - near).Exp()).Log() - total;
    }

    private bool HoldsMean(int read) =>
        (reading.Mean >= readAges.First + read - 0.5 || (read == 0 && below == LowerTail.Pool))
            && (reading.Mean < readAges.First + read + 0.5 || read == readAges.Count - 1);

    private void SetDensities()
    {
        double highest = double.NegativeInfinity;
        for (int read = 0; read < readAges.Count; read++)
        {
            terms[read] = LogDensity(readAges.First + read);
            highest = Math.Max(highest, terms[read].Value);
        }

        Jet sum = 0;
        for (int read = 0; read < readAges.Count; read++)
        {
            sum = terms[read].Value - highest > Negligible ? sum + (terms[read] - highest).Exp() : sum;
        }

        total = sum.Log() + highest;
    }

    private Jet LogDensity(double age)
    {
        if (age <= 0 && Reading.IsPositive(distribution))
        {
            return double.NegativeInfinity;
        }

        if (distribution == ReadingDistribution.Gamma)
        {
            Jet ratio = Ratio(age);
            return (Shape() * (ratio.Log() - ratio + 1)) - Math.Log(age);
        }

        Jet z = Standardised(age);
        if (distribution == ReadingDistribution.HeavyTailed)
        {
            return HeavyTails.LogDensity(z);
        }

        return z.Through((-0.5 * z.Value * z.Value) - (distribution == ReadingDistribution.Lognormal ? Math.Log(age) : 0), -z.Value, -1);
    }

    private Jet LogTail(double edge)
    {
        if (reading.IsExact || (edge <= 0 && Reading.IsPositive(distribution)))
        {
            return double.NegativeInfinity;
        }

        bool upper = edge > reading.Mean;
        if (distribution == ReadingDistribution.Gamma && Shape() is { Value: <= Reading.LargestGammaShape } shape)
        {
            return LogTails.Gamma(shape, shape * Ratio(edge), upper);
        }

        Jet z = (upper ? 1.0 : -1.0) * Standardised(edge);
        if (distribution == ReadingDistribution.HeavyTailed)
        {
            return HeavyTails.LogAbove(z);
        }

        if (isSoftened)
        {
            double tanh = 1 - (2 / (Math.Exp(z.Value / 10) + 1)), slope = 1 - (tanh * tanh);
            z = z.Through(20 * tanh, slope, -tanh * slope / 10);
        }

        return LogTails.Normal(z);
    }

    private Jet Standardised(double age)
    {
        double inverse = 1 / reading.Sd;
        if (!Reading.IsPositive(distribution))
        {
            double z = (age - reading.Mean) * inverse;
            return new Jet(z, M: -inverse, S: -z * inverse, MM: 0, MS: inverse * inverse, SS: 2 * z * inverse * inverse);
        }

        var sd = new Jet(reading.Sd, S: 1);
        if (distribution == ReadingDistribution.Lognormal)
        {
            return Ratio(age).Log() / sd;
        }

        // For a gamma of very large shape, Wilson and Hilferty's cube root.
        Jet cubeRoot = ((1.0 / 3) * Ratio(age).Log()).Exp();
        return 3 * (cubeRoot - 1 + (9 * Shape()).Inverse()) * new Jet(reading.Mean, M: 1) / sd;
    }

    private Jet Ratio(double age) => age * new Jet(reading.Mean, M: 1).Inverse();

    private Jet Shape()
    {
        Jet root = new Jet(reading.Mean, M: 1) / new Jet(reading.Sd, S: 1);
        return root * root;
    }
}
