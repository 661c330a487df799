namespace AgeDsl.Core;

/// <summary>Lists as a sentence gives them.</summary>
internal static class Phrases
{
    private const int MostRuns = 12;

    /// <summary>Such as "a, b and c".</summary>
    public static string Join(IEnumerable<string> phrases)
    {
        string[] all = [.. phrases];
        return all.Length < 2 ? string.Concat(all) : $"{string.Join(", ", all[..^1])} and {all[^1]}";
    }

    /// <summary>The same with each in quotes.</summary>
    public static string Quoted(IEnumerable<string> names) => Join(names.Select(name => $"'{name}'"));

    /// <summary>Such as "line 7", or "lines 7..9, 12".</summary>
    public static string Numbered(string noun, IEnumerable<int> numbers)
    {
        int[] distinct = [.. numbers.Distinct()];
        return $"{noun}{(distinct.Length == 1 ? "" : "s")} {Runs(distinct)}";
    }

    /// <summary>Such as "7..9, 12". A long list is cut short, with its count.</summary>
    public static string Runs(IEnumerable<int> numbers)
    {
        int[] ordered = [.. numbers.Distinct().Order()];
        List<string> runs = [];
        int start = 0;
        for (int end = 0; end < ordered.Length; end++)
        {
            if (end + 1 == ordered.Length || ordered[end + 1] > ordered[end] + 1)
            {
                runs.Add(start == end ? Invariant($"{ordered[end]}") : Invariant($"{ordered[start]}..{ordered[end]}"));
                start = end + 1;
            }
        }

        string rest = runs.Count > MostRuns ? Invariant($" and more, {ordered.Length} in all") : "";
        return string.Join(", ", runs.Take(MostRuns)) + rest;
    }
}
