using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>
/// A symmetric matrix whose entries lie near its diagonal. Each column is kept from the diagonal down to its last
/// entry. Its factor fills no other cell, so time and memory grow in proportion to its size. Nothing here allocates.
/// </summary>
/// <param name="starts">Where each column starts among the cells, and then where the last one ends.</param>
internal sealed class BandMatrix(int[] starts)
{
    public double[] Cells { get; } = new double[starts[^1]];

    public int Size => starts.Length - 1;

    /// <param name="lastRows">For each column, the last row in which it has an entry.</param>
    public static BandMatrix Reaching(IReadOnlyList<int> lastRows)
    {
        int[] starts = new int[lastRows.Count + 1];
        int reach = 0;
        for (int column = 0; column < lastRows.Count; column++)
        {
            reach = Math.Max(reach, Math.Max(column, lastRows[column]));
            starts[column + 1] = checked(starts[column] + reach - column + 1);
        }

        return new BandMatrix(starts);
    }

    /// <summary>Zeros in the same shape.</summary>
    public BandMatrix Blank() => new(starts);

    /// <summary>-1 outside the band.</summary>
    public int CellOf(int row, int column)
    {
        int nearer = Math.Min(row, column);
        int cell = starts[nearer] + Math.Abs(row - column);
        return cell < starts[nearer + 1] ? cell : -1;
    }

    public void AddToDiagonal(double amount)
    {
        for (int column = 0; column < Size; column++)
        {
            Cells[starts[column]] += amount;
        }
    }

    /// <summary>Becomes the factors of L D L', with D on the diagonal. False unless it is positive definite.</summary>
    [MethodImpl(Jit.AtOnce)]
    public bool TryFactor()
    {
        for (int column = 0; column < Size; column++)
        {
            Span<double> own = Column(column);
            if (!(own[0] > 0 && double.IsFinite(own[0])))
            {
                return false;
            }

            double inversePivot = 1 / own[0];
            for (int below = 1; below < own.Length; below++)
            {
                double multiplier = own[below] * inversePivot;
                if (multiplier != 0)
                {
                    Vectors.AddScaled(Cells.AsSpan(starts[column + below], own.Length - below), own[below..], -multiplier);
                }

                own[below] = multiplier;
            }
        }

        return true;
    }

    /// <summary>Once it is factored.</summary>
    public double LogDeterminant()
    {
        double sum = 0;
        for (int column = 0; column < Size; column++)
        {
            sum += Math.Log(Cells[starts[column]]);
        }

        return sum;
    }

    /// <summary>Once it is factored: replaces b by the x for which L D L' x = b.</summary>
    [MethodImpl(Jit.AtOnce)]
    public void Solve(Span<double> vector)
    {
        for (int column = 0; column < Size; column++)
        {
            ReadOnlySpan<double> own = Column(column);
            Vectors.AddScaled(vector.Slice(column + 1, own.Length - 1), own[1..], -vector[column]);
            vector[column] /= own[0];
        }

        for (int column = Size - 1; column >= 0; column--)
        {
            vector[column] -= Vectors.Dot(Column(column)[1..], vector[(column + 1)..]);
        }
    }

    /// <summary>Once it is factored: the entries of the inverse within the band (Takahashi, Fagan and Chen 1973).</summary>
    [MethodImpl(Jit.AtOnce)]
    public void WriteInverse(BandMatrix inverse)
    {
        for (int column = Size - 1; column >= 0; column--)
        {
            ReadOnlySpan<double> multipliers = Column(column)[1..];
            Span<double> own = inverse.Column(column)[1..];
            own.Clear();
            for (int below = 0; below < own.Length; below++)
            {
                ReadOnlySpan<double> later = inverse.Cells.AsSpan(starts[column + 1 + below], own.Length - below);
                own[below] -= Vectors.Dot(later, multipliers[below..]);
                Vectors.AddScaled(own[(below + 1)..], later[1..], -multipliers[below]);
            }

            inverse.Cells[starts[column]] = (1 / Cells[starts[column]]) - Vectors.Dot(multipliers, own);
        }
    }

    private Span<double> Column(int column) => Cells.AsSpan(starts[column], starts[column + 1] - starts[column]);
}
