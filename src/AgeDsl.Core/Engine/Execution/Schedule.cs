namespace AgeDsl.Core.Execution;

/// <summary>The kernels that some outputs need, in order.</summary>
/// <param name="ends">For each output, how many of the kernels it and the outputs before it need.</param>
internal sealed class Schedule(Evaluator evaluator, Kernel[] kernels, int[] ends)
{
    public IReadOnlyList<Kernel> Kernels => kernels;

    public void Run() => Run(kernels);

    /// <summary>Brings one output up to date, and those before it.</summary>
    public void RunThrough(int output) => Run(kernels.AsSpan(0, ends[output]));

    private void Run(ReadOnlySpan<Kernel> some)
    {
        long now = evaluator.Now;
        foreach (Kernel kernel in some)
        {
            kernel.Refresh(now);
        }
    }
}
