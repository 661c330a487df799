namespace AgeDsl.Core.Assembly;

/// <summary>What one fish weighs.</summary>
/// <param name="AtAge">Averaged over the lengths of each age.</param>
/// <param name="Stated">The same as its formula gives it, which may be by length.</param>
internal sealed record BodyWeight(Term AtAge, Term Stated);

/// <summary>The mortality, weight, maturity and growth of one sex of one stock.</summary>
/// <param name="Spawning">The spawning biomass of one fish.</param>
/// <param name="Growth">Null without length classes.</param>
internal sealed record Biology(string? Sex, Term Mortality, BodyWeight Weight, BodyWeight CatchWeight, Term Spawning, LengthAtAge? Growth)
{
    public LengthAtAge Lengths => Growth ?? throw new UnusableInputException("Length classes need the model's 'growth'.");
}
