namespace AgeDsl.Data;

/// <summary>What a column is called.</summary>
/// <param name="Cell">Its place, and the name by which reports know it.</param>
internal sealed record Heading(Cell Cell)
{
    public string Name => Cell.Text;

    /// <summary>With the rows above it, where the heading has several.</summary>
    public string FullName
    {
        get => field ?? Name;
        init;
    }

    /// <summary>Shorter names that find it if they fit no other column: the text of each of its rows.</summary>
    public IReadOnlyList<string> Aliases { get; init; } = [];

    /// <summary>Which of the columns with the same heading it is, from 1. 0 if there is no other.</summary>
    public int Repeat { get; init; }

    /// <summary>False where the file gives it no heading, and its name is its number.</summary>
    public bool IsWritten { get; init; } = true;

    public static Heading Numbered(Cell place, int column) =>
        new(place with { Text = Invariant($"column {column + 1}") }) { IsWritten = false };
}
