using System.Text;
using System.Text.Json.Nodes;

namespace AgeDsl.Benchmarks;

/// <summary>Times state-space fits beside TMB, and at ten times the years.</summary>
internal sealed class StateSpacePeer(PublishedTool tool)
{
    private const string Stocks = "../shared/reference/state-space";

    public void Compare()
    {
        Console.WriteLine("\n| Stock | Peer (s) | Warm fit (s) | Ratio | Whole process (s) | Ratio | Objectives |");
        foreach ((string stock, bool hasError) in new[] { ("nscod", false), ("nsher", false), ("codIN3Ben", false), ("nscod", true), ("nsher", true) })
        {
            string[] matrix = hasError ? [$"{Stocks}/{stock}/ageing_error.csv"] : [];
            string name = stock + (hasError ? "-with-error" : "");
            string scenario = tool.In($"{name}.yaml");
            tool.Run(["import", $"{Stocks}/{stock}", "--out", scenario, .. matrix.SelectMany(path => new[] { "--ageing-error", path })]);
            File.WriteAllText(scenario, File.ReadAllText(scenario).Replace("imported: {}, with_error", "with_error"));

            (double warm, double objective) = WarmFit.Of(scenario);
            double whole = tool.Cached(scenario, times: 3).CpuSeconds;
            string output = Rscript.Run(["../shared/baselines/state_space.R", $"{Stocks}/{stock}", .. matrix]);
            double peer = Rscript.After("seconds per fit:", output);
            Console.WriteLine($"| {name} | {peer:F2} | {warm:F3} | {peer / warm:F1} | {whole:F2} | {peer / whole:F1} | {objective:F4}, {Rscript.After("objective", output):F4} |");
        }

        Console.WriteLine("\n| Years, simulated | Warm fit (s) | Whole process (s) | Peak (MB) | Converged |");
        foreach (int years in new[] { 50, 500 })
        {
            string scenario = Simulated(years);
            Cost whole = tool.Cached(scenario, times: 1);
            JsonNode fit = JsonNode.Parse(File.ReadAllText(tool.In("out/results.json")))["analyses"]["a"]["cases"]["base"];
            Console.WriteLine($"| {years} | {WarmFit.Of(scenario).Seconds:F2} | {whole.CpuSeconds:F1} | {whole.Megabytes:F0} | {fit["converged"]} |");
        }
    }

    private string Simulated(int years)
    {
        const int Ages = 9;
        const double Mortality = 0.2;
        var random = new RandomStream(1, 0);
        double Noise(double sd) => Math.Exp(sd * random.NextNormal());
        double[] numbers = [.. Enumerable.Range(0, Ages).Select(age => 1e5 * Math.Exp(-0.5 * age))];
        double[] deviations = new double[Ages];
        var catches = new StringBuilder($"year,{string.Join(',', Enumerable.Range(1, Ages))}\n");
        var indices = new StringBuilder(catches.ToString());
        for (int year = 1; year <= years; year++)
        {
            double common = random.NextNormal();
            deviations = [.. deviations.Select(each => (0.95 * each) + (0.1 * common) + (0.05 * random.NextNormal()))];
            double[] fishing = [.. deviations.Select((each, age) => 0.1 * Math.Min(age + 1, 4) * Math.Exp(each))];
            double[] alive = [.. numbers.Zip(fishing, (fish, f) => fish * Math.Exp(-Mortality - f))];
            catches.Append($"{year},").AppendJoin(',', fishing.Select((f, age) => (numbers[age] - alive[age]) * f / (f + Mortality) * Noise(0.2))).Append('\n');
            indices.Append($"{year},").AppendJoin(',', numbers.Select(fish => 0.01 * fish * Noise(0.3))).Append('\n');
            numbers = [1e5 * Noise(0.5), .. alive[..^2].Select(fish => fish * Noise(0.15)), (alive[^2] + alive[^1]) * Noise(0.15)];
        }

        File.WriteAllText(tool.In("catches.csv"), catches.ToString());
        File.WriteAllText(tool.In("indices.csv"), indices.ToString());
        File.WriteAllText(tool.In("long.yaml"), $$"""
            agedsl: 1
            data: { catches: { kind: table, file: catches.csv }, indices: { kind: table, file: indices.csv } }
            analyses:
              a:
                kind: catch_at_age
                years: 1..{{years}}
                ages: 1..{{Ages}}
                starts: 1
                natural_mortality: 0.2
                weight: age
                maturity: age >= 3
                recruitment: { sd: estimate }
                survival_sd: estimate
                fleets: { trawl: { fishing_at_age: { correlation: estimate }, at_age: catches } }
                surveys: { spring: { at_age: indices } }
                advice: { recruit_years: {{years - 9}}..{{years}} }
            """);
        return tool.In("long.yaml");
    }
}
