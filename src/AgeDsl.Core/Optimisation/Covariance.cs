using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace AgeDsl.Core;

/// <summary>The inverse of the Hessian at a minimum, with held parameters taken as known and flat directions left out.</summary>
internal sealed class Covariance
{
    // Of the Hessian scaled to a unit diagonal.
    private const double DownhillEigenvalue = -1e-4;
    private const double SoundPivot = 1e-6;

    private readonly int size;
    private readonly int[] free;
    private readonly double[] scales;

    // The covariance is the sum of each root times its own transpose.
    private readonly List<double[]> roots = [];
    private readonly List<double[]> flats = [];

    /// <summary><paramref name="flatEigenvalue"/> is the least curvature, at a unit diagonal, that can be told from none.</summary>
    public Covariance(double[] hessian, bool[] isHeld, double flatEigenvalue = 1e-9)
    {
        size = isHeld.Length;
        IsUndetermined =
            [.. isHeld.Select((held, i) => !held && !(hessian[(i * size) + i] > 1e-10 && double.IsFinite(Vectors.Sum(hessian.AsSpan(i * size, size)))))];
        flats.AddRange(Enumerable.Range(0, size).Where(i => IsUndetermined[i]).Select(i => Enumerable.Range(0, size).Select(j => i == j ? 1.0 : 0).ToArray()));
        free = [.. Enumerable.Range(0, size).Where(i => !isHeld[i] && !IsUndetermined[i])];
        scales = [.. free.Select(i => Math.Sqrt(hessian[(i * size) + i]))];
        double[] scaled = new double[free.Length * free.Length];
        for (int cell = 0; cell < scaled.Length; cell++)
        {
            (int row, int column) = Math.DivRem(cell, free.Length);
            scaled[cell] = hessian[(free[Math.Max(row, column)] * size) + free[Math.Min(row, column)]] / (scales[row] * scales[column]);
        }

        double[] factor = [.. scaled];
        if (Matrices.TryFactor(factor, free.Length, SoundPivot))
        {
            InvertFactor(factor);
        }
        else
        {
            IsSaddle = Decompose(scaled, flatEigenvalue);
        }
    }

    /// <summary>Whether each parameter takes part in a direction along which the objective does not rise.</summary>
    public bool[] IsUndetermined { get; }

    public bool IsSaddle { get; }

    public double? StandardError(int parameter) => StandardError([parameter], [1]);

    /// <summary>By the delta method, from a quantity's slopes in some of the parameters. Null if it rests on an undetermined one.</summary>
    public double? StandardError(ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes)
    {
        double variance = 0;
        for (int index = 0; index < parameters.Length; index++)
        {
            variance += IsUndetermined[parameters[index]] && slopes[index] != 0 ? double.NaN : 0;
        }

        foreach (double[] root in roots)
        {
            double along = 0;
            for (int index = 0; index < parameters.Length; index++)
            {
                along += root[parameters[index]] * slopes[index];
            }

            variance += along * along;
        }

        return double.IsFinite(variance) ? Math.Sqrt(variance) : null;
    }

    /// <summary>The delta method for many quantities at once, by small steps. NaN for one that changes along a flat direction.</summary>
    public double[] StandardErrors(double[] estimates, Func<double[], double[]> quantities)
    {
        double[] centre = quantities(estimates);
        double[] SquaredSlopes(List<double[]> directions)
        {
            double[] sums = new double[centre.Length];
            foreach (double[] direction in directions)
            {
                double[] point = [.. estimates];
                double step = 1e-6 / Math.Max(1e-6, direction.Max(Math.Abs));
                Vectors.AddScaled(point, direction, step);
                double[] moved = quantities(point);
                for (int index = 0; index < sums.Length; index++)
                {
                    double slope = (moved[index] - centre[index]) / step;
                    sums[index] += slope * slope;
                }
            }

            return sums;
        }

        return [.. SquaredSlopes(roots).Zip(SquaredSlopes(flats), (variance, drift) => drift > 1e-6 * variance ? double.NaN : Math.Sqrt(variance))];
    }

    /// <summary>A normal deviation from the estimates.</summary>
    public double[] Draw(ref RandomStream random)
    {
        double[] deviation = new double[size];
        foreach (double[] root in roots)
        {
            Vectors.AddScaled(deviation, root, random.NextNormal());
        }

        return deviation;
    }

    private void InvertFactor(double[] factor)
    {
        for (int axis = 0; axis < free.Length; axis++)
        {
            double[] root = new double[free.Length];
            root[axis] = 1;
            for (int row = axis; row >= 0; row--)
            {
                root[row] /= factor[(row * free.Length) + row];
                Vectors.AddScaled(root.AsSpan(0, row), factor.AsSpan(row * free.Length), -root[row]);
            }

            roots.Add(Unscaled(root, 1));
        }
    }

    // True if the objective falls along some direction.
    private bool Decompose(double[] scaled, double flatEigenvalue)
    {
        Evd<double> axes = Matrix<double>.Build.Dense(free.Length, free.Length, scaled).Evd(Symmetricity.Symmetric);
        for (int axis = 0; axis < free.Length; axis++)
        {
            (double curvature, double[] direction) = (axes.EigenValues[axis].Real, axes.EigenVectors.Column(axis).ToArray());
            (curvature > flatEigenvalue ? roots : flats).Add(Unscaled(direction, curvature > flatEigenvalue ? 1 / Math.Sqrt(curvature) : 1));
            foreach ((int row, int i) in free.Index())
            {
                IsUndetermined[i] |= curvature <= flatEigenvalue && Math.Abs(direction[row]) > 0.01;
            }
        }

        return axes.EigenValues.Any(curvature => curvature.Real < DownhillEigenvalue);
    }

    private double[] Unscaled(double[] direction, double length)
    {
        double[] full = new double[size];
        for (int row = 0; row < free.Length; row++)
        {
            full[free[row]] = length * direction[row] / scales[row];
        }

        return full;
    }
}
