namespace AgeDsl.Cli;

/// <summary>A guessed set of readings, with its names in the scenario.</summary>
/// <param name="Label">Its sheet, species and structure in words. Empty if the file has only one of each.</param>
/// <param name="Suffix">What tells its analyses from the others'.</param>
internal sealed record NamedSet(GuessedTable Table, GuessedSet Set, string Label, string Suffix)
{
    private const int LongestSuffix = 40;

    /// <summary>What it is for, as far as its names show. A file's only set has the plain names.</summary>
    public SetPurpose Purpose { get; private init; } = Set.Purpose;

    public string Data => Purpose switch
    {
        SetPurpose.Structures => $"structures{Suffix}",
        SetPurpose.Accuracy => $"against_known{Suffix}",
        _ => $"readings{Suffix}",
    };

    public string Precision => Purpose switch
    {
        SetPurpose.Structures => $"structures{Suffix}",
        SetPurpose.Accuracy => $"accuracy{Suffix}",
        _ => $"precision{Suffix}",
    };

    public string Fit => $"fit{Suffix}";

    public static List<NamedSet> Of(ReadingsGuess guess)
    {
        List<NamedSet> named = [];
        foreach (GuessedTable table in guess.Tables)
        {
            foreach (GuessedSet set in table.Sets)
            {
                string[] parts = guess.Tables.Count > 1 ? [table.Sheet!, .. set.Names] : [.. set.Names];
                bool isOnlyOfItsKind = guess.Tables.SelectMany(each => each.Sets).Count(other => other.Purpose == set.Purpose) == 1;
                string suffix = isOnlyOfItsKind || parts.Length == 0 ? "" : $"_{Plain(parts)}";
                var next = new NamedSet(table, set, string.Join(", ", parts), suffix);
                bool isTaken = named.Exists(other => other.Data == next.Data);
                named.Add(isTaken ? next with { Suffix = $"{suffix}_{named.Count + 1}" } : next);
            }
        }

        return named is [var only] ? [only with { Purpose = SetPurpose.Repeats }] : named;
    }

    private static string Plain(string[] parts)
    {
        string letters = string.Concat(string.Join(' ', parts).Select(letter => char.IsLetterOrDigit(letter) ? char.ToLowerInvariant(letter) : ' '));
        string words = string.Join('_', letters.Split(' ', StringSplitOptions.RemoveEmptyEntries));
        return words.Length > LongestSuffix ? words[..LongestSuffix] : words;
    }
}
