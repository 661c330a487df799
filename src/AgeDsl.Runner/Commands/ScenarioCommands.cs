using System.CommandLine;

namespace AgeDsl.Runner;

/// <summary>Declares the commands that take scenarios.</summary>
internal sealed class ScenarioCommands(IScenarioFinder finder, Terminal terminal, CancellationToken stop)
{
    private readonly ScenarioOptions options = new();
    private readonly Argument<string> scenario = new(finder.ArgumentName) { Description = "The scenario." };

    private readonly Argument<string[]> scenarios = new(finder.ArgumentName)
    {
        Description = finder.Defaults.Count == 0
            ? "Scenario files, or a folder for all the scenarios in it."
            : $"Any of {string.Join(", ", finder.Defaults)}. By default all.",
        Arity = finder.Defaults.Count == 0 ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
    };

    public IEnumerable<Command> All() => [Run(), Check(), Verify(), Merge(), Submit()];

    private string[] Given(ParseResult parsed) => [.. parsed.GetValue(scenarios)?.Distinct() ?? []];

    private IReadOnlyList<string> Named(ParseResult parsed) => Given(parsed) is [_, ..] given ? finder.Select(given) : finder.Defaults;

    private List<Scenario> Find(ParseResult parsed)
    {
        List<Scenario> found = [];
        Refusals.Gather(Named(parsed), argument => found.Add(Find(argument)));
        return found;
    }

    private Scenario Find(string argument) => argument.StartsWith("--", StringComparison.Ordinal)
        ? throw CommandLine.Refusal($"{Quote(argument)} is not an option. See --help.")
        : finder.Find(argument);

    private Command Run()
    {
        Option<Shard?> shard = ScenarioOptions.Shard();
        var watch = new Option<bool>("--watch") { Description = "Run again whenever a scenario or its data are saved." };
        var command = new Command("run", "Run scenarios and write their reports.")
        {
            scenarios, options.Output, options.Threads, options.Replicates, options.Html, watch, shard,
        };
        command.SetAction(parsed => (int)Run(parsed, parsed.GetValue(shard), parsed.GetValue(watch)));
        return command;
    }

    private ExitCode Run(ParseResult parsed, Shard? shard, bool watches)
    {
        var command = new RunCommand(terminal, options.Read(parsed));
        ExitCode Once(IReadOnlyList<Scenario> found) => shard is { } part ? command.RunShard(found, part) : command.Run(found);

        if (!watches)
        {
            return Once(Find(parsed));
        }

        return new Watcher(finder, terminal, stop).Watch(Named(parsed), () => Find(parsed), found => Once(found));
    }

    private Command Verify()
    {
        var command = new Command("verify", "Run scenarios, write nothing, and fail if a report is out of date or was edited.")
        {
            scenarios, options.Output, options.Threads,
        };
        command.SetAction(parsed =>
        {
            string[] folders = [.. Given(parsed).Where(Directory.Exists)];
            return (int)new VerifyCommand(terminal, options.Read(parsed)).Run(Find(parsed), folders);
        });
        return command;
    }

    private Command Check()
    {
        var command = new Command("check", "Check scenarios and their data, and write nothing.") { scenarios };
        command.SetAction(parsed => Check(Find(parsed)));
        return command;
    }

    private void Check(List<Scenario> found)
    {
        ScenarioRun[] runs = [.. found.Select(each => new ScenarioRun(each))];
        Refusals.Gather(runs, run => run.Check());
        foreach ((Scenario each, ScenarioRun run) in found.Zip(runs))
        {
            List<string> warnings = run.InputWarnings();
            terminal.Say($"{each.Name}: no mistakes found{(warnings.Count == 0 ? "." : $", but {warnings.Count} warning(s).")}");
            warnings.ForEach(terminal.Warn);
        }
    }

    private Command Merge()
    {
        var shards = new Argument<string[]>("DIR")
        {
            Description = "The folders that hold the shards, in any order.",
            Arity = ArgumentArity.OneOrMore,
        };
        var command = new Command("merge", "Join shards into the report that one run would give.")
        {
            scenario, shards, options.Output, options.Threads, options.Html,
        };
        command.SetAction(parsed =>
        {
            Scenario found = finder.Find(parsed.GetRequiredValue(scenario));
            return (int)new RunCommand(terminal, options.Read(parsed)).Merge(found, parsed.GetRequiredValue(shards));
        });
        return command;
    }

    private Command Submit()
    {
        Option<int?> shards = ScenarioOptions.Count("--shards", Limits.Shards, "How many tasks to split the run into.");
        shards.Required = true;
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the scripts and the sbatch commands, and write nothing." };
        var passed = new Argument<string[]>("SBATCH-OPTION")
        {
            Description = "Options for sbatch, after --. With --array=%N, at most N tasks run at once.",
            Arity = ArgumentArity.ZeroOrMore,
        };
        var command = new Command("submit", "Run a scenario on a Slurm cluster.")
        {
            scenario, passed, shards, options.Output, options.Replicates, dryRun,
        };
        command.SetAction(parsed =>
        {
            var slurm = new Slurm(terminal, SbatchOptions.Parse(parsed.GetValue(passed) ?? []), parsed.GetValue(dryRun));
            new SubmitCommand(finder, terminal, options.Read(parsed), slurm).Run(parsed.GetRequiredValue(scenario), parsed.GetValue(shards)!.Value);
        });
        return command;
    }
}
