namespace AgeDsl.Runner;

/// <summary>Runs a scenario on Slurm: job arrays of shards, and a merge that waits for them.</summary>
internal sealed class SubmitCommand(IScenarioFinder finder, Terminal terminal, RunOptions options, Slurm slurm)
{
    public void Run(string argument, int shards)
    {
        PlannedRun plan = PlannedRun.Check([finder.Find(argument)], options, terminal, () => new WorkLog())[0];
        EarlierReport.In(plan.Folder.Path).RefuseForeignFiles();
        var scripts = new JobScripts(finder.FullName(argument), Path.GetFullPath(plan.Folder.Path), shards, options.Replicates);

        // A second submission does only what the first left undone.
        RunIdentity identity = plan.Run.Identity();
        int[] undone = [.. Enumerable.Range(1, shards).Where(index => !IsDone(scripts.Folder, new Shard(index, shards), identity))];
        JobArray[] arrays = JobArray.Of(undone, Slurm.HighestIndex());
        if (slurm.IsDryRun)
        {
            scripts.Print(terminal.Output);
        }
        else
        {
            scripts.Write();
            finder.CompileInto(scripts.Cache, argument);
        }

        List<string> jobs = SubmitShards(arrays, scripts);
        string merge = SubmitMerge(jobs, scripts);
        if (!slurm.IsDryRun)
        {
            string work = jobs.Count == 0 ? "Every shard is already done" : $"Job {Phrases.Join(jobs)} runs {undone.Length} of {shards} shards";
            terminal.Say($"{work}, and job {merge} merges them into {scripts.ReportFolder}.");
            terminal.Say($"The logs are in {scripts.Folder}. If a task fails, give this command again.");
        }
    }

    private static bool IsDone(string folder, Shard shard, RunIdentity identity)
    {
        string path = Path.Combine(folder, shard.FileName);
        try
        {
            return File.Exists(path) && ShardFile.Read(path).Identity == identity;
        }
        catch (InputRefusedException)
        {
            return false;
        }
    }

    private static IEnumerable<string> After(string? dependency) => dependency is null ? [] : [$"--dependency={dependency}"];

    private List<string> SubmitShards(JobArray[] arrays, JobScripts scripts)
    {
        List<string> jobs = [];
        foreach (JobArray array in arrays)
        {
            // A throttle holds for one array, so the arrays of a throttled run take turns.
            bool waitsItsTurn = slurm.Options.Throttle is not null && jobs.Count > 0;
            string log = array.Offset == 0 ? "shard-%a.log" : $"shard-{array.Offset}+%a.log";
            string[] own =
            [
                $"--array={array.Expression(slurm.Options.Throttle)}",
                $"--output={log}",
                .. After(waitsItsTurn ? $"afterany:{jobs[^1]}" : slurm.Options.Dependency),
            ];
            jobs.Add(slurm.Submit(scripts.Folder, own, scripts.ShardFile, $"{array.Offset}"));
        }

        return jobs;
    }

    private string SubmitMerge(List<string> jobs, JobScripts scripts)
    {
        string[] waiting = jobs.Count == 0
            ? [.. After(slurm.Options.Dependency)]
            : [.. After($"afterok:{string.Join(':', jobs)}"), "--kill-on-invalid-dep=yes"];
        return slurm.Submit(scripts.Folder, ["--output=merge.log", .. waiting], scripts.MergeFile);
    }
}
