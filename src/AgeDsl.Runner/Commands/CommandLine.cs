using System.CommandLine;
using System.Globalization;

namespace AgeDsl.Runner;

internal enum ExitCode { Done, Differs, Refused }

/// <summary>Parses the arguments, and turns every failure into a message and an exit code.</summary>
/// <param name="more">The commands that only one front door has.</param>
internal sealed class CommandLine(IScenarioFinder finder, Terminal terminal, params Command[] more)
{
    private const string Program = "agedsl";

    public static InputRefusedException Refusal(string message) => new(new Problem(Catalogue.InvalidCommand, Program, Position.Start, message));

    /// <param name="stop">Ends <c>--watch</c>.</param>
    public int Run(string[] arguments, CancellationToken stop = default)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var root = new RootCommand("What ageing error does to growth, yield and catch advice.");
            Command[] commands = [.. new ScenarioCommands(finder, terminal, stop).All(), DiffCommand.Create(terminal),
                ImportCommand.Create(terminal), ExplainCommand.Create(terminal), .. more];
            Array.ForEach(commands, root.Add);
            Help.AddTo(root, finder.Defaults is [var first, ..] ? first : "cod.yaml");
            ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw Refusal($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See --help.")
                : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = terminal.Output, Error = terminal.Errors });
        }
        catch (Exception error)
        {
            terminal.Report((error as InputRefusedException)?.Problems
                ?? [new Problem(Catalogue.InternalError, Program, Position.Start, $"AgeDsl failed ({error.GetBaseException().Message}). Please report it.")]);
            return (int)ExitCode.Refused;
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
