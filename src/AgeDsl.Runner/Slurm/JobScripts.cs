using System.Reflection;

namespace AgeDsl.Runner;

/// <summary>The two scripts of a submission, and the folder in which they work.</summary>
/// <param name="Scenario">As it must be named from that folder.</param>
internal sealed record JobScripts(string Scenario, string ReportFolder, int Shards, int? Replicates)
{
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";

    public string Folder => Path.Combine(ReportFolder, $"shards-{Shards}");

    public string Cache => Path.Combine(Folder, "cache");

    public string ShardFile => Path.Combine(Folder, "shard.sh");

    public string MergeFile => Path.Combine(Folder, "merge.sh");

    // Its argument is the offset of its array.
    private string ShardScript
    {
        get
        {
            string shard = $"--shard \"$((SLURM_ARRAY_TASK_ID + ${{1:-0}}))/{Shards}\"";
            string replicates = Replicates is { } count ? $" --replicates {count}" : "";
            return Script($"run {Slurm.Quoted(Scenario)} {shard} --out {Slurm.Quoted(Folder)} {Threads}{replicates}");
        }
    }

    private string MergeScript => Script($"merge {Slurm.Quoted(Scenario)} {Slurm.Quoted(Folder)} --out {Slurm.Quoted(ReportFolder)} {Threads}");

    public void Print(TextWriter output) => output.Write($"# shard.sh\n{ShardScript}\n# merge.sh\n{MergeScript}\n");

    public void Write() => FileFaults.Guard(Folder, Catalogue.UnwritableOutput, "The scripts cannot be written here.", () =>
    {
        // What is already there may have come with the scenario: a link, or a cache that this user did not fill.
        DirectoryInfo folder = Directory.CreateDirectory(Folder);
        if (folder.EnumerateFileSystemInfos().Prepend(folder).FirstOrDefault(entry => entry.LinkTarget is not null) is { } link)
        {
            throw new IOException($"{link.FullName} is a link.");
        }

        if (Directory.Exists(Cache))
        {
            Directory.Delete(Cache, recursive: true);
        }

        File.WriteAllText(ShardFile, ShardScript);
        File.WriteAllText(MergeFile, MergeScript);
    });

    private static IEnumerable<string> ThisProgram()
    {
        yield return Environment.ProcessPath!;
        if (Path.GetFileNameWithoutExtension(Environment.ProcessPath) == "dotnet")
        {
            yield return Path.Combine(AppContext.BaseDirectory, Assembly.GetEntryAssembly()!.GetName().Name + ".dll");
        }
    }

    private string Script(string arguments) =>
        $"#!/bin/sh\nexport AGEDSL_CACHE={Slurm.Quoted(Cache)}\nexec {string.Join(' ', ThisProgram().Select(Slurm.Quoted))} {arguments}\n";
}
