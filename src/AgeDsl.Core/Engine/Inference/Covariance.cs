namespace AgeDsl.Core.Inference;

/// <summary>
/// The inverse of the Hessian at a minimum, with held parameters taken as known and flat directions left out.
/// After construction it allocates nothing.
/// </summary>
/// <param name="stiffest">
/// A parameter's own curvature counts as no more than this when the Hessian is scaled. Otherwise a few very stiff
/// parameters that trade off against each other would pass for a ridge, although the data determine each.
/// </param>
internal sealed class Covariance(int size, double stiffest = double.PositiveInfinity)
{
    // A parameter with less curvature of its own is undetermined, whatever the others do.
    private const double LeastCurvature = 1e-10;

    // A parameter that has at least this part in a flat direction is undetermined.
    private const double LeastPartInFlat = 0.01;

    private readonly int[] free = new int[size];
    private readonly double[] scales = new double[size];
    private readonly double[] scaled = new double[size * size];
    private readonly FlatDirections search = new(size);

    // The covariance is the sum of each root times its own transpose.
    private readonly double[] roots = new double[size * size];
    private int freeCount;

    /// <summary>Whether each parameter takes part in a direction along which the objective does not rise.</summary>
    public bool[] IsUndetermined { get; } = new bool[size];

    /// <summary>Whether the objective falls along some direction.</summary>
    public bool IsSaddle { get; private set; }

    public int RootCount => freeCount;

    public int FlatCount => search.Count + LoneCount;

    private int LoneCount { get; set; }

    public static Covariance Of(double[] hessian, bool[] isHeld, double flatEigenvalue)
    {
        var covariance = new Covariance(isHeld.Length);
        covariance.Invert(hessian, isHeld, flatEigenvalue);
        return covariance;
    }

    /// <param name="flatEigenvalue">The least curvature, at a unit diagonal, that can be told from none.</param>
    public void Invert(ReadOnlySpan<double> hessian, ReadOnlySpan<bool> isHeld, double flatEigenvalue)
    {
        ChooseFree(hessian, isHeld);
        Span<double> matrix = ScaleToUnitDiagonal(hessian);
        Span<double> factor = search.FactorWithoutFlats(matrix, freeCount, flatEigenvalue);
        IsSaddle = search.IsSaddle;
        for (int axis = 0; axis < freeCount; axis++)
        {
            Span<double> root = matrix[..freeCount];
            Matrices.InverseFactorRow(factor, freeCount, axis, root);
            search.RemoveFlatParts(root);
            Unscale(root, roots.AsSpan(axis * size, size));
        }

        for (int flat = 0; flat < search.Count; flat++)
        {
            for (int row = 0; row < freeCount; row++)
            {
                IsUndetermined[free[row]] |= Math.Abs(search[flat][row]) > LeastPartInFlat;
            }
        }
    }

    public ReadOnlySpan<double> Root(int index) => roots.AsSpan(index * size, size);

    public void WriteFlat(int index, Span<double> direction)
    {
        if (index < search.Count)
        {
            Unscale(search[index], direction);
            return;
        }

        // The parameters that are flat on their own stand at the end of the list.
        direction.Clear();
        direction[free[size - 1 - (index - search.Count)]] = 1;
    }

    public double? StandardError(int parameter) => StandardError([parameter], [1]);

    /// <summary>By the delta method, from a quantity's slopes in some parameters. Null if it rests on an undetermined one.</summary>
    public double? StandardError(ReadOnlySpan<int> parameters, ReadOnlySpan<double> slopes)
    {
        for (int index = 0; index < parameters.Length; index++)
        {
            if (IsUndetermined[parameters[index]] && slopes[index] != 0)
            {
                return null;
            }
        }

        double variance = 0;
        for (int root = 0; root < RootCount; root++)
        {
            double along = 0;
            for (int index = 0; index < parameters.Length; index++)
            {
                along += roots[(root * size) + parameters[index]] * slopes[index];
            }

            variance += along * along;
        }

        return double.IsFinite(variance) ? Math.Sqrt(variance) : null;
    }

    /// <summary>Adds the covariance times a vector to <paramref name="target"/>.</summary>
    public void AddProduct(Span<double> target, ReadOnlySpan<double> vector, double factor)
    {
        for (int root = 0; root < RootCount; root++)
        {
            Vectors.AddScaled(target, Root(root), factor * Vectors.Dot(Root(root), vector));
        }
    }

    /// <summary>A normal deviation from the estimates.</summary>
    public double[] Draw(ref RandomStream random)
    {
        double[] deviation = new double[size];
        for (int root = 0; root < RootCount; root++)
        {
            Vectors.AddScaled(deviation, Root(root), random.NextNormal());
        }

        return deviation;
    }

    private void ChooseFree(ReadOnlySpan<double> hessian, ReadOnlySpan<bool> isHeld)
    {
        freeCount = 0;
        LoneCount = 0;
        for (int i = 0; i < size; i++)
        {
            ReadOnlySpan<double> row = hessian.Slice(i * size, size);
            bool isCurved = row[i] > LeastCurvature && double.IsFinite(Vectors.Sum(row));
            IsUndetermined[i] = !isHeld[i] && !isCurved;
            if (IsUndetermined[i])
            {
                free[size - ++LoneCount] = i;
            }
            else if (!isHeld[i])
            {
                scales[freeCount] = Math.Sqrt(Math.Min(row[i], stiffest));
                free[freeCount++] = i;
            }
        }
    }

    private Span<double> ScaleToUnitDiagonal(ReadOnlySpan<double> hessian)
    {
        for (int row = 0; row < freeCount; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                double cell = hessian[(free[row] * size) + free[column]] / (scales[row] * scales[column]);
                scaled[(row * freeCount) + column] = cell;
                scaled[(column * freeCount) + row] = cell;
            }
        }

        return scaled.AsSpan(0, freeCount * freeCount);
    }

    private void Unscale(ReadOnlySpan<double> direction, Span<double> full)
    {
        full.Clear();
        for (int row = 0; row < freeCount; row++)
        {
            full[free[row]] = direction[row] / scales[row];
        }
    }
}
