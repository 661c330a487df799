using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace AgeDsl.Runner;

/// <summary>Declares the commands that take scenarios.</summary>
internal sealed class ScenarioCommands(IScenarioFinder finder, Terminal terminal, CancellationToken stop)
{
    private readonly Argument<string[]> scenarios = new(finder.ArgumentName)
    {
        Description = finder.Defaults.Count == 0 ? "Scenario files." : $"Any of {string.Join(", ", finder.Defaults)}. By default all.",
        Arity = finder.Defaults.Count == 0 ? ArgumentArity.OneOrMore : ArgumentArity.ZeroOrMore,
    };

    private readonly Argument<string> scenario = new(finder.ArgumentName) { Description = "The scenario." };

    private readonly Option<string> output = new("--out")
    {
        HelpName = "DIR",
        Description = "The folder of the report; with several scenarios, a folder for each inside it. By default reports/NAME beside the scenario.",
    };

    private readonly Option<int?> threads = Count("--threads", 4096, "By default all cores. The results are the same for any number.");
    private readonly Option<int?> replicates = Count("--replicates", Limits.Replicates, "Replaces the number of replicates, for a quick look.");

    private readonly Option<bool> html = new("--html") { Description = "Also write report.html: one page that holds its charts and tables, to e-mail." };

    public IEnumerable<Command> All() => [Run(), Check(), Verify(), Merge(), Submit()];

    private static Option<int?> Count(string name, int most, string description) => new(name)
    {
        HelpName = "N",
        Description = description,
        CustomParser = argument =>
            int.TryParse(argument.Tokens[0].Value, NumberStyles.None, CultureInfo.InvariantCulture, out int count) && count >= 1 && count <= most
            ? count
            : Refuse<int?>(argument, $"a whole number of 1 or more, up to {most}"),
    };

    private static T? Refuse<T>(ArgumentResult argument, string expected)
    {
        argument.AddError($"{Quote(argument.Tokens[0].Value)} is not {expected}.");
        return default;
    }

    private RunOptions Options(ParseResult parsed) =>
        new(parsed.GetValue(output), parsed.GetValue(threads), parsed.GetValue(replicates), parsed.GetValue(html));

    private IReadOnlyList<string> Named(ParseResult parsed) => parsed.GetValue(scenarios) is { Length: > 0 } given
        ? finder.Select([.. given.Distinct()])
        : finder.Defaults;

    private List<Scenario> Find(ParseResult parsed)
    {
        List<Scenario> found = [];
        Refusals.Gather(Named(parsed).Select(argument => (Action)(() => found.Add(
            argument.StartsWith("--", StringComparison.Ordinal)
                ? throw CommandLine.Refusal($"{Quote(argument)} is not an option. See --help.")
                : finder.Find(argument)))));
        return found;
    }

    private Command Run()
    {
        var shard = new Option<Shard?>("--shard")
        {
            HelpName = "I/N",
            Description = "Do part I of N, from 1, and write a shard for 'merge' in place of the report.",
            CustomParser = argument => Shard.Parse(argument.Tokens[0].Value) ?? Refuse<Shard?>(argument, $"a shard such as 2/8, of up to {Limits.Shards}"),
        };
        var watch = new Option<bool>("--watch") { Description = "Run again whenever a scenario or its data are saved." };
        var command = new Command("run", "Run scenarios and write their reports.") { scenarios, output, threads, replicates, html, watch, shard };
        command.SetAction(parsed =>
        {
            var run = new RunCommand(terminal, Options(parsed));
            ExitCode Once(IReadOnlyList<Scenario> found) => parsed.GetValue(shard) is { } part ? run.RunShard(found, part) : run.Run(found);
            return (int)(parsed.GetValue(watch)
                ? new Watcher(finder, terminal, stop).Watch(Named(parsed), () => Find(parsed), found => Once(found))
                : Once(Find(parsed)));
        });
        return command;
    }

    private Command Verify()
    {
        var command = new Command("verify", "Run scenarios, write nothing, and fail if a report is out of date or was edited.") { scenarios, output, threads };
        command.SetAction(parsed => (int)new RunCommand(terminal, Options(parsed)).Verify(Find(parsed)));
        return command;
    }

    private Command Check()
    {
        var command = new Command("check", "Check scenarios and their data, and write nothing.") { scenarios };
        command.SetAction(parsed =>
        {
            List<Scenario> found = Find(parsed);
            Refusals.Gather(found.Select(each => (Action)new ScenarioRun(each).Check));
            found.ForEach(each => terminal.Say($"{each.Name}: no mistakes found."));
        });
        return command;
    }

    private Command Merge()
    {
        var shards = new Argument<string[]>("DIR") { Description = "The folders that hold the shards, in any order.", Arity = ArgumentArity.OneOrMore };
        var command = new Command("merge", "Join shards into the report that one run would give.") { scenario, shards, output, threads, html };
        command.SetAction(
            parsed => (int)new RunCommand(terminal, Options(parsed)).Merge(finder.Find(parsed.GetRequiredValue(scenario)), parsed.GetRequiredValue(shards)));
        return command;
    }

    private Command Submit()
    {
        Option<int?> shards = Count("--shards", Limits.Shards, "How many tasks to split the run into.");
        shards.Required = true;
        var dryRun = new Option<bool>("--dry-run") { Description = "Print the scripts and the sbatch commands, and write nothing." };
        var passed = new Argument<string[]>("SBATCH-OPTION") { Description = "Options for sbatch, after --.", Arity = ArgumentArity.ZeroOrMore };
        var command = new Command("submit", "Run a scenario on a Slurm cluster.") { scenario, passed, shards, output, replicates, dryRun };
        command.SetAction(parsed => new SubmitCommand(finder, terminal, Options(parsed), parsed.GetValue(shards)!.Value, parsed.GetValue(passed) ?? [])
            .Run(parsed.GetRequiredValue(scenario), parsed.GetValue(dryRun)));
        return command;
    }
}
