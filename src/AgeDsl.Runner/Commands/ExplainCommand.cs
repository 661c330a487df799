using System.CommandLine;
using System.Text.RegularExpressions;

namespace AgeDsl.Runner;

/// <summary>Prints a diagnostic's row of the manual, which is embedded so that the two cannot drift apart.</summary>
internal static partial class ExplainCommand
{
    public static Command Create(Terminal terminal)
    {
        var id = new Argument<string>("ID") { Description = "The id in an error message, such as AGE0102." };
        var command = new Command("explain", "Say what an error means, and what to do about it.") { id };
        command.SetAction(parsed => terminal.Output.WriteLine(Explain(parsed.GetRequiredValue(id))));
        return command;
    }

    private static string Explain(string asked)
    {
        string id = asked.All(char.IsAsciiDigit) ? $"AGE{asked.PadLeft(4, '0')}" : asked.ToUpperInvariant();
        using var manual = new StreamReader(typeof(ExplainCommand).Assembly.GetManifestResourceStream("diagnostics.md")!);
        while (manual.ReadLine() is { } line)
        {
            string[] cells = line.Split('|', StringSplitOptions.TrimEntries);
            if (cells is ["", var rowId, var meaning, var remedy, ""] && rowId == id && id.StartsWith("AGE", StringComparison.Ordinal))
            {
                return $"{id}: {meaning}\n\n{Link().Replace(remedy, "$1 (docs/$2)")}";
            }
        }

        throw CommandLine.Refusal($"There is no error {Quote(asked)}. {Suggest(asked, Catalogue.All.Select(rule => rule.Id))}");
    }

    [GeneratedRegex(@"\[([^\]]+)\]\(([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
