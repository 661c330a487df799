namespace AgeDsl.Benchmarks;

/// <summary>Imported AgeingError fits with standard errors, from that package's one start. Each returns its objective.</summary>
public class ReaderBenchmarks
{
    private static readonly StudyContext Context = new(seed: 1, "benchmark", threads: 1);

    private readonly Lazy<ReaderErrorStudy> yellowtail = Imported("yellowtail");
    private readonly Lazy<ReaderErrorStudy> whiting = Imported("school-whiting");
    private readonly Lazy<ReaderErrorStudy> pollock = Imported("pollock-seven-readers");
    private double[] gradient;
    private double[] hessian;

    internal ReaderFit Yellowtail => field ??= ReaderFit.Of(yellowtail.Value.Design(), yellowtail.Value.Models[0].Value).Search(starts: 1);

    [Benchmark]
    public double YellowtailFit() => Fit(yellowtail);

    [Benchmark]
    public double WhitingFit() => Fit(whiting);

    [Benchmark]
    public double PollockFit() => Fit(pollock);

    /// <summary>The gradient never comes without the Hessian here, so this is more than the peer does.</summary>
    [Benchmark]
    public double YellowtailDerivatives()
    {
        double value = Yellowtail.Likelihood.Evaluate(Yellowtail.Estimates);
        Yellowtail.Likelihood.Differentiate(gradient ??= new double[Yellowtail.Estimates.Length], hessian ??= new double[gradient.Length * gradient.Length]);
        return value;
    }

    internal static string[] Files(string name) => [$"../shared/reference/ageingerror/{name}.dat", $"../shared/reference/ageingerror/{name}.spc"];

    internal static string Import(string name, string path)
    {
        string[] files = Files(name);
        File.WriteAllText(path, AgeingErrorImport.ToScenario(SourceFile.Open(files[0]), SourceFile.Open(files[1]), Path.GetFullPath(files[0])));
        return path;
    }

    private static double Fit(Lazy<ReaderErrorStudy> study) => study.Value.Run(Context).Models["imported"].Objective;

    private static Lazy<ReaderErrorStudy> Imported(string name) => new(() =>
    {
        DirectoryInfo folder = Directory.CreateTempSubdirectory();
        ReaderErrorStudy study = Compiled.Study<ReaderErrorStudy>(Import(name, Path.Combine(folder.FullName, "imported.yaml"))) with { Starts = 1 };
        folder.Delete(recursive: true);
        return study;
    });
}
