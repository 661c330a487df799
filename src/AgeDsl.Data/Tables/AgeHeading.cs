using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>A heading that is an age, such as 3, X3 (from R), age_3, or a plus group in any spelling.</summary>
/// <param name="IsOpenAbove">Whether it is written as taking all older fish too.</param>
internal readonly partial record struct AgeHeading(int Age, bool IsOpenAbove = false)
{
    private const string Lead = @"^(?:x|a|ages?|read(?:[ _.]age)?)?[ _.]*";
    private const string Digits = @"[ _.]*(?<age>[0-9]{1,3})(?:[.,]0+)?[ _]*(?:y|yrs?|years?)?[ _]*";
    private const string Older = "older|over|above|more|up|greater";
    private const string Younger = "younger|under|below|less";

    /// <summary>The age of each heading that is one. A heading such as "plus" takes its age from the one before.</summary>
    public static AgeHeading?[] Of(IReadOnlyList<string> headings)
    {
        var ages = new AgeHeading?[headings.Count];
        for (int column = 0; column < ages.Length; column++)
        {
            int? before = column > 0 ? ages[column - 1]?.Age : null;
            int? after = column + 1 < ages.Length ? AgeIn(Single(), headings[column + 1]) : null;
            ages[column] = Parse(headings[column], before, after);
        }

        return ages;
    }

    /// <summary>The plus group's age. Where every age has a +, that only marks growth since the last ring.</summary>
    public static int? PlusGroup(IEnumerable<AgeHeading> ages)
    {
        AgeHeading[] all = [.. ages];
        int[] open = [.. all.Where(age => age.IsOpenAbove).Select(age => age.Age).Distinct()];
        return open is [var only] && only == all.Max(age => age.Age) && only > 0 ? only : null;
    }

    private static AgeHeading? Parse(string heading, int? before, int? after)
    {
        if (AgeIn(Single(), heading) is { } age)
        {
            return new AgeHeading(age);
        }

        if (AgeIn(AndOlder(), heading) is { } first)
        {
            return new AgeHeading(first, IsOpenAbove: true);
        }

        // After a column for age 7, both >7 and >8 are written for the fish of 8 and more.
        if (AgeIn(Above(), heading) is { } bound)
        {
            return new AgeHeading(before == bound - 1 ? bound : bound + 1, IsOpenAbove: true);
        }

        if (before is not null && (AgeIn(Span(), heading) == before + 1 || Unnumbered().IsMatch(heading)))
        {
            return after is null ? new AgeHeading(before.Value + 1, IsOpenAbove: true) : null;
        }

        int? youngest = AgeIn(AndYounger(), heading);
        bool fitsBeforeNext = youngest is not null && after > 0 && (youngest == after || youngest == after - 1);
        return fitsBeforeNext ? new AgeHeading(after!.Value - 1) : null;
    }

    private static int? AgeIn(Regex form, string heading)
    {
        Match match = form.Match(heading);
        int? age = match.Success ? int.Parse(match.Groups["age"].ValueSpan, CultureInfo.InvariantCulture) : null;
        return age <= Limits.OldestAge ? age : null;
    }

    [GeneratedRegex($@"^(?!x\.\.){Lead}{Digits}$", RegexOptions.IgnoreCase)]
    private static partial Regex Single();

    // R writes 8+ as X8. and >=8 as X..8
    [GeneratedRegex(
        $@"{Lead}(?:>=|=>|\u2265|\u2267|\+|ge|gte|plus|(?<=\.\.)){Digits}$"
        + $@"|{Lead}{Digits}(?:\+|\.|p|pl|pg|plus|>|>=|(?:and|or|&)?[ _.]*(?:{Older}))[ _.]*(?:gp|grp|group|years?)?$",
        RegexOptions.IgnoreCase)]
    private static partial Regex AndOlder();

    [GeneratedRegex($@"{Lead}(?:>|gt|(?:{Older})(?:[ _.]*than)?){Digits}$", RegexOptions.IgnoreCase)]
    private static partial Regex Above();

    [GeneratedRegex($@"{Lead}{Digits}(?:-|\.\.|to)[ _]*[0-9]*\+?$", RegexOptions.IgnoreCase)]
    private static partial Regex Span();

    [GeneratedRegex($@"{Lead}(?:\+|plus|pg|older)[ _.-]*(?:gp|grp|group)?$", RegexOptions.IgnoreCase)]
    private static partial Regex Unnumbered();

    [GeneratedRegex(
        $@"{Lead}(?:<=|=<|\u2264|<){Digits}$|{Lead}{Digits}(?:-|minus|(?:and|or|&)?[ _.]*(?:{Younger}))$",
        RegexOptions.IgnoreCase)]
    private static partial Regex AndYounger();
}
