using System.CommandLine;
using System.CommandLine.Parsing;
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
            var root = new RootCommand("What ageing error does to growth, yield and catch advice.") { RunCommand(), CheckCommand(), ImportCommand.Create(terminal) };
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

    private Argument<string[]> Scenarios() => new(finder.ArgumentName)
    {
        Description = finder.Defaults.Count == 0 ? "Scenario files." : $"Any of {string.Join(", ", finder.Defaults)}. By default all.",
        Arity = finder.Defaults.Count == 0 ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
    };

    private List<Scenario> Find(string[]? arguments)
    {
        List<Scenario> found = [];
        Refusals.Gather((arguments is { Length: > 0 } ? arguments.Distinct() : finder.Defaults).Select(argument => (Action)(() => found.Add(
            argument.StartsWith("--", StringComparison.Ordinal) ? throw Refusal($"{Quote(argument)} is not an option. See --help.") : finder.Find(argument)))));
        return found;
    }

    private Command RunCommand()
    {
        Argument<string[]> scenarios = Scenarios();
        var output = new Option<string>("--out") { HelpName = "DIR", Description = "The folder for the report; with several scenarios, a folder for each inside it. By default reports/NAME beside the scenario." };
        var threads = new Option<int?>("--threads") { HelpName = "N", Description = "By default all cores. The results are the same for any number.", CustomParser = PositiveCount };
        var command = new Command("run", "Run scenarios and write their reports.") { scenarios, output, threads };
        command.SetAction(parsed => (int)new RunCommand(terminal, parsed.GetValue(output), parsed.GetValue(threads)).Run(Find(parsed.GetValue(scenarios))));
        return command;
    }

    private Command CheckCommand()
    {
        Argument<string[]> scenarios = Scenarios();
        var command = new Command("check", "Check scenarios and their data, and write nothing.") { scenarios };
        command.SetAction(parsed =>
        {
            List<Scenario> found = Find(parsed.GetValue(scenarios));
            Refusals.Gather(found.Select(scenario => (Action)new ScenarioRun(scenario).Check));
            found.ForEach(scenario => terminal.Output.WriteLine($"{scenario.Name}: no mistakes found."));
        });
        return command;
    }

    private static int? PositiveCount(ArgumentResult argument)
    {
        if (!int.TryParse(argument.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) || count < 1)
        {
            argument.AddError($"{Quote(argument.Tokens[0].Value)} is not a whole number of 1 or more.");
        }

        return count;
    }
}
