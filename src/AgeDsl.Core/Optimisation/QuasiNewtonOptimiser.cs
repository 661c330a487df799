namespace AgeDsl.Core;

/// <summary>
/// BFGS within bounds. It starts from the Hessian's diagonal, which undoes bad scaling, and keeps the
/// inverse Hessian of the parameters that are free. After construction it allocates nothing.
/// </summary>
internal sealed class QuasiNewtonOptimiser(GradientObjective objective)
{
    private const double NegligibleGain = 1e-11;

    // No parameter moves further in one step; they are logarithms, or in units of their start.
    private const double LongestMove = 1;

    private readonly int size = objective.Size;
    private readonly double[] inverse = new double[objective.Size * objective.Size];
    private readonly double[] curvatures = new double[objective.Size];
    private readonly double[] gradient = new double[objective.Size];
    private readonly double[] change = new double[objective.Size];
    private readonly double[] direction = new double[objective.Size];
    private readonly double[] trial = new double[objective.Size];
    private readonly double[] image = new double[objective.Size];

    public Minimum Minimise(Span<double> parameters, int mostSteps = 5000)
    {
        double value = objective.Evaluate(parameters);
        if (!double.IsFinite(value))
        {
            return new Minimum(double.PositiveInfinity, IsConverged: false, 0);
        }

        objective.Gradient(gradient);
        objective.Curvatures(gradient, curvatures);
        Array.Clear(inverse);
        for (int step = 0, sinceReset = 0; step < mostSteps; step++, sinceReset++)
        {
            double slope = ChooseDirection(parameters);
            if (-slope < NegligibleGain)
            {
                return new Minimum(value, IsConverged: true, step);
            }

            double next = Search(parameters, value, slope);
            if (next < value)
            {
                Learn(parameters);
                value = next;
            }
            else if (sinceReset == 0 || -slope < 1e4 * NegligibleGain)
            {
                return new Minimum(value, IsConverged: -slope < 1e4 * NegligibleGain, step);
            }
            else
            {
                Array.Clear(inverse);
                sinceReset = -1;
            }
        }

        return new Minimum(value, IsConverged: false, mostSteps);
    }

    private Span<double> Row(int i) => inverse.AsSpan(i * size, size);

    // A parameter that is held has a row of zeros.
    private double ChooseDirection(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < size; i++)
        {
            if (Row(i)[i] == 0 && !IsBlocked(parameters, i, -gradient[i]))
            {
                Row(i)[i] = 1 / Math.Max(double.IsFinite(curvatures[i]) ? Math.Abs(curvatures[i]) : 0, Math.Max(1, Math.Abs(gradient[i])));
            }
        }

        for (int i = 0; i < size; i++)
        {
            direction[i] = -Vectors.Dot(Row(i), gradient);
            if (direction[i] != 0 && IsBlocked(parameters, i, direction[i]))
            {
                Hold(i);
                i = -1;
            }
        }

        return Vectors.Dot(direction, gradient);
    }

    private bool IsBlocked(ReadOnlySpan<double> parameters, int i, double move) =>
        move < 0 ? parameters[i] <= objective.Lower[i] : parameters[i] >= objective.Upper[i];

    // The inverse Hessian of the others is the Schur complement.
    private void Hold(int held)
    {
        Row(held).CopyTo(image);
        for (int i = 0; i < size; i++)
        {
            Vectors.AddScaled(Row(i), image, -image[i] / image[held]);
            Row(i)[held] = 0;
        }

        Row(held).Clear();
    }

    // Backtracks from the whole step, or from the first bound in the way. It leaves the point in `trial`.
    private double Search(ReadOnlySpan<double> parameters, double value, double slope)
    {
        double length = 1;
        for (int i = 0; i < size; i++)
        {
            double room = direction[i] < 0 ? parameters[i] - objective.Lower[i] : objective.Upper[i] - parameters[i];
            length = direction[i] == 0 ? length : Math.Min(length, Math.Min(Math.Max(room, 1e-6) * (1 + 1e-12), LongestMove) / Math.Abs(direction[i]));
        }

        while (-slope * length > 1e-3 * NegligibleGain)
        {
            for (int i = 0; i < size; i++)
            {
                trial[i] = Math.Clamp(parameters[i] + (length * direction[i]), objective.Lower[i], objective.Upper[i]);
            }

            double next = objective.Evaluate(trial);
            if (double.IsFinite(next) && next <= value + (1e-4 * length * slope))
            {
                return next;
            }

            length *= double.IsFinite(next) ? Math.Clamp(-slope * length / (2 * (next - value - (slope * length))), 0.1, 0.5) : 0.2;
        }

        return double.PositiveInfinity;
    }

    private void Learn(Span<double> parameters)
    {
        objective.Gradient(change);
        for (int i = 0; i < size; i++)
        {
            (direction[i], parameters[i]) = (trial[i] - parameters[i], trial[i]);
            (change[i], gradient[i]) = (change[i] - gradient[i], change[i]);
        }

        for (int i = 0; i < size; i++)
        {
            image[i] = Vectors.Dot(Row(i), change);
        }

        double along = Vectors.Dot(direction, change), weight = 1 + (Vectors.Dot(change, image) / along);
        for (int i = 0; i < size && along > 1e-10 * Math.Abs(Vectors.Dot(direction, gradient)); i++)
        {
            Vectors.AddScaled(Row(i), direction, ((weight * direction[i]) - image[i]) / along);
            Vectors.AddScaled(Row(i), image, -direction[i] / along);
        }
    }
}
