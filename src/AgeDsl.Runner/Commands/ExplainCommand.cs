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

    private static string Explain(string id)
    {
        using var manual = new StreamReader(typeof(ExplainCommand).Assembly.GetManifestResourceStream("diagnostics.md")!);
        string[]? row = manual.ReadToEnd().Split('\n').Select(line => line.Split('|', StringSplitOptions.TrimEntries))
            .FirstOrDefault(cells => cells is ["", ['A', 'G', 'E', .. var digits] whole, _, _, ""]
                && (whole.Equals(id, StringComparison.OrdinalIgnoreCase) || digits == id.PadLeft(4, '0')));
        return row is null
            ? throw CommandLine.Refusal($"There is no error {Quote(id)}. {Suggest(id, Catalogue.All.Select(rule => rule.Id))}")
            : $"{row[1]}: {row[2]}\n\n{Link().Replace(row[3], "$1 (docs/$2)")}";
    }

    [GeneratedRegex(@"\[([^\]]+)\]\(([^)#]+)[^)]*\)")]
    private static partial Regex Link();
}
