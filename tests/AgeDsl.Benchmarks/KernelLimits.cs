using AgeDsl.Core.Execution;

namespace AgeDsl.Benchmarks;

/// <summary>Counts each kernel's operations, and sets their cost at this machine's best rates beside the kernel's time.</summary>
internal static class KernelLimits
{
    public static void Print(Dictionary<string, double> seconds)
    {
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
            double limit = (work.Exp * seconds["Exp"]) + (work.Log * seconds["Log"]) + (work.InProducts * seconds["MultiplyAddInRegisters"])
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
        Kernel[] kernels = [.. job.Objective.Schedule.Kernels.Where(kernel => kernel.Output.IsVariable)];
        static long Passes(Kernel kernel) => 1 + Math.Min(2, kernel.Operands.Count(operand => operand.IsVariable));
        static long Exps(Kernel kernel) => kernel switch
        {
            MapKernel<MapFunctions.Exp> => kernel.Output.Count,
            NormalClassesKernel => 2 * kernel.Output.Count,
            _ => 0,
        };
        static long Logs(Kernel kernel) => kernel is MapKernel<MapFunctions.Log> or LogShareCostKernel ? kernel.Operands[0].Count : 0;
        static long Cells(Kernel kernel) => Math.Max(kernel.Output.Count, kernel.Operands[0].Count);

        return new Work(
            kernels.Sum(Exps),
            kernels.Sum(Logs),
            kernels.OfType<ProductKernel>().Sum(kernel => Passes(kernel) * kernel.Output.Count * kernel.Inner),
            kernels.Where(kernel => kernel is not ProductKernel).Sum(kernel => Passes(kernel) * Cells(kernel)),
            Random: 0);
    }

    private readonly record struct Work(long Exp, long Log, long InProducts, long Elsewhere, long Random);
}
