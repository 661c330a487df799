using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>Dense matrices as spans, row by row. Nothing here allocates.</summary>
internal static class Matrices
{
    private const int RowsAtOnce = 6;

    /// <summary>Adds <c>left * right</c> to <paramref name="target"/>. Both it and <paramref name="right"/> have <paramref name="width"/> columns.</summary>
    /// <param name="steps">From one row, and from one column, of <paramref name="left"/> to the next; swapped, they transpose it.</param>
    public static void AddProduct(Span<double> target, ReadOnlySpan<double> left, (int Row, int Column) steps, ReadOnlySpan<double> right, int width)
    {
        (int height, int inner) = (target.Length / width, right.Length / width);
        _ = left[((height - 1) * steps.Row) + ((inner - 1) * steps.Column)];
        int row = 0;
        for (; width >= Lanes.Count && height - row > 2; row += RowsAtOnce)
        {
            for (int column = 0; column < width; column += Lanes.Count)
            {
                AddBlock(target[(row * width)..], left[(row * steps.Row)..], steps, right, width, column);
            }
        }

        for (; row < height; row++)
        {
            for (int k = 0; k < inner; k++)
            {
                Vectors.AddScaled(target.Slice(row * width, width), right[(k * width)..], left[(row * steps.Row) + (k * steps.Column)]);
            }
        }
    }

    /// <summary>Replaces the lower triangle by its Cholesky factor. False if a squared pivot is not above <paramref name="leastPivot"/>.</summary>
    public static bool TryFactor(Span<double> matrix, int size, double leastPivot)
    {
        for (int row = 0; row < size; row++)
        {
            Span<double> own = matrix.Slice(row * size, row + 1);
            for (int column = 0; column <= row; column++)
            {
                double rest = own[column] - Vectors.Dot(own[..column], matrix[(column * size)..]);
                if (column == row && !(rest > leastPivot))
                {
                    return false;
                }

                own[column] = column == row ? Math.Sqrt(rest) : rest / matrix[(column * size) + column];
            }
        }

        return true;
    }

    // Six rows by one vector, summed in registers. Past the last row it repeats that row, and past the last column it moves back and drops the lanes already done.
    private static void AddBlock(Span<double> target, ReadOnlySpan<double> left, (int Row, int Column) steps, ReadOnlySpan<double> right, int width, int column)
    {
        (int start, int last) = (Math.Min(column, width - Lanes.Count), (target.Length / width) - 1);
        (nint second, nint third, nint fourth, nint fifth, nint sixth) = (steps.Row, 2 * steps.Row, Math.Min(3, last) * steps.Row, Math.Min(4, last) * steps.Row, Math.Min(5, last) * steps.Row);
        Lanes a = Lanes.Zero, b = a, c = a, d = a, e = a, f = a;
        for (int at = start, from = 0; at < right.Length; at += width, from += steps.Column)
        {
            Lanes lanes = Vectors.At(right, at);
            ref double factor = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), from);
            a = Vector.MultiplyAddEstimate(new Lanes(factor), lanes, a);
            b = Vector.MultiplyAddEstimate(new Lanes(Unsafe.Add(ref factor, second)), lanes, b);
            c = Vector.MultiplyAddEstimate(new Lanes(Unsafe.Add(ref factor, third)), lanes, c);
            d = Vector.MultiplyAddEstimate(new Lanes(Unsafe.Add(ref factor, fourth)), lanes, d);
            e = Vector.MultiplyAddEstimate(new Lanes(Unsafe.Add(ref factor, fifth)), lanes, e);
            f = Vector.MultiplyAddEstimate(new Lanes(Unsafe.Add(ref factor, sixth)), lanes, f);
        }

        Vector<long> isNew = Vector.GreaterThanOrEqual(Lanes.Indices, new Lanes(column - start));
        ReadOnlySpan<Lanes> sums = [a, b, c, d, e, f];
        for (int row = 0; row < RowsAtOnce && row <= last; row++)
        {
            Vectors.Store(target, (row * width) + start, Vectors.At(target, (row * width) + start) + Vector.ConditionalSelect(isNew, sums[row], Lanes.Zero));
        }
    }
}
