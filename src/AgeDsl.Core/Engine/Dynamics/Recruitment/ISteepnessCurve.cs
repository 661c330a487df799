namespace AgeDsl.Core.Dynamics;

/// <summary>A stock-recruit curve relative to the unfished stock. Steepness is R / R0 where S / S0 is 0.2.</summary>
internal interface ISteepnessCurve
{
    /// <summary>R / R0 at a depletion d = S / S0.</summary>
    Term RelativeRecruits(Term depletion);

    /// <summary>Where the curve meets the replacement line of a spawning potential ratio.</summary>
    Term EquilibriumDepletion(Term spawningRatio);
}
