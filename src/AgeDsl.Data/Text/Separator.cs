using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>What divides the fields of a text file.</summary>
internal sealed partial record Separator(char Mark, string Name)
{
    private const int LinesToJudge = 50;

    /// <summary>Commas come last, since they may be decimal marks.</summary>
    public static IReadOnlyList<Separator> All { get; } =
        [new('\t', "tabs"), new(';', "semicolons"), new('|', "bars"), new(',', "commas")];

    /// <summary>What a first line such as <c>sep=;</c> states.</summary>
    public static Separator? StatedIn(string line) =>
        SeparatorLine().Match(line) is { Success: true } stated
            ? All.First(separator => separator.Mark == stated.Groups[1].Value[0])
            : null;

    /// <summary>The one that divides most lines alike. Null for columns that are aligned by spaces.</summary>
    public static Separator? Of(IEnumerable<string> lines)
    {
        string[] sample =
        [
            .. lines.Where(line => !string.IsNullOrWhiteSpace(line)).Take(LinesToJudge)
                .Select(line => Quoted().Replace(line, "").Trim(' ')),
        ];
        IEnumerable<Separator> common = All.Where(each => 2 * sample.Count(line => line.Contains(each.Mark)) > sample.Length);

        // A mark within the values, such as a decimal comma or a semicolon in notes, is not in the header too.
        Separator? best = common.MaxBy(each => each.LongestEvenRun(sample));
        return best?.Mark == ',' && AreAlignedWithDecimalCommas(sample) ? null : best;
    }

    [GeneratedRegex("""^"?sep=([,;\t|])""", RegexOptions.IgnoreCase)]
    private static partial Regex SeparatorLine();

    [GeneratedRegex("\"[^\"]*\"")]
    private static partial Regex Quoted();

    // Such columns have a heading with no comma above them, and a digit after every comma.
    private static bool AreAlignedWithDecimalCommas(string[] sample)
    {
        int heading = sample.TakeWhile(line => !line.Contains(',')).Count() - 1;
        if (heading < 0 || !sample[heading..].All(IsAligned))
        {
            return false;
        }

        IEnumerable<string> afterCommas = sample.TakeLast(2).SelectMany(line => line.Split(',').Skip(1));
        return afterCommas.All(rest => rest is [>= '0' and <= '9', ..]);
    }

    private static bool IsAligned(string line)
    {
        string[] words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        return words.Length > 1 && words.All(word => word.AsSpan().Count(',') <= 1 && word.Trim(',') == word);
    }

    private int LongestEvenRun(string[] lines)
    {
        int longest = 0;
        int run = 0;
        int marksBefore = 0;
        foreach (string line in lines)
        {
            int marks = line.AsSpan().Count(Mark);
            run = marks == marksBefore ? run + 1 : 1;
            longest = marks > 0 ? Math.Max(longest, run) : longest;
            marksBefore = marks;
        }

        return longest;
    }
}
