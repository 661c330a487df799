namespace AgeDsl.Core.Dynamics;

/// <summary>What kills the fish of one sex, by age: in one year, or with an axis of years.</summary>
/// <param name="Total">Z, the sum of natural and continuous fishing mortality.</param>
/// <param name="Survival">exp(-Z).</param>
/// <param name="Escapement">The share that is not caught at the start of the year.</param>
internal sealed record Rates(Term Total, Term Survival, Term Escapement)
{
    public static Rates Of(Term totalMortality) => new(totalMortality, Term.Exp(-totalMortality), Escapement: 1);

    public Rates In(double year) => new(Total.In(year), Survival.In(year), Escapement.In(year));

    public Rates WithMoreFishing(Term fishingMortality) =>
        fishingMortality.Is(0) ? this : Of(Total + fishingMortality) with { Escapement = Escapement };

    /// <summary>To take more fish than there are makes the year undefined.</summary>
    public Rates WithCatchAtStart(Term shareTaken) =>
        shareTaken.Is(0) ? this : this with { Escapement = Elementwise.NotNegative(1 - shareTaken) };
}
