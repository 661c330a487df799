namespace AgeDsl.Core;

/// <summary>What is reported of a fit of growth, each as a function of its parameters.</summary>
internal sealed class GrowthFigures(ReaderFit fit, int survivalFromAge)
{
    private BoundReader Board => fit.Model.Readers[^1]!;

    private AgeRange Ages => fit.Design.TrueAges;

    /// <summary>Linf, K, t0, the CV, the length at age 0 and survival. Then come the lengths by age, and the shares by age.</summary>
    public double[] At(double[] parameters)
    {
        Curve length = Board.Mean.At(parameters);
        double k = Board.Mean.Inputs[1].ValueAt(parameters);

        // Whatever its parameters, the curve's first year gives the rest: L(1) - L(0) = (Linf - L(0)) (1 - exp(-K)).
        double atZero = length.At(0);
        double linf = atZero + ((length.At(1) - atZero) / (1 - Math.Exp(-k)));
        double t0 = Math.Log(1 - (atZero / linf)) / k;
        double[] shares = Shares(parameters);
        return [linf, k, t0, Board.Sd.Inputs[0].ValueAt(parameters), atZero, Survival(shares), .. length.Over(Ages), .. shares];
    }

    /// <summary>By the delta method. Null for a figure that rests on an undetermined parameter.</summary>
    public double?[] StandardErrors(Covariance covariance)
    {
        const double Step = 1e-6;
        const double Rounding = 1e-7;
        double[] SlopesIn(int parameter)
        {
            double[] above = [.. fit.Estimates];
            double[] below = [.. fit.Estimates];
            above[parameter] += Step;
            below[parameter] -= Step;
            return [.. At(above).Zip(At(below), (high, low) => (high - low) / (2 * Step))];
        }

        int[] all = [.. Enumerable.Range(0, fit.Estimates.Length)];
        double[][] slopes = [.. all.Select(SlopesIn)];
        double[] OfFigure(int figure) => [.. slopes.Select(own => Math.Abs(own[figure]) < Rounding ? 0 : own[figure])];

        return [.. At(fit.Estimates).Select((_, figure) => covariance.StandardError(all, OfFigure(figure)))];
    }

    private double[] Shares(double[] parameters)
    {
        double[] shares = parameters[fit.Table.Groups[0].FirstShare..];
        double total = shares.Sum();
        return [.. shares.Select(share => share / total)];
    }

    private double Survival(double[] shares)
    {
        double[] recruited = shares[Ages.PooledIndex(survivalFromAge)..];
        double yearsPast = recruited.Select((share, years) => share * years).Sum();
        return new CatchCurveSurvival(survivalFromAge, PlusGroup: null, AreCounts: false).Estimate(recruited.Sum(), yearsPast, inPlusGroup: 0);
    }
}
