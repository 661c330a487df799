namespace AgeDsl.Core.Execution;

/// <summary>The gradient of a single number, which can be read again and again.</summary>
internal sealed class WatchedGradient(Watched number, BackwardSweep sweep, double[] gradient)
{
    public Watched Number => number;

    /// <param name="inputs">All the parameters on which it depends.</param>
    public static WatchedGradient Of(Evaluator evaluator, Term term, Cells[] inputs)
    {
        Watched number = evaluator.Watch(term);
        var sweep = BackwardSweep.Of(number.Cells, number.Schedule, inputs);
        return new WatchedGradient(number, sweep, new double[inputs.Sum(input => input.Count)]);
    }

    /// <summary>It holds until the next call.</summary>
    public ReadOnlySpan<double> Read()
    {
        number.Read();
        sweep.Run(gradient);
        return gradient;
    }
}
