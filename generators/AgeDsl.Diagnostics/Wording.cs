using System.Globalization;

namespace AgeDsl.Diagnostics;

/// <summary>Phrases that many messages share.</summary>
internal static class Wording
{
    private const int LongestQuote = 60;
    private const int LongestList = 20;
    private const int MostSuggestions = 8;

    /// <summary>The user's text, cut short and kept on one line.</summary>
    public static string Quote(string text)
    {
        string shown = text.Length > LongestQuote ? text.Substring(0, LongestQuote) + "..." : text;
        return $"'{new string([.. shown.Select(letter => char.IsControl(letter) ? ' ' : letter)])}'";
    }

    public static string Number(double value) => value.ToString("G6", CultureInfo.InvariantCulture);

    /// <summary>Names the nearest of <paramref name="known"/> if one is near, and otherwise lists them.</summary>
    public static string Suggest(string given, IEnumerable<string> known)
    {
        List<string> choices = [.. known];
        if (choices.Count == 0)
        {
            return "There are none to choose from.";
        }

        string[] nearest = [.. AllNearest(given, choices).Take(MostSuggestions).Select(Quote)];
        return nearest.Length > 0 ? $"Did you mean {string.Join(" or ", nearest)}?" : $"Choose from {List(choices)}.";
    }

    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(LongestList).Select(Quote)) + (names.Count > LongestList ? ", ..." : "");

    public static string? Nearest(string given, IEnumerable<string> known) => AllNearest(given, known).FirstOrDefault();

    private static IEnumerable<string> AllNearest(string given, IEnumerable<string> known)
    {
        int allowed = given.Length switch { <= 4 => 1, <= 8 => 2, _ => 3 };
        IEnumerable<string> possible = known.Where(name => Math.Abs(name.Length - given.Length) <= allowed && name.Length <= LongestQuote);
        ILookup<int, string> byEdits = possible.ToLookup(name => Edits(given.ToUpperInvariant(), name.ToUpperInvariant()));
        int fewest = byEdits.Select(tied => tied.Key).DefaultIfEmpty().Min();
        return fewest <= allowed && fewest < given.Length ? byEdits[fewest] : [];
    }

    // Damerau's distance: swapping two neighbouring letters is one edit.
    private static int Edits(string from, string to)
    {
        int[,] edits = new int[from.Length + 1, to.Length + 1];
        for (int i = 0; i <= from.Length; i++)
        {
            for (int j = 0; j <= to.Length; j++)
            {
                if (i == 0 || j == 0)
                {
                    edits[i, j] = i + j;
                    continue;
                }

                int replace = edits[i - 1, j - 1] + (from[i - 1] == to[j - 1] ? 0 : 1);
                edits[i, j] = Math.Min(replace, Math.Min(edits[i - 1, j], edits[i, j - 1]) + 1);
                if (i > 1 && j > 1 && from[i - 1] == to[j - 2] && from[i - 2] == to[j - 1])
                {
                    edits[i, j] = Math.Min(edits[i, j], edits[i - 2, j - 2] + 1);
                }
            }
        }

        return edits[from.Length, to.Length];
    }
}
