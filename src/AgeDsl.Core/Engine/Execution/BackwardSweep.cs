namespace AgeDsl.Core.Execution;

/// <summary>The fast path to a gradient: each kernel in reverse adds to the adjoints of its operands.</summary>
internal sealed class BackwardSweep(Cells output, Kernel[] reversed, Cells[] parameters)
{
    /// <param name="schedule">That of <paramref name="output"/>, which is a single number.</param>
    public static BackwardSweep Of(Cells output, Schedule schedule, Cells[] parameters)
    {
        Kernel[] reversed = [.. schedule.Kernels.Where(kernel => kernel.Output.IsVariable).Reverse()];
        foreach (Cells cells in reversed.Select(kernel => kernel.Output).Concat(parameters).Append(output))
        {
            cells.Storage.Adjoints ??= new double[cells.Storage.Values.Length];
        }

        Array.ForEach(reversed, kernel => kernel.PrepareBackward());
        return new BackwardSweep(output, reversed, parameters);
    }

    /// <summary>The schedule must have been run. Every adjoint is left at 0.</summary>
    public void Run(Span<double> gradient)
    {
        output.Adjoints[0] = 1;
        foreach (Kernel kernel in reversed)
        {
            kernel.Backward();
            kernel.Output.Adjoints.Clear();
        }

        foreach (Cells parameter in parameters)
        {
            parameter.Adjoints.CopyTo(gradient);
            parameter.Adjoints.Clear();
            gradient = gradient[parameter.Count..];
        }
    }
}
