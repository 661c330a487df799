namespace AgeDsl.Runner;

/// <summary>Checks, runs and renders every scenario before it writes a report, so that a refusal leaves earlier reports as they were.</summary>
internal sealed class RunCommand(Terminal terminal, RunOptions options)
{
    public ExitCode Run(IReadOnlyList<Scenario> scenarios)
    {
        PlannedRun[] plans = PlannedRun.Check(scenarios, options, terminal, () => new WorkLog(), plan => Resume(plan.Run, plan.Folder));
        return WriteReports(plans);
    }

    public ExitCode RunShard(IReadOnlyList<Scenario> scenarios, Shard shard)
    {
        PlannedRun[] plans = PlannedRun.Check(scenarios, options, terminal, () => new WorkLog { Shard = shard }, plan => Resume(plan.Run, plan.Folder));
        using var locks = FolderLocks.Take(plans.Select(plan => plan.Folder.Path), shard);
        foreach ((_, ScenarioRun run, OutputFolder folder) in plans)
        {
            Resume(run, folder);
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
        int replicates = shards[0].Identity.Replicates;
        RunOptions asSharded = options with { Replicates = replicates > 0 ? replicates : null };
        PlannedRun plan = PlannedRun.Check([scenario], asSharded, terminal, () => new WorkLog { IsMerged = true })[0];
        ShardSet.Check(shards, plan.Run.Identity());
        foreach ((WorkKey key, double[] numbers) in shards.SelectMany(shard => shard.Items))
        {
            plan.Run.Work.Items[key] = numbers;
        }

        return WriteReports([plan]);
    }

    private ExitCode WriteReports(PlannedRun[] plans)
    {
        Refusals.Gather(plans, plan => EarlierReport.In(plan.Folder.Path).RefuseForeignFiles());
        using var locks = FolderLocks.Take(plans.Select(plan => plan.Folder.Path));
        foreach (PlannedRun plan in plans)
        {
            plan.Folder.Recover();
            Resume(plan.Run, plan.Folder);
        }

        ScenarioOutcome[] outcomes = [.. plans.Select(plan => plan.Run.RunAll())];
        Report[] reports = [.. outcomes.Select(outcome => Report.Of(outcome, options.Html))];
        terminal.EndProgress();
        foreach ((PlannedRun plan, ScenarioOutcome outcome, Report report) in plans.Zip(outcomes, reports))
        {
            IReadOnlyList<string> notices = plan.Folder.Replace(report.Files);
            plan.Run.Work.Finish();
            string page = Path.Combine(plan.Folder.Path, options.Html ? HtmlPage.FileName : Report.MarkdownFile);
            RunSummary.Print(terminal, outcome.Title, report.Sections, notices, page);
        }

        return outcomes.Any(outcome => outcome.Fails) ? ExitCode.Differs : ExitCode.Done;
    }

    private void Resume(ScenarioRun run, OutputFolder folder)
    {
        int done = run.Work.Resume(folder.Path, run.Identity());
        if (done > 0)
        {
            terminal.Say($"Going on from {done} items that an earlier run finished.");
        }
    }
}
