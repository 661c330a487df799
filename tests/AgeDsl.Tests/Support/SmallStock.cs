using System.Text.Json.Nodes;

namespace AgeDsl.Tests;

/// <summary>The manual's small simulated stock, in a workspace.</summary>
internal sealed class SmallStock : IDisposable
{
    public const double Mortality = 0.25;

    /// <summary>How each of its scenarios begins.</summary>
    public const string Tables = """
        agedsl: 1
        data:
          biology: { kind: table, file: biology.csv }
          landings: { kind: table, file: catch.csv }
          trawl: { kind: table, file: survey.csv }
          ages: { kind: table, file: ages.csv }
        """;

    public Workspace Files { get; } = new Workspace().WithExamples();

    public double[] Weights => Column("biology.csv", 1);

    public double[] Maturities => Column("biology.csv", 2);

    /// <param name="keys">Further keys of the analysis <c>a</c>, one on each line.</param>
    /// <param name="loop">Those of a closed loop <c>loop</c>, if there is to be one.</param>
    public static string Scenario(string keys, string loop = null, string fleet = "", string survey = "") => $$"""
        {{Tables}}
        error_models:
          otoliths: { sd: cv * age, parameters: { cv: 0.1 } }
          young: { mean: 0.8 * age, sd: 0.1 * age }
        analyses:
          a:
            kind: catch_at_age
            years: 2001..2020
            ages: 1..8
            plus_group: last_age
            natural_mortality: 0.25
            weight: biology.weight
            maturity: biology.maturity
            ageing_error: otoliths
            fleets: { trawlers: { catch: landings.tonnes, ages: ages{{fleet}} } }
            surveys: { spring: { index: trawl.biomass, cv: trawl.cv, selectivity: 1{{survey}} } }
        {{Indented(keys)}}
        {{(loop is null ? "" : "  loop:\n" + Indented($"kind: closed_loop\nassessment: a\n{loop}"))}}
        """;

    /// <summary>The equilibrium numbers from one recruit.</summary>
    public static double[] PerRecruit(double fishing, double[] selectivity)
    {
        double[] survival = [.. selectivity.Select(share => Math.Exp(-Mortality - (fishing * share)))];
        double[] numbers = [.. survival.Select((_, age) => survival[..age].Aggregate(1.0, (product, each) => product * each))];
        numbers[^1] /= 1 - survival[^1];
        return numbers;
    }

    public double Spawners(double[] numbers) => numbers.Zip(Weights, Maturities).Sum(age => age.First * age.Second * age.Third);

    public double Catch(double[] numbers, double fishing, double[] selectivity)
    {
        static double Taken(double f) => f / (f + Mortality) * (1 - Math.Exp(-f - Mortality));
        return numbers.Zip(Weights, selectivity).Sum(age => age.First * age.Second * Taken(fishing * age.Third));
    }

    public JsonNode Fit(string keys) => Files.Results(Scenario(keys)).At("a.cases.base");

    /// <summary>The rows of a table of the last run, each by its headings.</summary>
    public Dictionary<string, string>[] Rows(string file)
    {
        string[][] lines = [.. Files.Read(file).TrimEnd().Split('\n').Select(line => line.Split(','))];
        return [.. lines.Skip(1).Select(line => lines[0].Zip(line).DistinctBy(cell => cell.First).ToDictionary())];
    }

    public void Dispose() => Files.Dispose();

    private static string Indented(string lines) => string.Join('\n', lines.Split('\n').Select(line => $"    {line}"));

    private double[] Column(string file, int column) =>
        [.. File.ReadLines(Files[file]).Skip(2).Select(line => double.Parse(line.Split(',')[column], provider: null))];
}
