using AgeDsl.Benchmarks;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Diagnosers;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;

if (args is ["--stock-synthesis", var program, .. var models])
{
    using var published = new PublishedTool();
    new SynthesisPeer(program, published).Compare(models.Length > 0 ? models : SynthesisPeer.UsualModels);
    return;
}

if (args is ["--state-space"])
{
    using var published = new PublishedTool();
    new StateSpacePeer(published).Compare();
    return;
}

if (args is ["--whole-process"])
{
    using var published = new PublishedTool();
    new WholeProcess(published).Compare();
    return;
}

// Paths are from the repository's root. Any other argument is BenchmarkDotNet's, and only its jobs are then run.
bool isWhole = args is [] or ["--with-minke"];
IConfig config = DefaultConfig.Instance
    .AddJob(Job.Default.WithWarmupCount(4).WithIterationCount(8).WithToolchain(InProcessEmitToolchain.Instance))
    .AddDiagnoser(MemoryDiagnoser.Default);
Dictionary<string, double> seconds = BenchmarkSwitcher.FromAssembly(typeof(Peers).Assembly).Run(isWhole ? ["--filter", "*"] : args, config)
    .SelectMany(summary => summary.Reports)
    .Where(report => report.ResultStatistics is not null)
    .ToDictionary(report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name, report => report.ResultStatistics.Median / 1e9);
if (isWhole)
{
    using var tool = new PublishedTool();
    Peers.Compare(seconds, tool);
    KernelLimits.Print(seconds);
    Scaling.Print(tool, withMinke: args.Length > 0);
}
