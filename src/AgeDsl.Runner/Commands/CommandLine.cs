using System.CommandLine;
using System.Globalization;

namespace AgeDsl.Runner;

internal enum ExitCode { Done, Differs, Refused }

/// <summary>Parses the arguments, and turns every failure into a message and an exit code.</summary>
internal sealed class CommandLine(IScenarioFinder finder, Terminal terminal)
{
    private const string Program = "agedsl";

    public static InputRefusedException Refusal(string message) => new(new Problem(Catalogue.InvalidCommand, Program, Position.Start, message));

    public int Run(string[] arguments)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            var root = new RootCommand("What ageing error does to growth, yield and catch advice.");
            new ScenarioCommands(finder, terminal).All().Append(ImportCommand.Create(terminal)).ToList().ForEach(root.Add);
            ParseResult parsed = root.Parse(arguments.Length == 0 ? ["--help"] : arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
            return parsed.Action is System.CommandLine.Invocation.ParseErrorAction
                ? throw Refusal($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See --help.")
                : parsed.Invoke(new InvocationConfiguration { EnableDefaultExceptionHandler = false, Output = terminal.Output, Error = terminal.Errors });
        }
        catch (Exception error)
        {
            terminal.EndProgress();
            terminal.Errors.WriteLine(error is InputRefusedException
                ? error.Message
                : new Problem(Catalogue.InternalError, Program, Position.Start, $"AgeDsl failed ({error.GetBaseException().Message}). Please report it.").ToString());
            return (int)ExitCode.Refused;
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }
}
