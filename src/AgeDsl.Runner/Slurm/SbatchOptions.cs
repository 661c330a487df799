using System.Globalization;

namespace AgeDsl.Runner;

/// <summary>The user's options for sbatch, with those that AgeDsl also sets taken apart from the rest.</summary>
/// <param name="Throttle">How many tasks may run at once.</param>
/// <param name="Dependency">What the first job is to wait for.</param>
internal sealed record SbatchOptions(IReadOnlyList<string> Others, int? Throttle, string? Dependency)
{
    public static SbatchOptions Parse(IReadOnlyList<string> given)
    {
        List<string> others = [.. given];
        string? array = Take(others, "--array", "-a");
        string? dependency = Take(others, "--dependency", "-d");
        return new SbatchOptions(others, array is null ? null : ThrottleOf(array), dependency);
    }

    private static int ThrottleOf(string array)
    {
        string limit = array.Split('%') is [_, var after] ? after : "";
        return int.TryParse(limit, NumberStyles.None, CultureInfo.InvariantCulture, out int throttle) && throttle > 0
            ? throttle
            : throw CommandLine.Refusal("--shards sets the tasks of the array. Give --array only to limit how many run at once, as in --array=%10.");
    }

    // An option can be written as --name=value, --name value, -nvalue or -n value.
    private static string? Take(List<string> options, string name, string letter)
    {
        string? value = null;
        for (int index = 0; index < options.Count; index++)
        {
            string option = options[index];
            if ((option == name || option == letter) && index + 1 < options.Count)
            {
                value = options[index + 1];
                options.RemoveRange(index--, 2);
            }
            else if (new[] { name + "=", letter }.FirstOrDefault(lead => option.StartsWith(lead, StringComparison.Ordinal)) is { } lead)
            {
                value = option[lead.Length..];
                options.RemoveAt(index--);
            }
        }

        return value;
    }
}
