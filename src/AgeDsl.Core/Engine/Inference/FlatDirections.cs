namespace AgeDsl.Core.Inference;

/// <summary>
/// Finds the ridges of a Hessian with a unit diagonal: its eigenvectors of little or no curvature. Cholesky pivots
/// alone miss a ridge that is spread over many parameters, so this uses inverse iteration. It allocates nothing.
/// </summary>
internal sealed class FlatDirections(int mostSize)
{
    private const double DownhillEigenvalue = -1e-4;
    private const int Iterations = 12;
    private const int MostRounds = 20;

    private readonly double[] factor = new double[mostSize * mostSize];
    private readonly double[] directions = new double[mostSize * mostSize];
    private readonly double[] image = new double[mostSize];
    private int size;

    public int Count { get; private set; }

    public bool IsSaddle { get; private set; }

    /// <summary>They are orthogonal, and of unit length.</summary>
    public Span<double> this[int index] => directions.AsSpan(index * size, size);

    /// <summary>The Cholesky factor of the matrix, once each flat direction has been given a curvature of 1.</summary>
    public Span<double> FactorWithoutFlats(Span<double> matrix, int order, double flatEigenvalue)
    {
        size = order;
        Count = 0;
        IsSaddle = false;
        for (int round = 0; round < MostRounds; round++)
        {
            double shift = FactorShifted(matrix, flatEigenvalue);
            IsSaddle |= shift > -DownhillEigenvalue;
            int before = Count;
            while (Count < size && TryFindNext(matrix, flatEigenvalue))
            {
                Count++;
            }

            if (Count == before)
            {
                break;
            }

            for (int flat = before; flat < Count; flat++)
            {
                Stiffen(matrix, this[flat]);
            }
        }

        return factor.AsSpan(0, size * size);
    }

    public void RemoveFlatParts(Span<double> vector)
    {
        for (int flat = 0; flat < Count; flat++)
        {
            Vectors.AddScaled(vector, this[flat], -Vectors.Dot(vector, this[flat]));
        }
    }

    /// <returns>The least that had to be added to the diagonal.</returns>
    private double FactorShifted(ReadOnlySpan<double> matrix, double flatEigenvalue)
    {
        double shift = 0;
        while (true)
        {
            matrix.CopyTo(factor);
            for (int i = 0; i < size; i++)
            {
                factor[(i * size) + i] += shift;
            }

            if (Matrices.TryFactor(factor, size, leastPivot: 1e-3 * flatEigenvalue) || !double.IsFinite(shift))
            {
                return shift;
            }

            shift = Math.Max(3 * shift, 0.1 * flatEigenvalue);
        }
    }

    // The eigenvector of least curvature among those not yet found.
    private bool TryFindNext(ReadOnlySpan<double> matrix, double flatEigenvalue)
    {
        Span<double> direction = this[Count];
        var random = new RandomStream(key: 0, Count);
        foreach (ref double part in direction)
        {
            part = random.NextUniform() - 0.5;
        }

        for (int iteration = 0; iteration < Iterations; iteration++)
        {
            Matrices.SolveFactored(factor, direction);
            RemoveFlatParts(direction);
            Vectors.Scale(direction, 1 / Math.Sqrt(Vectors.Dot(direction, direction)));
        }

        return CurvatureAlong(matrix, direction) <= flatEigenvalue;
    }

    private double CurvatureAlong(ReadOnlySpan<double> matrix, ReadOnlySpan<double> direction)
    {
        for (int row = 0; row < size; row++)
        {
            image[row] = Vectors.Dot(direction, matrix[(row * size)..]);
        }

        return Vectors.Dot(direction, image);
    }

    private void Stiffen(Span<double> matrix, ReadOnlySpan<double> direction)
    {
        double added = 1 - CurvatureAlong(matrix, direction);
        for (int row = 0; row < size; row++)
        {
            Vectors.AddScaled(matrix.Slice(row * size, size), direction, added * direction[row]);
        }
    }
}
