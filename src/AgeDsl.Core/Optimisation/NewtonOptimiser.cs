namespace AgeDsl.Core;

/// <summary>
/// Newton's method within bounds, damped as by Levenberg and Marquardt. Damping follows the Hessian's
/// diagonal, so the units of the parameters do not matter. After construction it allocates nothing.
/// </summary>
internal sealed class NewtonOptimiser(Objective objective)
{
    /// <summary>The method needs the square of this in memory, and its cube in time.</summary>
    public const int MostParameters = 1500;

    // In units of log-likelihood: a parameter is then within a thousandth of its standard error.
    private const double NegligibleGain = 1e-8;
    private const double LeastDamping = 1e-10;
    private const double MostDamping = 1e12;

    private readonly int size = objective.Size;
    private readonly BoxedQuadratic model = new(objective.Size);
    private readonly double[] trial = new double[objective.Size];

    /// <summary>Where the last step began. At a minimum that step is negligible.</summary>
    public double[] Hessian => model.Hessian;

    /// <summary>Moves <paramref name="parameters"/> to the minimum downhill from them.</summary>
    public Minimum Minimise(Span<double> parameters, int mostSteps = 400, double damping = 1e-2)
    {
        double value = objective.Evaluate(parameters);
        for (int step = 0; step < mostSteps; step++)
        {
            if (!double.IsFinite(value) || !TryBuildModel(parameters))
            {
                return new Minimum(value, IsConverged: false, step);
            }

            // Heavy damping also promises little, so a small gain counts only once the damping is lifted.
            double gain = Solve(ref damping);
            if (gain < NegligibleGain)
            {
                damping = LeastDamping;
                gain = Solve(ref damping);
            }

            if (gain < NegligibleGain)
            {
                return new Minimum(Try(parameters) is var last && last <= value ? Accept(parameters, last) : value, IsStationary(), step);
            }

            double next = Try(parameters);
            for (double growth = 4; !(value - next > 1e-3 * gain); growth *= 2)
            {
                damping = Math.Max(damping * growth, 1e-6);
                gain = Solve(ref damping);
                if (gain < NegligibleGain)
                {
                    return new Minimum(value, IsStationary(), step);
                }

                next = Try(parameters);
            }

            damping = Math.Max(LeastDamping, damping * ((value - next) / gain) switch { > 0.75 => 0.1, > 0.4 => 0.5, _ => 2 });
            value = Accept(parameters, next);
        }

        return new Minimum(value, IsConverged: false, mostSteps);
    }

    private bool TryBuildModel(ReadOnlySpan<double> parameters)
    {
        objective.Differentiate(model.Gradient, model.Hessian);
        objective.Lower.CopyTo(model.Least);
        objective.Upper.CopyTo(model.Most);
        objective.Confine(parameters, model.Least, model.Most);
        for (int i = 0; i < size; i++)
        {
            model.Least[i] -= parameters[i];
            model.Most[i] -= parameters[i];
            model.Scale[i] = ScaleOf(i);
            if (!double.IsFinite(model.Gradient[i] + model.Scale[i]))
            {
                return false;
            }
        }

        return true;
    }

    // A parameter with no curvature of its own takes its scale from those it interacts with.
    private double ScaleOf(int i)
    {
        double own = Math.Abs(model.Hessian[(i * size) + i]);
        double scale = Math.Max(own, 1e-8);
        for (int j = 0; j < size; j++)
        {
            (double cross, double other) = (model.Hessian[(i * size) + j], Math.Abs(model.Hessian[(j * size) + j]));
            scale = other > own && cross * cross > scale * other ? cross * cross / other : scale;
        }

        return scale;
    }

    private double Solve(ref double damping)
    {
        for (; damping < MostDamping; damping = Math.Max(4 * damping, 1e-8))
        {
            if (model.TrySolve(damping))
            {
                return model.Gain();
            }
        }

        return 0;
    }

    private bool IsStationary()
    {
        for (int i = 0; i < size; i++)
        {
            double move = Math.Clamp(-model.Gradient[i] / model.Scale[i], model.Least[i], model.Most[i]);
            if (-model.Gradient[i] * move > 1000 * NegligibleGain)
            {
                return false;
            }
        }

        return true;
    }

    private double Try(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < size; i++)
        {
            // Compared as steps, so that a parameter sent to its bound lands on it exactly.
            (double lower, double upper, double step) = (objective.Lower[i], objective.Upper[i], model.Step[i]);
            trial[i] = step <= lower - parameters[i] ? lower : step >= upper - parameters[i] ? upper : parameters[i] + step;
        }

        return objective.Evaluate(trial) is var value && double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    private double Accept(Span<double> parameters, double value)
    {
        trial.CopyTo(parameters);
        return value;
    }
}
