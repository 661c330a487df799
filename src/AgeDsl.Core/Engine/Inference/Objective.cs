namespace AgeDsl.Core.Inference;

/// <summary>A function to minimise within bounds. It is one thread's workspace, and allocates nothing once built.</summary>
internal abstract class Objective
{
    public abstract double[] Lower { get; }

    public abstract double[] Upper { get; }

    public int Size => Lower.Length;

    /// <summary>The value; not finite where the parameters are impossible.</summary>
    public abstract double Evaluate(ReadOnlySpan<double> parameters);

    /// <summary>Writes the exact derivatives at the point last evaluated. The Hessian is full, row by row.</summary>
    public abstract void Differentiate(Span<double> gradient, Span<double> hessian);

    /// <summary>May narrow the bounds for one step, where a quadratic is known to mislead.</summary>
    public virtual void Confine(ReadOnlySpan<double> parameters, Span<double> least, Span<double> most)
    {
    }
}

/// <param name="IsConverged">Whether no step within the bounds promises any gain.</param>
internal readonly record struct Minimum(double Value, bool IsConverged, int Steps);
