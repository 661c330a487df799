namespace AgeDsl.Core;

/// <summary>A parameter to estimate.</summary>
/// <param name="Guess">A start that suits the data.</param>
/// <param name="Spread">How far from the guess other starts may sensibly lie.</param>
internal sealed record Unknown(string Name, double Guess, double Spread, double Min, double Max)
{
    /// <summary>The start that the scenario gives, or else the guess.</summary>
    public double Start { get; init; } = Guess;

    /// <summary>Whether a sound fit may have it on its lower bound, as when young fish are always read right.</summary>
    public bool MayVanish { get; init; }

    /// <summary>Adds a parameter to a fit, unless the scenario fixes it.</summary>
    public static CurveInput Declare(List<Unknown> unknowns, Unknown usual, Parameter stated)
    {
        if (stated.Value is { } value)
        {
            return new CurveInput(value);
        }

        // A usual bound gives way to what the scenario states.
        double min = stated.Min ?? Math.Min(usual.Min, stated.Start ?? stated.Max ?? usual.Min);
        double max = stated.Max ?? Math.Max(usual.Max, stated.Start ?? min);
        double start = Math.Clamp(stated.Start ?? usual.Guess, min, max);
        string name = unknowns.Exists(other => other.Name == usual.Name) ? Invariant($"{usual.Name}_{unknowns.Count}") : usual.Name;
        unknowns.Add(new Unknown(name, Math.Clamp(usual.Guess, min, max), usual.Spread, min, max) { Start = start, MayVanish = usual.MayVanish });
        return new CurveInput(Parameter: unknowns.Count - 1);
    }
}
