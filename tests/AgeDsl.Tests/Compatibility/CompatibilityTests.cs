using AgeDsl.Reports;

namespace AgeDsl.Tests;

/// <summary>Each folder beside this file holds what users stored with one version of the formats. Add folders; never change one.</summary>
public sealed class CompatibilityTests : IDisposable
{
    private static readonly string Samples = Path.Combine(Workspace.RepositoryRoot, "tests/AgeDsl.Tests/Compatibility");

    private readonly Workspace files = new();

    public static TheoryData<string> Versions => [.. Directory.GetDirectories(Samples).Select(Path.GetFileName)];

    public void Dispose() => files.Dispose();

    [Theory]
    [MemberData(nameof(Versions))]
    public void A_stored_scenario_and_its_shard_still_give_every_stored_result(string version)
    {
        string folder = Path.Combine(Samples, version), scenario = Path.Combine(folder, "study.yaml");
        var stored = StoredResults.Parse(version, File.ReadAllText(Path.Combine(folder, "results.json")));

        Assert.Equal(0, files.Tool("run", scenario, "--out", files["run"]).ExitCode);
        Assert.Equal(0, files.Tool("merge", scenario, folder, "--out", files["merged"]).ExitCode);

        Assert.NotEmpty(stored.Figures);
        Assert.All(["run", "merged"], name =>
        {
            var now = StoredResults.Parse(name, File.ReadAllText(files[$"{name}/results.json"]));
            Assert.All(stored.Figures.Values.Where(figure => figure.Value is not null),
                figure => Assert.True(LastDigits.Agree(figure, now.Figures[figure.Path])));
        });
    }
}
