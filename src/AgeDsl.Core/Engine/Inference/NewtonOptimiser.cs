namespace AgeDsl.Core.Inference;

/// <summary>
/// Newton's method within bounds, damped as by Levenberg and Marquardt. Damping follows the Hessian's diagonal, so the
/// units of the parameters do not matter. After construction it allocates nothing.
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
                return new Minimum(TakeLastStep(parameters, value), IsStationary(), step);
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

            damping = Math.Max(LeastDamping, damping * DampingFactor((value - next) / gain));
            trial.CopyTo(parameters);
            value = next;
        }

        return new Minimum(value, IsConverged: false, mostSteps);
    }

    // The better the quadratic kept its promise, the less it is damped.
    private static double DampingFactor(double shareOfPromise) => shareOfPromise switch
    {
        > 0.75 => 0.1,
        > 0.4 => 0.5,
        _ => 2,
    };

    private double TakeLastStep(Span<double> parameters, double value)
    {
        double last = Try(parameters);
        if (last > value)
        {
            return value;
        }

        trial.CopyTo(parameters);
        return last;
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
            double cross = model.Hessian[(i * size) + j];
            double other = Math.Abs(model.Hessian[(j * size) + j]);
            if (other > own && cross * cross > scale * other)
            {
                scale = cross * cross / other;
            }
        }

        return scale;
    }

    /// <returns>The gain that the step promises. The damping is raised until there is a step.</returns>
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
            trial[i] = Stepped(i, parameters[i]);
        }

        double value = objective.Evaluate(trial);
        return double.IsFinite(value) ? value : double.PositiveInfinity;
    }

    // Compared as steps, so that a parameter sent to its bound lands on it exactly.
    private double Stepped(int i, double parameter)
    {
        if (model.Step[i] <= objective.Lower[i] - parameter)
        {
            return objective.Lower[i];
        }

        return model.Step[i] >= objective.Upper[i] - parameter ? objective.Upper[i] : parameter + model.Step[i];
    }
}
