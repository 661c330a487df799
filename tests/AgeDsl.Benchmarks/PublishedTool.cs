using System.Diagnostics;
using System.Globalization;

namespace AgeDsl.Benchmarks;

internal readonly record struct Cost(double Seconds, double CpuSeconds, double Megabytes);

/// <summary>Times whole runs of the tool as users get it. It needs Linux, for a finished process's CPU time.</summary>
internal sealed class PublishedTool : IDisposable
{
    private readonly string folder = Directory.CreateTempSubdirectory("agedsl-benchmark-").FullName;

    public PublishedTool() => Execute(new("dotnet", ["publish", "src/AgeDsl.Cli", "-o", In("tool")]));

    public string In(string name) => Path.Combine(folder, name);

    /// <summary>The median by CPU time, once the scenario is compiled.</summary>
    public Cost Cached(string scenario, int threads = 1, int times = 5)
    {
        Execute(Command("cache", "check", scenario));
        return Median(times, _ => Command("cache", "run", scenario, "--out", In("out"), "--threads", $"{threads}"));
    }

    /// <summary>With an empty cache each time, as after an edit.</summary>
    public Cost Compiling(string scenario) => Median(5, run => Command($"cache-{run}", "run", scenario, "--out", In("out"), "--threads", "1"));

    public void Run(params string[] arguments) => Execute(Command("cache", arguments));

    public void Dispose() => Directory.Delete(folder, recursive: true);

    /// <summary>Of all child processes that have ended, and theirs.</summary>
    private static double ChildrensCpuSeconds() =>
        File.ReadAllText("/proc/self/stat").Split(") ")[^1].Split(' ')[13..15].Sum(ticks => double.Parse(ticks, CultureInfo.InvariantCulture)) / 100;

    private static Cost Median(int times, Func<int, ProcessStartInfo> command) =>
        Enumerable.Range(0, times).Select(run => Execute(command(run))).OrderBy(cost => cost.CpuSeconds).ElementAt(times / 2);

    public static Cost Execute(ProcessStartInfo command)
    {
        (double before, long start, double peak) = (ChildrensCpuSeconds(), Stopwatch.GetTimestamp(), 0);
        command.RedirectStandardOutput = true;
        using Process process = Process.Start(command);
        process.BeginOutputReadLine();
        while (!process.WaitForExit(10))
        {
            peak = Math.Max(peak, PeakMegabytes(process));
        }

        return process.ExitCode == 0
            ? new Cost(Stopwatch.GetElapsedTime(start).TotalSeconds, ChildrensCpuSeconds() - before, peak)
            : throw new InvalidOperationException($"{string.Join(' ', command.ArgumentList)} failed.");
    }

    private static double PeakMegabytes(Process process)
    {
        try
        {
            process.Refresh();
            return process.PeakWorkingSet64 / 1e6;
        }
        catch (InvalidOperationException)
        {
            return 0;
        }
    }

    private ProcessStartInfo Command(string cache, params string[] arguments) =>
        new(In("tool/agedsl"), arguments) { Environment = { ["AGEDSL_CACHE"] = In(cache) } };
}
