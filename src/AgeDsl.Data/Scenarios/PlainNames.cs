namespace AgeDsl.Data;

/// <summary>Another program's names as ones that can stand in a formula and in a file's name.</summary>
internal static class PlainNames
{
    private const int Longest = 24;

    /// <param name="taken">Names that it must differ from, in any case.</param>
    public static string Of(string name, IEnumerable<string> taken)
    {
        string plain = string.Concat(name.Take(Longest).Select(letter => char.IsAsciiLetterOrDigit(letter) ? letter : '_')).Trim('_');
        return Free(plain is [var first, ..] && char.IsAsciiLetter(first) ? plain : $"fleet_{plain}", taken);
    }

    public static string Free(string name, IEnumerable<string> taken)
    {
        HashSet<string> others = new(taken, StringComparer.OrdinalIgnoreCase);
        string free = name;
        for (int number = 2; others.Contains(free); number++)
        {
            free = Invariant($"{name}_{number}");
        }

        return free;
    }
}
