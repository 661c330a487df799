namespace AgeDsl.Data;

internal enum SetPurpose
{
    /// <summary>Readings of one structure of one species.</summary>
    Repeats,

    /// <summary>One age from each structure, to compare them.</summary>
    Structures,

    /// <summary>Readings beside the known ages.</summary>
    Accuracy,
}

/// <summary>A data set of a scenario that is written for a lab's file.</summary>
/// <param name="Names">Its sheet, species and structure, where the file has several.</param>
/// <param name="Keys">With their values in YAML.</param>
/// <param name="Fish">How many have two or more readings.</param>
internal sealed record GuessedSet(IReadOnlyList<string> Names, SetPurpose Purpose, OrderedDictionary<string, string> Keys, int Fish)
{
    /// <summary>The reader whose ages are true.</summary>
    public string? Known { get; init; }
}

/// <summary>What is made of one sheet, or of a text file.</summary>
/// <param name="IsHeaded">Whether its headings say that it holds readings.</param>
internal sealed record GuessedTable(string? Sheet, ColumnRoles Roles, IReadOnlyList<GuessedSet> Sets, bool IsHeaded)
{
    public int Fish => Sets.Where(set => set.Purpose != SetPurpose.Accuracy).Sum(set => set.Fish);

    /// <summary>The same for two sheets with the same readings.</summary>
    public string Fingerprint { get; init; } = "";
}
