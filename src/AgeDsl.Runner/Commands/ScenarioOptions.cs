using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace AgeDsl.Runner;

/// <summary>The options that several commands share.</summary>
internal sealed class ScenarioOptions
{
    private const int MostThreads = 4096;

    public Option<string> Output { get; } = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder of the report; with several scenarios, a folder for each inside it. "
            + "By default reports/NAME beside the scenario.",
    };

    public Option<int?> Threads { get; } =
        Count("--threads", MostThreads, "By default all cores. The results are the same for any number.");

    public Option<int?> Replicates { get; } =
        Count("--replicates", Limits.Replicates, "Replaces the number of replicates, for a quick look.");

    public Option<bool> Html { get; } = new("--html")
    {
        Description = "Also write report.html: one page that holds its charts and tables, to e-mail.",
    };

    public static Option<int?> Count(string name, int most, string description) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = argument => ParseCount(argument, most),
    };

    public static Option<Shard?> Shard() => new("--shard")
    {
        HelpName = "I/N",
        Description = "Do part I of N, from 1, and write a shard for 'merge' in place of the report.",
        CustomParser = argument => Runner.Shard.Parse(argument.Tokens[0].Value)
            ?? Refuse<Shard?>(argument, $"a shard such as 2/8, of up to {Limits.Shards}"),
    };

    public RunOptions Read(ParseResult parsed) =>
        new(parsed.GetValue(Output), parsed.GetValue(Threads), parsed.GetValue(Replicates), parsed.GetValue(Html));

    private static int? ParseCount(ArgumentResult argument, int most)
    {
        bool isNumber = int.TryParse(argument.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count);
        return isNumber && count >= 1 && count <= most ? count : Refuse<int?>(argument, $"a whole number of 1 or more, up to {most}");
    }

    private static T? Refuse<T>(ArgumentResult argument, string expected)
    {
        argument.AddError($"{Quote(argument.Tokens[0].Value)} is not {expected}.");
        return default;
    }
}
