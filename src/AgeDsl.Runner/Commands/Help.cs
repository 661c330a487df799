using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using System.Reflection;

namespace AgeDsl.Runner;

/// <summary>What <c>--help</c> and <c>--version</c> print beyond the library's own.</summary>
internal static class Help
{
    // {0} is a scenario, as this front door names one.
    private static readonly string[] Examples =
    [
        "new cod-ageing --from readings.xlsx",
        "run {0}",
        "run {0} --watch --html",
        "run {0} --shard 2/8 --out parts",
        "check {0}",
        "verify {0}",
        "diff --against main",
        "diff old/cod reports/cod",
        "merge {0} parts",
        "submit {0} --shards 50 -- --time=30",
        "import petrale/ --out petrale.yaml",
        "import cod.dat cod.spc --out cod.yaml",
        "export petrale/ --ageing-error none --out exact-ages.ss",
        "explain AGE0102",
        "schema > agedsl.schema.json",
    ];

    /// <summary>AgeDsl's own, also in a user's program.</summary>
    public static string Version => typeof(Help).Assembly.GetCustomAttribute<AssemblyInformationalVersionAttribute>()!.InformationalVersion;

    public static void AddTo(RootCommand root, string scenario)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        var standard = (SynchronousCommandLineAction)help.Action!;
        help.Action = new Printing(parsed =>
        {
            standard.Invoke(parsed);
            return ExamplesOf(parsed.CommandResult.Command, root, scenario);
        });
        root.Options.OfType<VersionOption>().Single().Action = new Printing(_ => Version);
    }

    private static string ExamplesOf(Command asked, RootCommand root, string scenario)
    {
        IEnumerable<Command> commands = asked == root ? root.Subcommands : [asked];
        IEnumerable<string> fitting = Examples.Where(example => commands.Any(command => example.Split(' ')[0] == command.Name));
        IEnumerable<string> lines = fitting.Select(example => $"  {root.Name} {example.Replace("{0}", scenario, StringComparison.Ordinal)}");
        return $"Examples:\n{string.Join('\n', lines)}";
    }

    private sealed class Printing(Func<ParseResult, string> text) : SynchronousCommandLineAction
    {
        public override bool ClearsParseErrors => true;

        public override int Invoke(ParseResult parseResult)
        {
            parseResult.InvocationConfiguration.Output.WriteLine(text(parseResult));
            return 0;
        }
    }
}
