using System.Runtime.CompilerServices;

namespace AgeDsl.Core.Inference;

/// <summary>
/// BFGS within bounds. It starts from the Hessian's diagonal, which undoes bad scaling, and keeps the inverse Hessian
/// of the parameters that are free. After construction it allocates nothing.
/// </summary>
internal sealed class QuasiNewtonOptimiser(GradientObjective objective)
{
    private const double NegligibleGain = 1e-11;
    private const int UsualMostSteps = 5000;

    // No parameter moves further in one step. They are logarithms, or in units of their start.
    private const double LongestMove = 1;

    // The share of the promised gain that a step must give (Armijo's rule).
    private const double SufficientGain = 1e-4;

    private readonly int size = objective.Size;
    private readonly double[] inverse = new double[objective.Size * objective.Size];
    private readonly double[] curvatures = new double[objective.Size];
    private readonly double[] gradient = new double[objective.Size];
    private readonly double[] gradientChange = new double[objective.Size];
    private readonly double[] direction = new double[objective.Size];
    private readonly double[] trial = new double[objective.Size];
    private readonly double[] image = new double[objective.Size];
    private readonly bool[] isFixed = new bool[objective.Size];

    /// <summary>Moves <paramref name="parameters"/> to the minimum downhill from them.</summary>
    public Minimum Minimise(Span<double> parameters, int mostSteps = UsualMostSteps)
    {
        Forget();
        return Continue(parameters, held: [], NegligibleGain, mostSteps);
    }

    /// <summary>Drops what it has learnt of the curvature.</summary>
    public void Forget()
    {
        Array.Fill(curvatures, double.NaN);
        Array.Clear(inverse);
    }

    /// <summary>Goes on from a point, with what it has learnt of the curvature so far.</summary>
    /// <param name="held">Which parameters stay where they are. Empty for none.</param>
    /// <param name="leastGain">The search ends when a step promises less.</param>
    public Minimum Continue(Span<double> parameters, ReadOnlySpan<bool> held, double leastGain = NegligibleGain, int mostSteps = UsualMostSteps)
    {
        double value = objective.Evaluate(parameters);
        if (!double.IsFinite(value))
        {
            return new Minimum(double.PositiveInfinity, IsConverged: false, 0);
        }

        for (int i = 0; i < size; i++)
        {
            isFixed[i] = !held.IsEmpty && held[i];
            if (isFixed[i] && Row(i)[i] != 0)
            {
                Hold(i);
            }
        }

        objective.Gradient(gradient);
        MeasureCurvatures(parameters);
        return Descend(parameters, value, mostSteps, leastGain);
    }

    private Minimum Descend(Span<double> parameters, double value, int mostSteps, double leastGain)
    {
        bool hasLearnt = true;
        for (int step = 0; step < mostSteps; step++)
        {
            double gain = ChooseDirection(parameters);
            if (gain < leastGain)
            {
                return new Minimum(value, IsConverged: true, step);
            }

            double next = Search(parameters, value, gain);
            if (next < value)
            {
                Learn(parameters);
                hasLearnt = true;
                value = next;
                continue;
            }

            // Rounding can stall a search that is all but done. Otherwise what it has learnt may be misleading it.
            bool isNearlyDone = gain < 1e4 * NegligibleGain;
            if (isNearlyDone || !hasLearnt)
            {
                return new Minimum(value, isNearlyDone, step);
            }

            Array.Clear(inverse);
            hasLearnt = false;
        }

        return new Minimum(value, IsConverged: false, mostSteps);
    }

    private Span<double> Row(int i) => inverse.AsSpan(i * size, size);

    // Only the scale matters here, so a difference of gradients will do.
    private void MeasureCurvatures(ReadOnlySpan<double> parameters)
    {
        parameters.CopyTo(trial);
        for (int i = 0; i < size; i++)
        {
            if (isFixed[i] || !double.IsNaN(curvatures[i]))
            {
                continue;
            }

            if (objective.CurvesLike(i) is var like && !double.IsNaN(curvatures[like]))
            {
                curvatures[i] = curvatures[like];
                continue;
            }

            double sign = parameters[i] + 1e-4 < objective.Upper[i] ? 1 : -1;
            double step = sign * 1e-6 * Math.Max(1, 0.1 * Math.Abs(parameters[i]));
            trial[i] = Math.Clamp(parameters[i] + step, objective.Lower[i], objective.Upper[i]);
            objective.Evaluate(trial);
            objective.Gradient(image);
            double curvature = (image[i] - gradient[i]) / (trial[i] - parameters[i]);
            curvatures[i] = double.IsFinite(curvature) ? Math.Abs(curvature) : 0;
            trial[i] = parameters[i];
        }
    }

