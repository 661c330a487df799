namespace AgeDsl.Core;

/// <summary>Aged fish of one length and age.</summary>
/// <param name="Expansion">How many measured fish each stands for: its length class's frequency over the number aged in it.</param>
internal readonly record struct AgedFish(double Length, int Age, int Count, double Expansion);

/// <summary>The aged fish of an age-length key, tied to the length frequency.</summary>
public sealed record AgeLengthSample
{
    internal AgeLengthSample()
    {
    }

    public required string Name { get; init; }

    internal IReadOnlyList<AgedFish> Fish { get; init; } = [];

    /// <summary>Every measured fish, with its age if it has one. A relative frequency is scaled to the fewest fish that hold the aged ones.</summary>
    internal IReadOnlyList<ReadFish> Measured { get; init; } = [];

    /// <summary>The columns by which growth is fitted.</summary>
    internal IReadOnlyList<string> Groups { get; init; } = [];

    /// <summary>Measured fish in length classes where none was aged. They cannot be given an age.</summary>
    internal double Unassigned { get; init; }

    /// <summary>The age that holds all older fish too, if one does.</summary>
    internal int? PlusGroup { get; init; }

    /// <summary>Whether the length frequency is a catch rate or a share, and not a count of fish.</summary>
    internal bool IsFrequencyRelative { get; init; }

    internal string? Note { get; init; }
}
