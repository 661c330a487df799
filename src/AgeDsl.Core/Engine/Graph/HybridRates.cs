namespace AgeDsl.Core.Graph;

/// <summary>
/// Stock Synthesis's recipe for the F of each fleet that takes its catch (Methot and Wetzel 2013, appendix A). It makes
/// a fixed number of passes, so it comes near the catch without meeting it.
/// </summary>
/// <param name="Passes">The first is a guess from the middle of the year.</param>
internal sealed record HybridRates(int Passes, double HighestF) : Fused
{
    public const double JoinSteepness = 30;
    public const double HighestFirstRate = 0.95;

    /// <summary>The share of the catch that is added to the fish of the first guess.</summary>
    public const double Damping = 0.1;

    /// <summary>Keeps an empty stock from dividing by 0.</summary>
    public const double Guard = 1e-4;

    /// <param name="mortality">Z without these fleets.</param>
    /// <param name="killed">By fleet and age, at a rate of 1.</param>
    /// <param name="landed">The same for what one fish adds to the catch.</param>
    public Term Of(Term catches, Term numbers, Term naturalMortality, Term mortality, Term killed, Term landed) =>
        Term.Apply(this, catches.Axes, catches, numbers, naturalMortality, mortality, killed, landed);

    public override Term Expand(Term[] operands, Axis[] axes)
    {
        (Term catches, Term numbers, Term natural) = (operands[0], operands[1], operands[2]);
        (Term mortality, Term killed, Term landed) = (operands[3], operands[4], operands[5]);
        Term Exploitable(Term total) => Product.OfTransposed(numbers * Elementwise.Map(MapFunction.MeanSurvival, total), landed);

        Term atMidYear = Product.OfTransposed(numbers * Term.Exp(-0.5 * natural), landed);
        Term harvestRate = Blended(catches / (atMidYear + (Damping * catches)), HighestFirstRate, HighestFirstRate);
        Term rates = -Term.Log(1 - harvestRate);
        Term totalCatch = catches.Sum();
        for (int pass = 1; pass < Passes; pass++)
        {
            Term total = mortality + Product.Of(rates, killed);
            Term caught = (rates * Exploitable(total)).Sum();
            Term scaled = natural + (totalCatch / (caught + Guard) * (total - natural));
            rates = Blended(catches / (Exploitable(scaled) + Guard), from: HighestFirstRate * HighestF, to: HighestF);
        }

        return rates;
    }

    /// <summary>The value itself well below <paramref name="from"/>, and <paramref name="to"/> well above it.</summary>
    private static Term Blended(Term value, double from, double to) => to + ((value - to) * Elementwise.Logistic(JoinSteepness * (from - value)));
}