    /// <returns>The gain that the whole step promises, to first order.</returns>
    private double ChooseDirection(ReadOnlySpan<double> parameters)
    {
        // A parameter that is held has a row of zeros.
        for (int i = 0; i < size; i++)
        {
            if (Row(i)[i] == 0 && !isFixed[i] && !IsBlocked(parameters, i, -gradient[i]))
            {
                double stiffness = Math.Max(curvatures[i], Math.Abs(gradient[i]));
                Row(i)[i] = 1 / Math.Max(1, stiffness);
            }
        }

        while (WriteDirection(parameters) is var blocked and >= 0)
        {
            Hold(blocked);
        }

        return -Vectors.Dot(direction, gradient);
    }

    /// <returns>The first parameter that would pass a bound on which it stands, or -1.</returns>
    [MethodImpl(Jit.AtOnce)]
    private int WriteDirection(ReadOnlySpan<double> parameters)
    {
        for (int i = 0; i < size; i++)
        {
            direction[i] = Row(i)[i] == 0 ? 0 : -Vectors.Dot(Row(i), gradient);
            if (direction[i] != 0 && IsBlocked(parameters, i, direction[i]))
            {
                return i;
            }
        }

        return -1;
    }

    private bool IsBlocked(ReadOnlySpan<double> parameters, int i, double move) =>
        move < 0 ? parameters[i] <= objective.Lower[i] : parameters[i] >= objective.Upper[i];

    // The inverse Hessian of the others is the Schur complement.
    [MethodImpl(Jit.AtOnce)]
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

    // Backtracks from the longest step allowed. It leaves the point in `trial`.
    private double Search(ReadOnlySpan<double> parameters, double value, double gain)
    {
        double length = LongestLength(parameters);
        while (gain * length > 1e-3 * NegligibleGain)
        {
            for (int i = 0; i < size; i++)
            {
                trial[i] = Math.Clamp(parameters[i] + (length * direction[i]), objective.Lower[i], objective.Upper[i]);
            }

            double next = objective.Evaluate(trial);
            if (!double.IsFinite(next))
            {
                length *= 0.2;
                continue;
            }

            double promised = gain * length;
            if (next <= value - (SufficientGain * promised))
            {
                return next;
            }

            double parabolaMinimum = promised / (2 * (next - value + promised));
            length *= Math.Clamp(parabolaMinimum, 0.1, 0.5);
        }

        return double.PositiveInfinity;
    }

    // The whole step, or just past the first bound in its way.
    private double LongestLength(ReadOnlySpan<double> parameters)
    {
        double length = 1;
        for (int i = 0; i < size; i++)
        {
            double room = direction[i] < 0 ? parameters[i] - objective.Lower[i] : objective.Upper[i] - parameters[i];
            double move = Math.Min(Math.Max(room, 1e-6) * (1 + 1e-12), LongestMove);
            length = Math.Min(length, move / Math.Abs(direction[i]));
        }

        return length;
    }

    // Moves to `trial`, and makes the BFGS update of the inverse Hessian.
    [MethodImpl(Jit.AtOnce)]
    private void Learn(Span<double> parameters)
    {
        Span<double> moved = direction;
        objective.Gradient(image);
        for (int i = 0; i < size; i++)
        {
            moved[i] = trial[i] - parameters[i];
            gradientChange[i] = image[i] - gradient[i];
        }

        trial.CopyTo(parameters);
        image.CopyTo(gradient, 0);
        double curvature = Vectors.Dot(moved, gradientChange);
        if (!(curvature > 1e-10 * Math.Abs(Vectors.Dot(moved, gradient))))
        {
            return;
        }

        for (int i = 0; i < size; i++)
        {
            image[i] = Row(i)[i] == 0 ? 0 : Vectors.Dot(Row(i), gradientChange);
        }

        double weight = 1 + (Vectors.Dot(gradientChange, image) / curvature);
        for (int i = 0; i < size; i++)
        {
            if (Row(i)[i] != 0)
            {
                Vectors.AddTwoScaled(Row(i), moved, ((weight * moved[i]) - image[i]) / curvature, image, -moved[i] / curvature);
            }
        }
    }
}
