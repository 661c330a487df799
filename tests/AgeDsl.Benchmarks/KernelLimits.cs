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
            ("DuskyGradient", OfTape(stocks.Dusky)),
            ("WhitefishGradient", OfTape(stocks.Whitefish)),
            ("MinkeGradient", OfTape(stocks.Minke)),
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
    private static Work OfTape(AssessmentBenchmarks.Job job)
    {
        Operation[] steps = job.Objective.Tape.Operations;
        static long Passes(Operation step) => 1 + Math.Min(2, step.Inputs.Count(input => input.IsVariable));
        return new Work(
            steps.Sum(step => step switch { Unary<Exponential> => step.Output.Count, LengthClasses => 2 * step.Output.Count, _ => 0 }),
            steps.Sum(step => step is Unary<Logarithm> or MultinomialCost ? step.Inputs[0].Count : 0),
            steps.OfType<MatrixProduct>().Sum(step => Passes(step) * step.Output.Count * step.Inputs[0].Axes[^1].Count),
            steps.Where(step => step is not MatrixProduct).Sum(step => Passes(step) * Math.Max(step.Output.Count, step.Inputs[0].Count)),
            0);
    }

    private readonly record struct Work(long Exp, long Log, long InProducts, long Elsewhere, long Random);
}
