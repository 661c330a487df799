namespace AgeDsl.Runner;

/// <summary>Runs scenarios again whenever one of their files is saved. It polls, since change events are unreliable on shared drives.</summary>
internal sealed class Watcher(IScenarioFinder finder, Terminal terminal, CancellationToken stop)
{
    private static readonly TimeSpan Interval = TimeSpan.FromMilliseconds(200);

    private readonly Dictionary<string, FileState> seen = [];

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
            WaitForChange();
        }

        return ExitCode.Done;
    }

    private static FileState StateOf(string path) =>
        File.Exists(path) && new FileInfo(path) is { Exists: true } file ? new FileState(file.LastWriteTimeUtc, file.Length) : default;

    private void Stamp(IEnumerable<string> paths)
    {
        foreach (string path in paths)
        {
            seen[path] = StateOf(path);
        }
    }

    private void WaitForChange()
    {
        bool isOver = false;
        while (!isOver)
        {
            isOver = stop.WaitHandle.WaitOne(Interval) || seen.Any(file => file.Value != StateOf(file.Key));
        }
    }

    private readonly record struct FileState(DateTime Saved, long Length);
}
