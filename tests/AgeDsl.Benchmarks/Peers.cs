using System.ComponentModel;
using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Reports;

namespace AgeDsl.Benchmarks;

/// <summary>Times the same jobs in R, in the same run, and prints the ratios. Paths are from the repository's root.</summary>
internal static class Peers
{
    private static readonly Peer[] All =
    [
        new(nameof(LifeHistoryBenchmarks.PollockReplicate), "seconds per replicate", "life_history.R", "scenarios/data/pollock-age-length-key.csv", "3000"),
        new(nameof(ReaderBenchmarks.YellowtailFit), "seconds per fit", "reader_error.R", ReaderBenchmarks.Files("yellowtail")),
        new(nameof(ReaderBenchmarks.WhitingFit), "seconds per fit", "reader_error.R", ReaderBenchmarks.Files("school-whiting")),
        new(nameof(ReaderBenchmarks.PollockFit), "seconds per fit", "reader_error.R", ReaderBenchmarks.Files("pollock-seven-readers")),
    ];

    public static void Compare(IReadOnlyList<BenchmarkReport> reports)
    {
        foreach (Peer peer in All)
        {
            if (reports.FirstOrDefault(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name == peer.Benchmark)?.ResultStatistics is { } ours)
            {
                Console.WriteLine(Seconds(peer) is { } theirs
                    ? $"{peer.Benchmark}: {ours.Mean / 1e9:G3} s against {theirs:G3} s for {peer.Script}: {theirs * 1e9 / ours.Mean:F0} times as fast"
                    : $"{peer.Benchmark}: skipped, as {peer.Script} could not be run. It needs R, its packages and ../shared.");
            }
        }
    }

    private static double? Seconds(Peer peer)
    {
        try
        {
            using var script = Process.Start(new ProcessStartInfo("Rscript", [$"../shared/baselines/{peer.Script}", .. peer.Arguments]) { RedirectStandardOutput = true });
            Match time = Regex.Match(script.StandardOutput.ReadToEnd(), $@"{peer.Label}:\s*([0-9.e+-]+)");
            return time.Success ? double.Parse(time.Groups[1].Value, CultureInfo.InvariantCulture) : null;
        }
        catch (Win32Exception)
        {
            return null;
        }
    }

    /// <param name="Label">What the script prints before its time.</param>
    private sealed record Peer(string Benchmark, string Label, string Script, params string[] Arguments);
}
