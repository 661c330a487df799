namespace AgeDsl.Core;

/// <summary>Aged fish of one length and age.</summary>
/// <param name="Expansion">How many measured fish each stands for: its length class's frequency over the number aged in it.</param>
public readonly record struct AgedFish(double Length, int Age, int Count, double Expansion);

/// <summary>The aged fish of an age-length key, tied to the length frequency.</summary>
public sealed record AgeLengthSample
{
    public required string Name { get; init; }

    public required IReadOnlyList<AgedFish> Fish { get; init; }

    /// <summary>Measured fish in length classes where none was aged. They cannot be given an age.</summary>
    public double Unassigned { get; init; }

    public string? Note { get; init; }
}
