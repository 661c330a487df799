using System.Text;

namespace AgeDsl.Benchmarks;

/// <summary>Whole runs: on two threads, at ten times the size, and of every shipped scenario. All data here are simulated.</summary>
internal static class Scaling
{
    public static void Print(PublishedTool tool, bool withMinke)
    {
        string Saved(string text)
        {
            File.WriteAllText(tool.In("scaled.yaml"), text);
            return tool.In("scaled.yaml");
        }

        (Cost one, Cost two) = (tool.Cached(Saved(Replicates(3_000_000)), times: 3), tool.Cached(tool.In("scaled.yaml"), threads: 2, times: 3));
        Console.WriteLine(
            $"\n3,000,000 replicates: {one.Seconds:F2} s on one thread and {two.Seconds:F2} s on two, {one.Seconds / two.Seconds:F2} times as fast.");

        Console.WriteLine("\n| What grows | From | CPU (s) | Peak (MB) | To | CPU (s) | Peak (MB) |");
        foreach ((string what, int usual, Func<int, string> scenario) in new (string, int, Func<int, string>)[]
        {
            ("Replicates", 100_000, Replicates),
            ("Fish, at 100 ages and 40 readers", 20_000, fish => Readings(tool, fish)),
            ("Ages of a population model", 20, ages => Population(years: 30, ages)),
            ("Years of a population model", 30, years => Population(years, ages: 20)),
        })
        {
            (Cost small, Cost large) = (tool.Cached(Saved(scenario(usual)), times: 1), tool.Cached(Saved(scenario(10 * usual)), times: 1));
            Console.WriteLine(
                $"| {what} | {usual} | {small.CpuSeconds:F1} | {small.Megabytes:F0} | {10 * usual} | {large.CpuSeconds:F1} | {large.Megabytes:F0} |");
        }

        Console.WriteLine("\n| Scenario | One thread (s) | Two (s) | Ratio | Peak (MB) |");
        foreach (string scenario in Directory.GetFiles("scenarios", "*.yaml").Order(StringComparer.Ordinal).Where(file => withMinke || !file.Contains("minke")))
        {
            Cost single = tool.Cached(scenario, threads: 1, times: 1);
            Cost shared = tool.Cached(scenario, threads: 2, times: 1);
            string name = Path.GetFileNameWithoutExtension(scenario);
            Console.WriteLine($"| {name} | {single.Seconds:F1} | {shared.Seconds:F1} | {single.Seconds / shared.Seconds:F2} | {shared.Megabytes:F0} |");
        }
    }

    public static string Replicates(int count) => $$"""
        agedsl: 1
        species: { pollock: { ages: 1..16 } }
        data: { key: { kind: age_length_key, file: '{{Path.GetFullPath("scenarios/data/pollock-age-length-key.csv")}}' } }
        error_models: { reader: { sd: 0.1 * age } }
        analyses: { a: { kind: life_history, species: pollock, data: key, error_models: reader, replicates: {{count}} } }
        """;

    // Every reader reads every fish, so hardly two rows are alike.
    public static string Readings(PublishedTool tool, int fish)
    {
        const int Readers = 40;
        var random = new RandomStream(1, 1);
        StringBuilder table = new StringBuilder().AppendJoin(',', Enumerable.Range(1, Readers).Select(reader => $"r{reader}"));
        for (int row = 0; row < fish; row++)
        {
            int age = 1 + (int)(100 * Math.Pow(random.NextUniform(), 2));
            for (int reader = 0; reader < Readers; reader++)
            {
                table.Append(reader == 0 ? '\n' : ',').Append((int)Math.Clamp(Math.Round(age * (1 + (0.08 * random.NextNormal()))), 1, 100));
            }
        }

        File.WriteAllText(tool.In("readings.csv"), table.ToString());
        return """
            agedsl: 1
            data: { reads: { kind: readings, file: readings.csv } }
            analyses:
              precision: { kind: precision, data: reads }
              fit: { kind: reader_error, data: reads, ages: 1..100, starts: 1, models: { m: { readers: { all: { sd: constant_cv } } } } }
            """;
    }

    private static string Population(int years, int ages) => $$"""
        agedsl: 1
        error_models: { reader: { sd: 0.1 * age } }
        analyses:
          a:
            kind: catch_at_age_simulation
            years: 1..{{years}}
            ages: 1..{{ages}}
            natural_mortality: 4 / {{ages}}
            weight: age
            maturity: age >= 3
            ageing_error: reader
            fleets: { trawl: { effort: 1 + year / {{years}}, ages: { sample_size: 200 } } }
            surveys: { spring: { cv: 0.2, selectivity: 1 } }
            truth: { parameters: { recruitment_mean: 5000, trawl_catchability: 2 / {{ages}} } }
            estimators: { known: reader }
            replicates: 10
        """;
}
