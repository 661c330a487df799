namespace AgeDsl.Runner;

internal sealed record RunOptions(string? Output, int? Threads, int? Replicates = null, bool Html = false)
{
    public OutputFolder FolderOf(Scenario scenario, bool isAlone) => scenario.Name.Trim('.').Length == 0 && (Output is null || !isAlone)
        ? throw CommandLine.Refusal($"{Quote(Path.GetFileName(scenario.Path))} gives no name to its report's folder. Rename it.")
        : new(Output is null ? Path.Combine(Path.GetDirectoryName(scenario.Path) ?? "", "reports", scenario.Name) : isAlone ? Output : Path.Combine(
            Output, scenario.Name), IsChosen: Output is not null);
}

/// <summary>Checks, runs and renders every scenario before it writes a report, so that a refusal leaves earlier reports as they were.</summary>
internal sealed class RunCommand(Terminal terminal, RunOptions options)
{
    public ExitCode Run(IReadOnlyList<Scenario> scenarios) => Finish(Prepare(scenarios, () => new WorkLog()));

    public ExitCode RunShard(IReadOnlyList<Scenario> scenarios, Shard shard)
    {
        foreach ((ScenarioRun run, OutputFolder folder) in Prepare(scenarios, () => new WorkLog { Shard = shard }))
        {
            run.RunShare();
            var file = new ShardFile(Path.Combine(folder.Path, shard.FileName), shard, run.Identity(), run.Work.Items);
            file.Write();
            run.Work.Finish();
            terminal.EndProgress();
            terminal.Say($"Shard {shard}: {file.Items.Count} items in {file.Path}");
        }

        return ExitCode.Done;
    }

    public ExitCode Merge(Scenario scenario, IEnumerable<string> places)
    {
        ShardFile[] shards = ShardSet.Read(places);
        var merged = new RunCommand(terminal, options with { Replicates = shards[0].Identity.Replicates is > 0 and var count ? count : null });
        (ScenarioRun Run, OutputFolder Folder)[] runs = merged.Prepare([scenario], () => new WorkLog { IsMerged = true });
        ShardSet.Check(shards, runs[0].Run.Identity());
        foreach ((WorkKey key, double[] numbers) in shards.SelectMany(shard => shard.Items))
        {
            runs[0].Run.Work.Items[key] = numbers;
        }

        return Finish(runs);
    }

    public ExitCode Verify(IReadOnlyList<Scenario> scenarios)
    {
        ExitCode verdict = ExitCode.Done;
        foreach ((Scenario scenario, (ScenarioRun run, OutputFolder folder)) in scenarios.Zip(Check(scenarios, () => new WorkLog())))
        {
            ScenarioOutcome outcome = run.RunAll();
            Problem[] differences = ReportCheck.Differences(folder.Path, Report.Of(outcome, withHtml: folder.Listed.Contains(HtmlPage.FileName)).Files);
            terminal.Report(differences);
            terminal.Say(
                $"{scenario.Name}: the report {(differences.Length == 0 ? "is up to date" : "differs")}{(outcome.Fails ? ", and an expected figure is missed" : "")}.");
            verdict = differences.Length > 0 || outcome.Fails ? ExitCode.Differs : verdict;
        }

        return verdict;
    }

    private (ScenarioRun Run, OutputFolder Folder)[] Check(IReadOnlyList<Scenario> scenarios, Func<WorkLog> createLog)
    {
        OutputFolder[] folders = [.. scenarios.Select(scenario => options.FolderOf(scenario, isAlone: scenarios.Count == 1))];
        ScenarioRun[] runs =
        [
            .. scenarios.Select(scenario => new ScenarioRun(scenario)
            {
                Threads = options.Threads ?? Environment.ProcessorCount, Replicates = options.Replicates, Progress = terminal.ShowProgress, Work = createLog(),
            }),
        ];
        Refusals.Gather([.. runs.Select(run => (Action)run.Check), .. folders.Select(folder => (Action)folder.Check)]);
        if (folders.CountBy(folder => Path.GetFullPath(folder.Path), StringComparer.OrdinalIgnoreCase).FirstOrDefault(each => each.Value > 1).Key is { } shared)
        {
            throw CommandLine.Refusal($"Two scenarios would write to {shared}. Rename one, or run them apart.");
        }

        return [.. runs.Zip(folders)];
    }

    private (ScenarioRun Run, OutputFolder Folder)[] Prepare(IReadOnlyList<Scenario> scenarios, Func<WorkLog> createLog)
    {
        (ScenarioRun Run, OutputFolder Folder)[] runs = Check(scenarios, createLog);
        foreach ((ScenarioRun run, OutputFolder folder) in runs)
        {
            folder.Recover();
            if (run.Work.Resume(folder.Path, run.Identity()) is > 0 and var done)
            {
                terminal.Say($"Going on from {done} items that an earlier run finished.");
            }
        }

        return runs;
    }

    private ExitCode Finish((ScenarioRun Run, OutputFolder Folder)[] runs)
    {
        ScenarioOutcome[] outcomes = [.. runs.Select(each => each.Run.RunAll())];
        Report[] reports = [.. outcomes.Select(outcome => Report.Of(outcome, options.Html))];
        terminal.EndProgress();
        foreach ((ScenarioOutcome outcome, Report report, (ScenarioRun run, OutputFolder folder)) in outcomes.Zip(reports, runs))
        {
            folder.Replace(report.Files);
            run.Work.Finish();
            Summarise(outcome, report, folder);
        }

        return outcomes.Any(outcome => outcome.Fails) ? ExitCode.Differs : ExitCode.Done;
    }

    private void Summarise(ScenarioOutcome outcome, Report report, OutputFolder folder)
    {
        terminal.Say(outcome.Title);
        foreach (Section section in report.Sections)
        {
            terminal.Output.WriteLine();
            terminal.Say(section.Title, colour: ConsoleColor.DarkCyan);
            section.Page.Findings.ForEach(finding => terminal.Say(finding, "  - "));
            section.Page.Warnings.ForEach(warning => terminal.Say($"Warning: {warning}", "  ! ", ConsoleColor.DarkYellow));
        }

        terminal.Output.WriteLine();
        foreach (string note in Section.NotesOf(report.Sections))
        {
            terminal.Say($"Note on {note}");
        }

        string file = Path.Combine(folder.Path, options.Html ? HtmlPage.FileName : Report.MarkdownFile);
        string relative = Path.GetRelativePath(".", file);
        terminal.Output.WriteLine($"Report: {(relative.StartsWith("..", StringComparison.Ordinal) ? Path.GetFullPath(file) : relative)}");
    }
}
