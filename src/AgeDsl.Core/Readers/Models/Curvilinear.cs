namespace AgeDsl.Core;

/// <summary>Punt et al. 2008, equations 3 and 4: from <c>low</c> at age 1 to <c>high</c> at the last age, bent by <c>rate</c>.</summary>
/// <param name="isCv">Whether the curve is then multiplied by age.</param>
internal sealed class Curvilinear(string text, string[] names, int lastAge, double leastAge, bool isCv) : Curve(text, names, [])
{
    internal override double Value(in FormulaPoint at, ReadOnlySpan<double> parameters) =>
        Factor(at) * (parameters[0] + ((parameters[2] - parameters[0]) * Share(at, parameters[1]).Value));

    internal override void Gradient(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> gradient)
    {
        Jet share = Factor(at) * Share(at, parameters[1]);
        (gradient[0], gradient[1], gradient[2]) = (Factor(at) - share.Value, (parameters[2] - parameters[0]) * share.M, share.Value);
    }

    internal override void Hessian(in FormulaPoint at, ReadOnlySpan<double> parameters, Span<double> hessian)
    {
        Jet share = Factor(at) * Share(at, parameters[1]);
        hessian.Clear();
        (hessian[1], hessian[2], hessian[4]) = (-share.M, (parameters[2] - parameters[0]) * share.MM, share.M);
    }

    // log((1 - exp(-u)) / u) at u = rate * years, with its derivatives in the rate. A series carries it through 0.
    private static Jet LogMeanDecay(double rate, double years)
    {
        var u = new Jet(rate * years, M: years);
        double x = u.Value;
        double square = x * x;
        if (Math.Abs(x) < 0.05)
        {
            double evenTerms = (1.0 / 24) - (square * ((1.0 / 2880) - (square / 181440)));
            double oddTerms = (1.0 / 12) - (square * ((1.0 / 720) - (square / 30240)));
            double bend = (1.0 / 12) - (square * ((1.0 / 240) - (square / 6048)));
            return u.Through((-x / 2) + (square * evenTerms), -0.5 + (x * oddTerms), bend);
        }

        double decay = Math.Exp(-Math.Abs(x));
        double rest = 1 - decay;
        double value = Math.Log(rest / Math.Abs(x)) + Math.Max(0, -x);
        double slope = ((x > 0 ? decay : -1) / rest) - (1 / x);
        double curvature = (1 / square) - (decay / (rest * rest));
        return u.Through(value, slope, curvature);
    }

    private double Factor(in FormulaPoint at) => isCv ? Math.Max(at.Age, leastAge) : 1;

    // The jet's first variable stands for the rate.
    private Jet Share(in FormulaPoint at, double rate)
    {
        double years = Math.Max(at.Age, leastAge) - 1;
        return years / (lastAge - 1) * (LogMeanDecay(rate, years) - LogMeanDecay(rate, lastAge - 1)).Exp();
    }
}
