namespace AgeDsl.Benchmarks;

/// <summary>Imported AgeingError fits with standard errors, from that package's one start.</summary>
public class ReaderBenchmarks
{
    private static readonly StudyContext Context = new(seed: 1, "benchmark", threads: 1);

    private readonly Lazy<ReaderErrorStudy> yellowtail = Imported("yellowtail");
    private readonly Lazy<ReaderErrorStudy> whiting = Imported("school-whiting");
    private readonly Lazy<ReaderErrorStudy> pollock = Imported("pollock-seven-readers");
    private readonly Lazy<ReaderErrorStudy> sablefish = Imported("sablefish-six-readers");

    [Benchmark]
    public object YellowtailFit() => yellowtail.Value.Run(Context);

    [Benchmark]
    public object WhitingFit() => whiting.Value.Run(Context);

    [Benchmark]
    public object PollockFit() => pollock.Value.Run(Context);

    [Benchmark]
    public object SablefishFit() => sablefish.Value.Run(Context);

    internal static string[] Files(string name) => [$"../shared/reference/ageingerror/{name}.dat", $"../shared/reference/ageingerror/{name}.spc"];

    private static Lazy<ReaderErrorStudy> Imported(string name) => new(() =>
    {
        string[] files = Files(name);
        string path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "imported.yaml");
        File.WriteAllText(path, AgeingErrorImport.ToScenario(SourceFile.Open(files[0]), SourceFile.Open(files[1]), Path.GetFullPath(files[0])));
        ReaderErrorStudy study = Compiled.Study<ReaderErrorStudy>(path) with { Starts = 1 };
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);
        return study;
    });
}
