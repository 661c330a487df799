namespace AgeDsl.Runner;

/// <summary>A scenario that has passed its checks, and the folder of its report.</summary>
internal sealed record PlannedRun(Scenario Scenario, ScenarioRun Run, OutputFolder Folder)
{
    /// <summary>Checks all the scenarios before any is run, so that every mistake is reported at once.</summary>
    /// <param name="createLog">Gives each run its record of finished work.</param>
    /// <param name="beforeWork">Called once the files are read. A check runs the fits on which other analyses rest.</param>
    public static PlannedRun[] Check(IReadOnlyList<Scenario> scenarios, RunOptions options, Terminal terminal, Func<WorkLog> createLog, Action<PlannedRun>? beforeWork = null)
    {
        PlannedRun Plan(Scenario scenario)
        {
            var run = new ScenarioRun(scenario)
            {
                Threads = options.Threads ?? Environment.ProcessorCount,
                Replicates = options.Replicates,
                Progress = terminal.ShowProgress,
                Work = createLog(),
            };
            return new PlannedRun(scenario, run, options.FolderOf(scenario, isAlone: scenarios.Count == 1));
        }

        PlannedRun[] plans = [.. scenarios.Select(Plan)];
        var refusals = new Refusals();
        refusals.Try(plans, plan => plan.Run.Check(() => beforeWork?.Invoke(plan)));
        refusals.Try(plans, plan => plan.Folder.Check());
        refusals.ThrowIfAny();

        HashSet<string> folders = new(StringComparer.OrdinalIgnoreCase);
        if (plans.FirstOrDefault(plan => !folders.Add(Path.GetFullPath(plan.Folder.Path))) is { } twin)
        {
            throw CommandLine.Refusal($"Two scenarios would write to {Path.GetFullPath(twin.Folder.Path)}. Rename one, or run them apart.");
        }

        return plans;
    }
}
