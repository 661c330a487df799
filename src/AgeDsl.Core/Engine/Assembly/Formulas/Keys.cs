using System.Globalization;

namespace AgeDsl.Core.Assembly;

/// <summary>The keys of a map that are numbers or ranges of years.</summary>
internal static class Keys
{
    public static double Number(string key) => double.TryParse(key, NumberStyles.Float, CultureInfo.InvariantCulture, out double number)
        ? number
        : throw new UnusableInputException($"'{key}' is not a number.");

    /// <summary>Such as 1990..1995, or 1990.</summary>
    public static YearRange Years(string key)
    {
        string[] ends = key.Split("..");
        return new YearRange((int)Number(ends[0]), (int)Number(ends[^1]));
    }
}
