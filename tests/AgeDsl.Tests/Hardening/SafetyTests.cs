using System.Xml.Linq;
using AgeDsl.Cli;

namespace AgeDsl.Tests;

public sealed class SafetyTests : IDisposable
{
    private const string Simple = "agedsl: 1\nerror_models: { m: { sd: 1 } }\nanalyses: { a: { kind: matrix, error_model: m, ages: 1..3 } }\n";

    private readonly Workspace files = new();

    public static TheoryData<string, string> Excesses => new()
    {
        { "YAML nesting", "a: " + new string('[', 100_000) },
        { "YAML nesting", "a0: &a0 1\n" + string.Concat(Enumerable.Range(1, 5000).Select(level => $"a{level}: &a{level} {{ sd: *a{level - 1} }}\n")) },
        { "aliases expanded", "a0: &a0 [1, 1]\n" + string.Concat(Enumerable.Range(1, 30).Select(level => $"a{level}: &a{level} [*a{level - 1}, *a{level - 1}, *a{level - 1}]\n")) },
        { "Formula depth", Simple.Replace("sd: 1", $"sd: {new string('(', 900)}1{new string(')', 900)}") },
        { "once it is written out", Simple.Replace("sd: 1", $"sd: '{string.Concat(Enumerable.Repeat("interpolate(", 25))}age{string.Concat(Enumerable.Repeat(",1,1,2,3,3,2,4,5)", 25))}'") },
        { "'ages' is limited to 500", Simple.Replace("1..3", "1..2000000000") },
        { "limited to 10000", Simple.Replace("ages:", "vary: { year: 1..1e14 }, ages:") },
    };

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Excesses), DisableDiscoveryEnumeration = true)]
    public void A_scenario_past_a_limit_is_refused_by_its_name(string limit, string scenario) =>
        Assert.Matches($"AGE0004: .*{limit}", files.Run(scenario).Text);

    [Fact]
    public void Parameters_cannot_multiply_without_end()
    {
        string chain = string.Concat(Enumerable.Range(1, 30).Select(level => $"p{level}: p{level - 1} + exp(-p{level - 1}), "));

        Outcome outcome = files.Run(
            $"agedsl: 1\nanalyses: {{ a: {{ kind: catch_at_age, years: 1..3, ages: 1..3, maturity: 1, natural_mortality: p30, parameters: {{ {chain}p0: 1 }}, fleets: {{ f: {{ catch: 1 }} }} }} }}");

        Assert.Contains("limited to 32 levels and 20000 uses", outcome.Text);
    }

    [Fact]
    public void A_readers_name_stays_text_everywhere()
    {
        const string Name = "=cmd|<script>[x](y)*/";
        files.With("reads.csv", $"b,\"{Name}\"\n1,1\n2,3\n3,3\n4,5\n2,2\n").Results(
            "agedsl: 1\ndata: { r: { kind: readings, file: reads.csv, note: \"two\\nlines\" } }\n"
            + $"analyses: {{ p: {{ kind: precision, data: r }}, f: {{ kind: reader_error, data: r, models: {{ m: {{ readers: {{ b: known, all: {{ sd: constant_cv }} }} }} }} }} }}");

        Dictionary<string, string> output = files.Output();

        Assert.All(output.Where(file => file.Key.EndsWith(".svg", StringComparison.Ordinal)),
            svg => Assert.DoesNotContain(XDocument.Parse(svg.Value).Descendants(), element => element.Name.LocalName == "script"));
        Assert.All(output.Where(file => file.Key.EndsWith(".csv", StringComparison.Ordinal)), csv => Assert.DoesNotMatch("(?m)(^|,)\"?=", csv.Value));
        Assert.DoesNotMatch(@"(?<!\\)(<script|\[x\])", output["report.md"]);
        Assert.All(output["f.stock-synthesis.txt"].Split('\n'), line => Assert.Matches(@"^(#.*|[\d. ]*(#_N_ageerror_definitions)?)$", line));
        Assert.Contains("@ageing_error _cmd__script__x__y___\n", output["f.casal2.txt"]);
    }

    [Fact]
    public void A_link_beside_a_scenario_does_not_lead_the_report_elsewhere()
    {
        Directory.CreateSymbolicLink(files["reports"], Directory.CreateDirectory(files["elsewhere"]).FullName);

        Assert.Contains("AGE0503", files.With("study.yaml", Simple).Tool("run", files["study.yaml"]).Text);
        Assert.Empty(Directory.GetFileSystemEntries(files["elsewhere"]));
    }

    [Fact]
    public void A_forged_list_of_files_removes_nothing_outside_the_report()
    {
        files.With("kept.csv", "x").With("out/notes.docx", "x").With("out/results.json", """{ "format": 1, "scenario": { "sha256": "" }, "files": { "../kept.csv": "", "notes.docx": "" } }""")
            .Results(Simple);

        Assert.True(File.Exists(files["kept.csv"]) && File.Exists(files["out/notes.docx"]));
    }

    [Fact]
    public void A_replacement_that_was_cut_off_is_finished()
    {
        files.Results(Simple.Replace("{ a:", "{ b:"));
        Dictionary<string, string> later = files.Output();
        files.Results(Simple);
        later.ToList().ForEach(file => files.With(file.Key == "report.md" ? "out/report.md" : $"out/.written/{file.Key}", file.Value));

        new OutputFolder(files["out"]).Recover();

        Assert.Equal(later.OrderBy(file => file.Key), files.Output().OrderBy(file => file.Key));
    }

    [Fact]
    public void The_cache_is_private_and_safe_under_concurrent_runs()
    {
        var cache = new AssemblyCache(files["own"]);

        Parallel.For(0, 200, run => Assert.Equal([(byte)(run % 3)], cache.GetOrAdd($"{run % 3}", () => [(byte)(run % 3)])));

        if (!OperatingSystem.IsWindows())
        {
            Assert.Equal(UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute, File.GetUnixFileMode(files["own"]));
            File.SetUnixFileMode(files["own"], (UnixFileMode)0b111_111_111);
            Assert.Equal([9], cache.GetOrAdd("0", () => [9]));
        }
    }
}
