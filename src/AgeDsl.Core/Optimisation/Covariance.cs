using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.LinearAlgebra.Factorization;

namespace AgeDsl.Core;

/// <summary>The inverse of the Hessian at a minimum, with held parameters taken as known and flat directions left out.</summary>
internal sealed class Covariance
{
    // Of the Hessian scaled to a unit diagonal.
    private const double FlatEigenvalue = 1e-9;
    private const double DownhillEigenvalue = -1e-4;

    private readonly int size;

    // The covariance is the sum of each of these times its own transpose.
    private readonly List<double[]> roots = [];

    public Covariance(double[] hessian, bool[] isHeld)
    {
        size = isHeld.Length;
        IsUndetermined = [.. isHeld.Select((held, i) => !held && !(hessian[(i * size) + i] > 1e-10 && double.IsFinite(hessian.AsSpan(i * size, size).ToArray().Sum())))];
        int[] free = [.. Enumerable.Range(0, size).Where(i => !isHeld[i] && !IsUndetermined[i])];
        double[] scales = [.. free.Select(i => Math.Sqrt(hessian[(i * size) + i]))];
        if (free.Length == 0)
        {
            return;
        }

        Evd<double> axes = Matrix<double>.Build
            .Dense(free.Length, free.Length, (row, column) => hessian[(free[Math.Max(row, column)] * size) + free[Math.Min(row, column)]] / (scales[row] * scales[column]))
            .Evd(Symmetricity.Symmetric);
        for (int axis = 0; axis < free.Length; axis++)
        {
            double curvature = axes.EigenValues[axis].Real;
            double[] root = new double[size];
            foreach ((int row, int i) in free.Index())
            {
                root[i] = curvature > FlatEigenvalue ? axes.EigenVectors[row, axis] / (scales[row] * Math.Sqrt(curvature)) : 0;
                IsUndetermined[i] |= curvature <= FlatEigenvalue && Math.Abs(axes.EigenVectors[row, axis]) > 0.01;
            }

            IsSaddle |= curvature < DownhillEigenvalue;
            roots.Add(root);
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
        foreach (double[] root in roots)
        {
            double along = 0;
            for (int index = 0; index < parameters.Length; index++)
            {
                along += IsUndetermined[parameters[index]] && slopes[index] != 0 ? double.NaN : root[parameters[index]] * slopes[index];
            }

            variance += along * along;
        }

        return double.IsFinite(variance) ? Math.Sqrt(variance) : null;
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
}
