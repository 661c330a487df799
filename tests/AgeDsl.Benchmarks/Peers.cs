using static AgeDsl.Benchmarks.Rscript;

namespace AgeDsl.Benchmarks;

/// <summary>Times the same jobs in R, in the same run, and prints the ratios with both sides' objectives.</summary>
internal static class Peers
{
    private const string Baselines = "../shared/baselines";

    // The baseline script times only the whole fit, which leaves its TMB object in 'model'.
    private const string WithGradient = $$"""
        source("{{Baselines}}/reader_error.R")
        cat("seconds per gradient:", sum(system.time(for (i in 1:50) { model$fn(model$par); model$gr(model$par) })[1:2]) / 50, "\n")
        """;

    // The second start at kappa 0.8, of the script's fifteen fits.
    private const string Minke = $$"""
        source("{{Baselines}}/minke.R")
        load_model(normalizePath("{{Baselines}}/minke.cpp"))
        row <- fit(read_inputs("../shared/reference/minke-whale"), 0.8)$all_starts[2, ]
        cat("objective", row$objective, "\nobjective+gradient", row$cpu_ms_per_objective_gradient, "ms; fit", row$cpu_s_per_fit, "s\n")
        """;

    public static void Compare(Dictionary<string, double> seconds, PublishedTool tool)
    {
        void Row(string job, double ours, double theirs, string answers = "") => Console.WriteLine(double.IsNaN(theirs)
            ? $"| {job} | {ours:G3} | skipped: the peer could not be run | | |"
            : $"| {job} | {ours:G3} | {theirs:G3} | {theirs / ours:F1} | {answers} |");

        Console.WriteLine("\n| Job | AgeDsl (s) | Peer (s) | Ratio | Objectives |");
        Row("PollockReplicate", seconds["PollockReplicate"],
            After("seconds per replicate:", Run($"{Baselines}/life_history.R", "scenarios/data/pollock-age-length-key.csv", "3000")));
        var readers = new ReaderBenchmarks();
        foreach ((string job, string data, Func<double> fit) in new (string, string, Func<double>)[]
        {
            ("Yellowtail", "yellowtail", readers.YellowtailFit),
            ("Whiting", "school-whiting", readers.WhitingFit),
            ("Pollock", "pollock-seven-readers", readers.PollockFit),
        })
        {
            string output = Run(["-e", WithGradient.ReplaceLineEndings("; "), .. ReaderBenchmarks.Files(data)]);
            Row($"{job}Fit", seconds[$"{job}Fit"], After("seconds per fit:", output), $"{fit():F3}, {After("objective:", output):F3}");
            if (job == "Yellowtail")
            {
                Row("YellowtailDerivatives", seconds["YellowtailDerivatives"], After("seconds per gradient:", output));
            }
        }

        var stocks = new AssessmentBenchmarks();
        foreach ((string job, string data, Func<double> fit) in new (string, string, Func<double>)[]
        {
            ("Dusky", "dusky-rockfish", stocks.DuskyFit), ("Whitefish", "lake-whitefish", stocks.WhitefishFit), ("Minke", null, stocks.MinkeFit),
        })
        {
            string output = data is null ? Run("-e", Minke.ReplaceLineEndings("; ")) : Run($"{Baselines}/catch_at_age.R", $"../shared/reference/{data}");
            double whole = After("ms; fit", output) + (data is null ? 0 : After("sdreport", output));
            Row($"{job}Gradient", seconds[$"{job}Gradient"], After("objective+gradient", output) / 1000);
            Row($"{job}Fit", seconds[$"{job}Fit"], whole, $"{fit():F4}, {After("objective", output):F4}");
            if (data is not null)
            {
                Row($"{job}, compiled and run", tool.Compiling($"tests/reference/{data}.yaml").CpuSeconds, whole + After("; compile", output));
            }
        }
    }
}
