using System.CommandLine;

namespace AgeDsl.Runner;

/// <summary>The way back to Stock Synthesis.</summary>
internal static class ExportCommand
{
    public static Command Create(Terminal terminal)
    {
        var model = new Argument<string>("MODEL") { Description = "The folder of a Stock Synthesis model, or its data file." };
        var block = new Option<string>("--ageing-error")
        {
            HelpName = "BLOCK",
            Description = "The file of new definitions, as a report writes it, or 'none' for exact ages.",
            Required = true,
        };
        var definition = new Option<int?>("--definition") { HelpName = "N", Description = "The one definition to replace. By default all are." };
        var output = new Option<string>("--out") { HelpName = "FILE", Description = "The copy to write, which must not exist yet.", Required = true };
        var command = new Command("export", "Write a copy of a Stock Synthesis data file with other ageing definitions.") { model, block, definition, output };
        command.SetAction(parsed =>
        {
            string blockPath = parsed.GetRequiredValue(block);
            string copy = parsed.GetRequiredValue(output);
            byte[] bytes = DefinitionSwap.Of(parsed.GetRequiredValue(model), blockPath == "none" ? null : SourceFile.Open(blockPath), parsed.GetValue(definition));
            NewFiles.Write([new(copy, bytes)], "The copy cannot be written here.");
            terminal.Say($"Wrote {copy}. Name it in the model's starter.ss, and run Stock Synthesis.");
        });
        return command;
    }
}
