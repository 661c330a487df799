using System.CommandLine;
using System.CommandLine.Invocation;
using System.Globalization;

namespace AgeDsl.Runner;

internal enum ExitCode { Done, Differs, Refused, Crashed }

/// <summary>Parses the arguments, and turns every failure into a message and an exit code.</summary>
/// <param name="more">The commands that only one front door has.</param>
internal sealed class CommandLine(IScenarioFinder finder, Terminal terminal, params Command[] more)
{
    public const string Program = "agedsl";

    public static InputRefusedException Refusal(string message) =>
        new(new Problem(Catalogue.InvalidCommand, Program, Position.Start, message));

    /// <param name="stop">Ends <c>--watch</c>.</param>
    public int Run(string[] arguments, CancellationToken stop = default)
    {
        CultureInfo callers = CultureInfo.CurrentCulture;
        CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
        try
        {
            return Invoke(arguments.Length == 0 ? ["--help"] : arguments, stop);
        }
        catch (InputRefusedException refused) when (refused.Problems.All(problem => problem.Rule != Catalogue.InternalError))
        {
            terminal.Report(refused.Problems);
            return (int)ExitCode.Refused;
        }
        catch (Exception error)
        {
            terminal.Report([CrashReport.Save(error, arguments)]);
            return (int)ExitCode.Crashed;
        }
        finally
        {
            CultureInfo.CurrentCulture = callers;
        }
    }

    private int Invoke(string[] arguments, CancellationToken stop)
    {
        ParseResult parsed = Root(stop).Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
        {
            throw Refusal($"{string.Join(" ", parsed.Errors.Select(error => error.Message))} See --help.");
        }

        return parsed.Invoke(new InvocationConfiguration
        {
            EnableDefaultExceptionHandler = false,
            Output = terminal.Output,
            Error = terminal.Errors,
        });
    }

    private RootCommand Root(CancellationToken stop)
    {
        Command[] commands =
        [
            .. new ScenarioCommands(finder, terminal, stop).All(),
            DiffCommand.Create(terminal),
            ImportCommand.Create(terminal),
            ExportCommand.Create(terminal),
            ExplainCommand.Create(terminal),
            .. more,
        ];
        var root = new RootCommand("What ageing error does to growth, yield and catch advice.");
        Array.ForEach(commands, root.Add);
        Help.AddTo(root, finder.Defaults is [var first, ..] ? first : "cod.yaml");
        return root;
    }
}
