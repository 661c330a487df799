namespace AgeDsl.Core;

/// <summary>An objective whose gradient is cheap, and whose Hessian comes from differences of that gradient.</summary>
internal abstract class GradientObjective(int size) : Objective
{
    private readonly double[] probe = new double[size];
    private readonly double[] above = new double[size];
    private readonly double[] below = new double[size];

    /// <summary>The point last evaluated.</summary>
    protected double[] Point { get; } = new double[size];

    public abstract void Gradient(Span<double> gradient);

    public override void Differentiate(Span<double> gradient, Span<double> hessian)
    {
        Gradient(gradient);
        Point.CopyTo(probe);
        for (int i = 0; i < size; i++)
        {
            double span = GradientBeside(i, 1e-5, above) - GradientBeside(i, -1e-5, below);
            for (int j = 0; j < size; j++)
            {
                double slope = (above[j] - below[j]) / span;
                hessian[(i * size) + j] = j < i ? hessian[(j * size) + i] = (slope + hessian[(j * size) + i]) / 2 : slope;
            }
        }

        Evaluate(probe);
    }

    /// <summary>The Hessian's diagonal, roughly, given the gradient at the point last evaluated.</summary>
    public void Curvatures(ReadOnlySpan<double> gradient, Span<double> diagonal)
    {
        Point.CopyTo(probe);
        for (int i = 0; i < size; i++)
        {
            double step = GradientBeside(i, probe[i] + 1e-4 < Upper[i] ? 1e-6 : -1e-6, above);
            diagonal[i] = (above[i] - gradient[i]) / step;
        }
    }

    private double GradientBeside(int i, double step, Span<double> gradient)
    {
        double own = probe[i], moved = probe[i] = Math.Clamp(own + (step * Math.Max(1, 0.1 * Math.Abs(own))), Lower[i], Upper[i]);
        Evaluate(probe);
        Gradient(gradient);
        probe[i] = own;
        return moved - own;
    }
}
