using AgeDsl.Core.Execution;
using Place = AgeDsl.Core.Execution.Place;

namespace AgeDsl.Benchmarks;

/// <summary>Counts each kernel's operations, and sets their cost at this machine's best rates beside the kernel's time.</summary>
internal static class KernelLimits
{
    public static void Print(Dictionary<string, double> seconds)
    {
        if (!seconds.TryGetValue("MultiplyAddInRegisters", out double inProducts))
        {
            Console.WriteLine("\nThe kernels' limits are skipped: OpenBLAS is not installed.");
            return;
        }

        Console.WriteLine("\n| Kernel | exp | log | Multiply-adds in products | Elsewhere | Random numbers | Limit (s) | Times the limit |");
        var stocks = new AssessmentBenchmarks();
        foreach ((string name, Work work) in new[]
        {
            ("PollockReplicate", OfReplicate()),
            ("YellowtailDerivatives", OfReaders(new ReaderBenchmarks().Yellowtail)),
            ("DuskyGradient", OfGraph(stocks.Dusky)),
            ("WhitefishGradient", OfGraph(stocks.Whitefish)),
            ("MinkeGradient", OfGraph(stocks.Minke)),
        })
        {
            double limit = (work.Exp * seconds["Exp"]) + (work.Log * seconds["Log"]) + (work.InProducts * inProducts)
                + (work.Elsewhere * seconds["MultiplyAddInMemory"]) + (work.Random * seconds["RandomBits"]);
            Console.WriteLine(
                $"| {name} | {work.Exp} | {work.Log} | {work.InProducts} | {work.Elsewhere} | {work.Random} | {limit:G2} | {seconds[name] / limit:F1} |");
        }
    }

    // A draw and two sums for each aged fish. The growth fit is not counted.
    private static Work OfReplicate()
    {
        int fish = new ScenarioRun(Scenarios.Pollock.Definition).Read(Scenarios.Pollock.KeyData).Fish.Sum(cell => cell.Count);
        return new Work(0, 0, 0, 2 * fish, fish);
    }

    // Each pattern's mixture over the ages, once for the value and once for the derivatives. The matrix and the Hessian are not counted.
    private static Work OfReaders(ReaderFit fit) => new(
        2 * fit.Table.Patterns.Count * fit.Table.Ages.Length, 2 * fit.Table.Patterns.Count, 0,
        2 * fit.Table.Ages.Length * fit.Table.Patterns.Sum(pattern => pattern.Readings.Length + 1), 0);

    // One pass forwards, and one backwards for each input that is estimated.
    private static Work OfGraph(AssessmentBenchmarks.Job job)
    {
        Tape tape = job.Objective.Schedule.Tape;
        Call[] calls = [.. tape.Entries.ToArray().Select(entry => new Call(entry.Kernel, [.. tape.PlacesOf(entry)])).Where(call => call.Result.IsVariable)];
        return new Work(
            calls.Sum(call => call.Exps),
            calls.Sum(call => call.Logs),
            calls.Sum(call => call.Kernel is ProductKernel product ? call.Passes * call.Result.Count * product.Inner : 0),
            calls.Sum(call => call.Kernel is ProductKernel ? 0 : call.Passes * call.Cells),
            Random: 0);
    }

    private sealed record Call(Kernel Kernel, Place[] Places)
    {
        public Place Result => Places[0];

        public long Passes => 1 + Math.Min(2, Places.Skip(1).Count(operand => operand.IsVariable));

        public long Cells => Math.Max(Result.Count, Places[1].Count);

        public long Logs => Kernel is MapKernel<MapFunctions.Log> or LogShareCostKernel ? Places[1].Count : 0;

        public long Exps => Kernel switch
        {
            MapKernel<MapFunctions.Exp> => Result.Count,
            NormalClassesKernel => 2 * Result.Count,
            _ => 0,
        };
    }

    private readonly record struct Work(long Exp, long Log, long InProducts, long Elsewhere, long Random);
}
