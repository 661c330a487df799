using static AgeDsl.Benchmarks.Rscript;

namespace AgeDsl.Benchmarks;

/// <summary>Our whole cached process on one thread, with its report, beside each peer's own work.</summary>
internal sealed class WholeProcess(PublishedTool tool)
{
    private const string Baselines = "../shared/baselines";
    private const string Dusky = "../shared/reference/dusky-rockfish";

    public void Compare()
    {
        Console.WriteLine("\n| Job | AgeDsl (s) | Peer (s) | Ratio |");
        double dusky = tool.Cached("tests/reference/dusky-rockfish.yaml").CpuSeconds;
        Row("Dusky rockfish, two cases; TMB as it comes", dusky, DuskyFits("plain", compile: null));
        Row("The same; TMBad with native instructions", dusky, DuskyFits("native", "framework = 'TMBad', flags = '-O2 -march=native'"));

        string yellowtail = ReaderBenchmarks.Import("yellowtail", tool.In("yellowtail.yaml"));
        double ageingError = After("seconds per fit:", Run([$"{Baselines}/reader_error.R", .. ReaderBenchmarks.Files("yellowtail")]));
        Row("Yellowtail reader fit", tool.Cached(yellowtail).CpuSeconds, ageingError);

        const int Replicates = 500_000;
        double Pollock(int count) => tool.Cached(Saved(Scaling.Replicates(count)), times: 3).CpuSeconds;
        double inR = After("seconds per replicate:", Run($"{Baselines}/life_history.R", "scenarios/data/pollock-age-length-key.csv", "3000"));
        Row("A pollock replicate, marginal", (Pollock(Replicates + 1000) - Pollock(1000)) / Replicates, inR);

        string loop = File.ReadAllText("scenarios/management.yaml").Replace("../docs", Path.GetFullPath("docs"));
        string path = Saved(loop[..loop.IndexOf("      error_ignored", StringComparison.Ordinal)]);
        Console.WriteLine($"\nA closed loop of 100 replicates of 30 refits: {tool.Cached(path, times: 3).Seconds:F1} s on one thread.");
    }

    private static void Row(string job, double ours, double theirs) =>
        Console.WriteLine($"| {job} | {ours:G3} | {(double.IsNaN(theirs) ? "skipped: it could not be run |" : $"{theirs:G3} | {theirs / ours:F2}")} |");

    private string Saved(string text)
    {
        File.WriteAllText(tool.In("whole.yaml"), text);
        return tool.In("whole.yaml");
    }

    // R reads its profile first, and a function of that name there takes the place of TMB's.
    private double DuskyFits(string name, string compile)
    {
        File.WriteAllText(tool.In("profile.R"), compile is null ? "" : $"compile <- function(file, ...) TMB::compile(file, safebounds = FALSE, {compile})\n");
        Environment.SetEnvironmentVariable("R_PROFILE_USER", tool.In("profile.R"));
        Environment.SetEnvironmentVariable("TMB_CACHE", tool.In(name));
        string[] outputs = [Run($"{Baselines}/catch_at_age.R", Dusky), Run($"{Baselines}/catch_at_age.R", Dusky, "no_ageing_error")];
        Environment.SetEnvironmentVariable("R_PROFILE_USER", null);
        return outputs.Sum(output => After("ms; fit", output) + After("sdreport", output));
    }
}
