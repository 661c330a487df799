using System.CommandLine;

namespace AgeDsl.Cli;

/// <summary>Prints the C# that a scenario compiles to.</summary>
internal static class EmitCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE") { Description = "The scenario." };
        var command = new Command("emit", "Print the C# that a scenario compiles to. Its data are not read.") { file };
        command.SetAction(arguments => terminal.Output.Write(ScenarioFiles.CodeOf(arguments.GetRequiredValue(file))));
        return command;
    }
}
