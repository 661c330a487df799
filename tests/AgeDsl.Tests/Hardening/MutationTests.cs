using System.Text.RegularExpressions;

namespace AgeDsl.Tests;

/// <summary>Damaged input must give a result or a diagnostic. AGEDSL_MUTATIONS sets how many are tried, and AGEDSL_FIRST_MUTATION from which.</summary>
public sealed partial class MutationTests : IDisposable
{
    private static readonly string[] Fragments =
    [
        "0", "1", "2", "-1", "0.5", "1e308", "-1e308", "1e-300", "7", "30", "501", "NaN", "null", "", "NA",
        "-999", "[]", "{}", "[1, 2]", "age", "year", "mean", "length", "estimate", "none", "all", "known",
        "1/0", "log(0)", "sqrt(-age)", "age^age", "0 * age", "(", ")", "\"", "'", ",", ":", "\n", "\t", "&a",
        "*a", "<<", "..", "1..1", "class", "</svg>", "=A1", "\u00e9", "\0",
    ];

    private readonly Workspace files = new();

    public void Dispose() => files.Dispose();

    [Fact]
    public void Every_mutation_gives_a_result_or_a_diagnostic()
    {
        Dictionary<string, string> seeds = Directory.GetFiles(Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/Hardening/seeds"))
            .ToDictionary(Path.GetFileName, File.ReadAllText);
        string[] names = [.. seeds.Keys.Order(StringComparer.Ordinal)], scenarios = [.. names.Where(name => name.EndsWith(".yaml", StringComparison.Ordinal))];
        seeds.ToList().ForEach(seed => files.With(seed.Key, seed.Value));
        Assert.All(scenarios, scenario => Assert.Null(Fault(scenario, mustSucceed: true)));

        List<string> faults = [];
        foreach (int mutation in Enumerable.Range(Setting("AGEDSL_FIRST_MUTATION", 0), Setting("AGEDSL_MUTATIONS", 150)))
        {
            var random = new Random(mutation);
            string name = random.Next(2) == 0 ? scenarios[random.Next(scenarios.Length)] : names[random.Next(names.Length)];
            (string text, string change) = Mutate(seeds[name], random);
            files.With(name, text);
            string fault = Fault(scenarios.FirstOrDefault(scenario => scenario == name || seeds[scenario].Contains(name)), mustSucceed: false);
            faults.AddRange(fault is null ? [] : [$"{mutation}, {name}, {change}: {fault}"]);
            files.With(name, seeds[name]);
        }

        Assert.True(faults.Count == 0, string.Join('\n', faults));
    }

    internal static int Setting(string name, int usual) => int.TryParse(Environment.GetEnvironmentVariable(name), out int value) ? value : usual;

    private static (string Text, string Change) Mutate(string text, Random random)
    {
        Match[] tokens = (random.Next(3) == 0 ? Token() : Number()).Matches(text).ToArray();
        Match token = tokens[random.Next(tokens.Length)];
        int start = text.LastIndexOf('\n', token.Index) + 1, end = text.IndexOf('\n', token.Index) + 1;
        string other = random.Next(4) == 0 ? tokens[random.Next(tokens.Length)].Value : Fragments[random.Next(random.Next(2) == 0 ? 11 : Fragments.Length)];
        return random.Next(12) switch
        {
            0 => (text[..start] + text[end..], $"without '{text[start..(end - 1)]}'"),
            1 => (text[..end] + text[start..], $"'{text[start..(end - 1)]}' twice"),
            2 => (text[..token.Index], $"cut in '{text[start..(end - 1)]}'"),
            _ => (text[..token.Index] + other + text[(token.Index + token.Length)..],
                $"'{text[start..token.Index]}«{other}»{text[(token.Index + token.Length)..(end - 1)]}'"),
        };
    }

    [GeneratedRegex(@"[\w.]+|\S")]
    private static partial Regex Token();

    [GeneratedRegex(@"(?<![a-z_])\d+(\.\d+)?")]
    private static partial Regex Number();

    [GeneratedRegex(@"^.+\(\d+,\d+\): error AGE0(?!999)\d\d\d: ")]
    private static partial Regex Diagnostic();

    [GeneratedRegex(@"\b(NaN|Infinity)\b|\u221e")]
    private static partial Regex NotANumber();

    // With no scenario to name, the mutated file is AgeingError's, and is imported first.
    private string Fault(string scenario, bool mustSucceed)
    {
        File.Delete(files["imported.yaml"]);
        Outcome outcome = scenario is null ? files.Tool("import", files["pairs.dat"], files["pairs.spc"], "--out", files["imported.yaml"]) : new(0, "");
        outcome = outcome.ExitCode == 0 ? files.Tool("run", files[scenario ?? "imported.yaml"], "--out", files["out"], "--threads", "1") : outcome;
        if (outcome.ExitCode == 2)
        {
            return !mustSucceed && Diagnostic().IsMatch(outcome.Text) && !outcome.Text.Contains("AGE0999") ? null : outcome.Text;
        }

        // The user's own words may be NaN, in a title or a name.
        return Directory.GetFiles(files.Folder).Any(input => File.ReadAllText(input).Contains("NaN")) ? null
            : files.Output().Where(file => NotANumber().IsMatch(file.Value))
                .Select(file => $"{file.Key} holds {NotANumber().Match(file.Value)}").FirstOrDefault();
    }
}
