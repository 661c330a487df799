namespace AgeDsl.Tests;

public sealed class ShardTests : IDisposable
{
    private readonly Workspace files = new();

    public ShardTests()
    {
        foreach (string name in new[] { "study.yaml", "key.csv" })
        {
            files.With(name, File.ReadAllText(Path.Combine(Workspace.RepositoryRoot, "tests/slurm", name)));
        }
    }

    public void Dispose() => files.Dispose();

    [Fact]
    public void Merged_shards_give_the_bytes_of_one_run_in_any_order()
    {
        Assert.Equal(0, files.Tool("run", files["study.yaml"], "--out", files["out"], "--replicates", "5").ExitCode);
        Dictionary<string, string> whole = files.Output();
        Directory.Delete(files["out"], recursive: true);

        string[] shards = [Shard("3/3", "--replicates", "5"), Shard("1/3", "--replicates", "5", "--threads", "1"), Shard("2/3", "--replicates", "5")];

        Assert.Equal(0, Merge(shards).ExitCode);
        Assert.Equal(whole, files.Output());
    }

    [Fact]
    public void Shards_that_are_not_one_whole_run_are_named()
    {
        (string first, string second, string other) = (Shard("1/2"), Shard("2/2"), Shard("1/3"));
        string file = Path.Combine(second, "2-of-2.shard");
        string[] lines = File.ReadAllLines(file);
        void Refused(string message, params string[] places)
        {
            Outcome outcome = Merge(places);
            Assert.Equal((2, false), (outcome.ExitCode, Directory.Exists(files["out"])));
            Assert.Contains(message, outcome.Text);
        }

        Refused("These shards of its run are missing: '2/2'.", first);
        Refused("Shard 1/2 is repeated", first, second, first);
        Refused("Shard 1/3 is of a run split another way", first, second, other);
        File.WriteAllLines(file, lines[..^1]);
        Refused("2-of-2.shard(1,1): error AGE0505: This shard is damaged or cut off.", first, second);
        File.WriteAllLines(file, [lines[0], lines[1].Replace('A', 'B'), .. lines[2..]]);
        Refused("2-of-2.shard(2,1): error AGE0505: This shard (2/2) is damaged on this line.", first, second);
        File.WriteAllLines(file, [WorkFile.Line(WorkFile.Signature, 2)]);
        Refused("is in version '2' of the format", first, second);
        File.WriteAllLines(file, lines);
        File.AppendAllText(files["key.csv"], "70,0,0,0,0,1\n");
        Refused("Shard 1/2 was run on other data", first, second);
        File.AppendAllText(files["study.yaml"], "seed: 2\n");
        Refused("Shard 2/2 is of another scenario", first, second);
    }

    [Fact]
    public void A_killed_run_goes_on_from_its_journal()
    {
        var identity = new RunIdentity("scenario", "data", 0);
        var killed = new WorkLog { SaveEvery = TimeSpan.Zero };
        killed.Resume(files["out"], identity);
        new StudyContext(1, "a", threads: 1, store: killed.For("a", 0)).Share(3, item => [item + 0.1]);
        File.WriteAllText(files["out/.unfinished"], File.ReadAllText(files["out/.unfinished"])[..^5]);

        var resumed = new WorkLog();
        Assert.Equal(0, new WorkLog().Resume(files["out"], identity with { Data = "other" }));
        Assert.Equal(2, resumed.Resume(files["out"], identity));
        Assert.Equal([[0.1], [1.1], [-1]], new StudyContext(1, "a", threads: 1, store: resumed.For("a", 0)).Share(3, _ => [-1]));
        resumed.Finish();
        Assert.Empty(files.Output());
    }

    [Fact]
    public void A_dry_run_prints_the_jobs_with_every_path_quoted_and_writes_nothing()
    {
        Outcome outcome = files.Tool("submit", files["study.yaml"], "--shards", "4", "--out", files["it's $(here)"], "--dry-run", "--", "--time=5");

        Assert.Contains("""--shard "$((SLURM_ARRAY_TASK_ID + ${1:-0}))/4" --out 'it'\''s $(here)""", outcome.Text);
        Assert.Matches("sbatch .*'--time=5'.*'--array=1-4'.*\nsbatch .*'--time=5'.*'--dependency=afterok:JOB'", outcome.Text);
        Assert.False(Directory.Exists(files["it's $(here)"]));
    }

    [Theory]
    [InlineData("--array=%5")]
    [InlineData("--array", "1-9%5")]
    [InlineData("-a%5")]
    public void A_throttle_goes_to_the_array_and_not_to_the_merge(params string[] throttle)
    {
        string[] jobs = [.. files.Tool(["submit", files["study.yaml"], "--shards", "9", "--dry-run", "--", .. throttle]).Text.Split('\n')[^3..^1]];
        Assert.Contains("'--array=1-9%5'", jobs[0]);
        Assert.DoesNotContain("%5", jobs[1]);
    }

    [Fact]
    public void Shards_past_the_clusters_limit_go_into_further_arrays()
    {
        Assert.Equal(1000, Slurm.HighestIndex(configuration: null));
        Assert.Equal(50, Slurm.HighestIndex("MaxArraySize            = 101\nSchedulerParameters     = max_array_tasks=50"));
        JobArray[] arrays = JobArray.Of([1, 2, 3, 4, 5, 7, 9], highestIndex: 4);
        Assert.Equal(["0: 1-4", "4: 1,3", "8: 1"], arrays.Select(array => $"{array.Offset}: {array.Expression(throttle: null)}"));
    }

    private string Shard(string part, params string[] options)
    {
        string folder = files[$"shard {part.Replace('/', ' ')}"];
        Assert.Equal(0, files.Tool(["run", files["study.yaml"], "--shard", part, "--out", folder, .. options]).ExitCode);
        return folder;
    }

    private Outcome Merge(string[] places) => files.Tool(["merge", files["study.yaml"], .. places, "--out", files["out"]]);
}
