namespace AgeDsl.Runner;

/// <summary>Runs scenarios again whenever one of their files is saved. It polls, since change events are unreliable on shared drives.</summary>
internal sealed class Watcher(IScenarioFinder finder, Terminal terminal, CancellationToken stop)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, (DateTime Saved, long Length)> seen = [];

    public ExitCode Watch(IReadOnlyList<string> arguments, Func<IReadOnlyList<Scenario>> find, Action<IReadOnlyList<Scenario>> run)
    {
        while (!stop.IsCancellationRequested)
        {
            // Files are stamped before they are read, so that a save during a run is not missed.
            Stamp([.. seen.Keys, .. arguments.SelectMany(finder.SourcesOf)]);
            try
            {
                IReadOnlyList<Scenario> scenarios = find();
                Stamp(scenarios.SelectMany(scenario => scenario.Inputs.SelectMany(file => file.PathsFrom(scenario.Path))));
                run(scenarios);
            }
            catch (InputRefusedException refused)
            {
                terminal.Report(refused.Problems);
            }

            terminal.Say("Watching for changes. Ctrl-C stops.");
            while (!stop.WaitHandle.WaitOne(Interval) && seen.All(file => file.Value == StateOf(file.Key)))
            {
            }
        }

        return ExitCode.Done;
    }

    private static (DateTime, long) StateOf(string path) => File.Exists(path) && new FileInfo(path) is { Exists: true } file
        ? (file.LastWriteTimeUtc, file.Length)
        : default;

    private void Stamp(IEnumerable<string> paths) => paths.ToList().ForEach(path => seen[path] = StateOf(path));
}
