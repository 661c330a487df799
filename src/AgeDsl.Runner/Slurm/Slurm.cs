using System.Globalization;
using System.Text.RegularExpressions;

namespace AgeDsl.Runner;

/// <summary>The cluster's own commands.</summary>
/// <param name="isDryRun">Whether to print each sbatch command in place of giving it.</param>
internal sealed partial class Slurm(Terminal terminal, SbatchOptions options, bool isDryRun)
{
    // Slurm's default.
    private const int UsualArraySize = 1001;

    public bool IsDryRun => isDryRun;

    public SbatchOptions Options => options;

    /// <summary>Within single quotes the shell gives no character a meaning.</summary>
    public static string Quoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";

    /// <summary>The highest index that an array may have, which also keeps it within the limit on its tasks.</summary>
    public static int HighestIndex(string? configuration)
    {
        int? Setting(Regex setting) => setting.Match(configuration ?? "") is { Success: true } found
            ? int.Parse(found.Groups[1].ValueSpan, CultureInfo.InvariantCulture)
            : null;

        int highest = Math.Min((Setting(ArraySize()) ?? UsualArraySize) - 1, Setting(ArrayTasks()) ?? int.MaxValue);
        return highest > 0 ? highest : throw CommandLine.Refusal("This cluster allows no job arrays. Run each shard with 'run --shard', and then 'merge'.");
    }

    public static int HighestIndex() => HighestIndex(ChildProcess.TryRun("scontrol", ["show", "config"])?.Output);

    /// <returns>The job's number.</returns>
    /// <param name="script">The script and its arguments.</param>
    public string Submit(string folder, IEnumerable<string> own, params string[] script)
    {
        string[] arguments = ["--job-name=agedsl", .. options.Others, "--parsable", $"--chdir={folder}", .. own, .. script];
        if (isDryRun)
        {
            terminal.Output.WriteLine($"sbatch {string.Join(' ', arguments.Select(Quoted))}");
            return "JOB";
        }

        ChildProcess sbatch = ChildProcess.TryRun("sbatch", arguments)
            ?? throw CommandLine.Refusal("sbatch cannot be started. Give this command on a Slurm login node, or add --dry-run to see the scripts.");
        string job = sbatch.Output.Split(';')[0].Trim();
        if (sbatch.ExitCode != 0 || job.Length == 0)
        {
            throw CommandLine.Refusal($"sbatch did not take {Path.GetFileName(script[0])}: {sbatch.Complaint}");
        }

        terminal.Errors.Write(sbatch.Errors);
        return job;
    }

    [GeneratedRegex(@"MaxArraySize\s*=\s*([0-9]{1,9})")]
    private static partial Regex ArraySize();

    [GeneratedRegex("max_array_tasks=([0-9]{1,9})")]
    private static partial Regex ArrayTasks();
}
