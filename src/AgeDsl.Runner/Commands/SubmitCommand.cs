using System.ComponentModel;
using System.Diagnostics;
using System.Reflection;

namespace AgeDsl.Runner;

/// <summary>Runs a scenario on Slurm: a job array of shards, and a merge that waits for them.</summary>
/// <param name="sbatchOptions">The user's own, given to both jobs.</param>
internal sealed class SubmitCommand(IScenarioFinder finder, Terminal terminal, RunOptions options, int shards, IReadOnlyList<string> sbatchOptions)
{
    public void Run(string argument, bool isDryRun)
    {
        Scenario scenario = finder.Find(argument);
        var run = new ScenarioRun(scenario) { Replicates = options.Replicates };
        OutputFolder folder = options.FolderOf(scenario, isAlone: true);
        folder = folder with { Path = Path.GetFullPath(folder.Path) };
        Refusals.Gather([run.Check, folder.Check]);

        // A second submission does only what the first left undone.
        string work = Path.Combine(folder.Path, $"shards-{shards}");
        int[] undone = [.. Enumerable.Range(1, shards).Where(index => !IsDone(Path.Combine(work, new Shard(index, shards).FileName), run.Identity()))];
        string program = $"export AGEDSL_CACHE={Quoted(Path.Combine(work, "cache"))}\nexec {string.Join(' ', Program().Select(Quoted))}",
            name = Quoted(finder.FullName(argument));
        const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";
        var scripts = new Dictionary<string, string>
        {
            ["shard.sh"] =
                $"#!/bin/sh\n{program} run {name} --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" --out {Quoted(work)} {Threads}{(options.Replicates is { } count ? $" --replicates {count}" : "")}\n",
            ["merge.sh"] = $"#!/bin/sh\n{program} merge {name} {Quoted(work)} --out {Quoted(folder.Path)} {Threads}\n",
        };
        if (isDryRun)
        {
            terminal.Output.Write(string.Concat(scripts.Select(script => $"# {script.Key}\n{script.Value}\n")));
        }
        else
        {
            FileFaults.Guard(work, Catalogue.UnwritableOutput, "The scripts cannot be written here.", () =>
            {
                // What is already there may have come with the scenario: a link, or a cache that this user did not fill.
                DirectoryInfo own = Directory.CreateDirectory(work);
                if (own.EnumerateFileSystemInfos().Prepend(own).FirstOrDefault(entry => entry.LinkTarget is not null) is { } link)
                {
                    throw new IOException($"{link.FullName} is a link.");
                }

                Array.ForEach(own.GetDirectories("cache"), cache => cache.Delete(recursive: true));
                scripts.ToList().ForEach(script => File.WriteAllText(Path.Combine(work, script.Key), script.Value));
            });
            finder.CompileInto(Path.Combine(work, "cache"), argument);
        }

        string? array = undone.Length == 0 ? null : Submit(
            work, "shard.sh", isDryRun, $"--array={(undone.Length == shards ? $"1-{shards}" : string.Join(',', undone))}", "--output=shard-%a.log");
        string merge = Submit(
            work, "merge.sh", isDryRun, ["--output=merge.log", .. array is null ? [] : new[] { $"--dependency=afterok:{array}", "--kill-on-invalid-dep=yes" }]);
        if (!isDryRun)
        {
            terminal.Say((array is null ? "Every shard is already done" : $"Job {array} runs {undone.Length} of {shards} shards")
                + $", and job {merge} merges them into {folder.Path}.");
            terminal.Say($"The logs are in {work}. If a task fails, give this command again.");
        }
    }

    private static bool IsDone(string path, RunIdentity identity)
    {
        try
        {
            return File.Exists(path) && ShardFile.Read(path).Identity == identity;
        }
        catch (InputRefusedException)
        {
            return false;
        }
    }

    private static string[] Program() => Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet"
        ? [Environment.ProcessPath!, Path.Combine(AppContext.BaseDirectory, Assembly.GetEntryAssembly()!.GetName().Name + ".dll")]
        : [Environment.ProcessPath!];

    // Within single quotes the shell gives no character a meaning.
    private static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    private string Submit(string work, string script, bool isDryRun, params string[] own)
    {
        string[] arguments = ["--job-name=agedsl", .. sbatchOptions, "--parsable", $"--chdir={work}", .. own, Path.Combine(work, script)];
        if (isDryRun)
        {
            terminal.Output.WriteLine($"sbatch {string.Join(' ', arguments.Select(Quoted))}");
            return "JOB";
        }

        try
        {
            using Process sbatch = Process.Start(new ProcessStartInfo("sbatch", arguments) { RedirectStandardOutput = true })!;
            string job = sbatch.StandardOutput.ReadToEnd().Split(';')[0].Trim();
            sbatch.WaitForExit();
            return sbatch.ExitCode == 0 && job.Length > 0 ? job : throw CommandLine.Refusal($"sbatch did not take {script}; its reason is above.");
        }
        catch (Win32Exception)
        {
            throw CommandLine.Refusal("sbatch cannot be started. Give this command on a Slurm login node, or add --dry-run to see the scripts.");
        }
    }
}
