namespace AgeDsl.Core.Execution;

/// <summary>A term's values in a workspace, and how they come about.</summary>
internal sealed class Cells(Arena arena, Place place)
{
    public Place Place => place;

    public int Count => place.Count;

    /// <summary>Good until the workspace takes in another term.</summary>
    public Span<double> Values => arena.Values.AsSpan(place.Offset, place.Count);

    /// <summary>Null for an input, a constant or a slice.</summary>
    public Kernel? Writer { get; init; }

    /// <summary>Those of its writer: its own, and then each operand's.</summary>
    public Place[] Places { get; init; } = [];

    /// <summary>When it was last made sure that the values are up to date.</summary>
    public long CheckedAt { get; set; } = Arena.NeverWritten;

    public Cells Slice(int start, int length) => new(arena, place with { Offset = place.Offset + start, Count = length });
}
