using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>Dense matrices as spans, row by row. Nothing here allocates.</summary>
internal static class Matrices
{
    private const int RowsAtOnce = 6;

    // Each cell is summed in the same order at any width, so the width changes no bit.
    private interface IWidth<TLanes>
    {
        static abstract int Count { get; }

        static abstract TLanes Load(ref double first);

        static abstract TLanes MultiplyAdd(double factor, TLanes lanes, TLanes sum);

        /// <summary>Adds all but the first <paramref name="skipped"/> lanes.</summary>
        static abstract void AddTo(ref double first, TLanes lanes, int skipped);
    }

    /// <summary>Adds <c>left * right</c> to <paramref name="target"/>. Both it and <paramref name="right"/> have <paramref name="width"/> columns.</summary>
    /// <param name="steps">From one row, and from one column, of <paramref name="left"/> to the next; swapped, they transpose it.</param>
    [MethodImpl(Jit.AtOnce)]
    public static void AddProduct(Span<double> target, ReadOnlySpan<double> left, (int Row, int Column) steps, ReadOnlySpan<double> right, int width)
    {
        (int height, int inner) = (target.Length / width, right.Length / width);
        _ = left[((height - 1) * steps.Row) + ((inner - 1) * steps.Column)];
        int row = 0;
        for (; width >= Lanes.Count && height - row > 2; row += RowsAtOnce)
        {
            Span<double> sums = target[(row * width)..];
            ReadOnlySpan<double> factors = left[(row * steps.Row)..];
            for (int column = 0; column < width;)
            {
                bool isWide = Vector512.IsHardwareAccelerated && width >= Wide.Count && width - column > Lanes.Count;
                column += isWide
                    ? AddBlock<Wide, Vector512<double>>(sums, factors, steps, right, width, column)
                    : AddBlock<Usual, Lanes>(sums, factors, steps, right, width, column);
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
    [MethodImpl(Jit.AtOnce)]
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

    /// <summary>Replaces b by the x for which L L' x = b, given the factor L.</summary>
    [MethodImpl(Jit.AtOnce)]
    public static void SolveFactored(ReadOnlySpan<double> factor, Span<double> vector)
    {
        int size = vector.Length;
        for (int row = 0; row < size; row++)
        {
            vector[row] = (vector[row] - Vectors.Dot(vector[..row], factor[(row * size)..])) / factor[(row * size) + row];
        }

        SolveTransposed(factor, size, vector);
    }

    /// <summary>One row of the inverse of the factor L. The outer products of these rows sum to the inverse of L L'.</summary>
    public static void InverseFactorRow(ReadOnlySpan<double> factor, int size, int row, Span<double> result)
    {
        result.Clear();
        result[row] = 1;
        SolveTransposed(factor, size, result[..(row + 1)]);
    }

    [MethodImpl(Jit.AtOnce)]
    private static void SolveTransposed(ReadOnlySpan<double> factor, int size, Span<double> vector)
    {
        for (int row = vector.Length - 1; row >= 0; row--)
        {
            vector[row] /= factor[(row * size) + row];
            Vectors.AddScaled(vector[..row], factor[(row * size)..], -vector[row]);
        }
    }

    // Six rows by one vector, summed in registers. Past the last row it repeats that row, and past the last column it moves back and
    // drops the lanes already done.
    [MethodImpl(Jit.AtOnce)]
    private static int AddBlock<TWidth, TLanes>(Span<double> target, ReadOnlySpan<double> left, (int Row, int Column) steps,
        ReadOnlySpan<double> right, int width, int column)
        where TWidth : IWidth<TLanes>
        where TLanes : struct
    {
        (int start, int last) = (Math.Min(column, width - TWidth.Count), Math.Min(RowsAtOnce, target.Length / width) - 1);
        (nint second, nint third) = (steps.Row, 2 * steps.Row);
        (nint fourth, nint fifth, nint sixth) = (Math.Min(3, last) * steps.Row, Math.Min(4, last) * steps.Row, last * steps.Row);
        TLanes a = default, b = a, c = a, d = a, e = a, f = a;
        for (int at = start, from = 0; at < right.Length; at += width, from += steps.Column)
        {
            TLanes lanes = TWidth.Load(ref Unsafe.Add(ref MemoryMarshal.GetReference(right), at));
            ref double factor = ref Unsafe.Add(ref MemoryMarshal.GetReference(left), from);
            a = TWidth.MultiplyAdd(factor, lanes, a);
            b = TWidth.MultiplyAdd(Unsafe.Add(ref factor, second), lanes, b);
            c = TWidth.MultiplyAdd(Unsafe.Add(ref factor, third), lanes, c);
            d = TWidth.MultiplyAdd(Unsafe.Add(ref factor, fourth), lanes, d);
            e = TWidth.MultiplyAdd(Unsafe.Add(ref factor, fifth), lanes, e);
            f = TWidth.MultiplyAdd(Unsafe.Add(ref factor, sixth), lanes, f);
        }

        ReadOnlySpan<TLanes> sums = [a, b, c, d, e, f];
        for (int row = 0; row <= last; row++)
        {
            TWidth.AddTo(ref target[(row * width) + start], sums[row], column - start);
        }

        return TWidth.Count;
    }

    private readonly struct Usual : IWidth<Lanes>
    {
        public static int Count => Lanes.Count;

        public static Lanes Load(ref double first) => Vector.LoadUnsafe(ref first);

        public static Lanes MultiplyAdd(double factor, Lanes lanes, Lanes sum) => Vector.MultiplyAddEstimate(new Lanes(factor), lanes, sum);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void AddTo(ref double first, Lanes lanes, int skipped) =>
            (Load(ref first) + Vector.ConditionalSelect(Vector.GreaterThanOrEqual(Lanes.Indices, new Lanes(skipped)), lanes, Lanes.Zero))
                .StoreUnsafe(ref first);
    }

    private readonly struct Wide : IWidth<Vector512<double>>
    {
        public static int Count => Vector512<double>.Count;

        public static Vector512<double> Load(ref double first) => Vector512.LoadUnsafe(ref first);

        public static Vector512<double> MultiplyAdd(double factor, Vector512<double> lanes, Vector512<double> sum) =>
            Vector512.MultiplyAddEstimate(Vector512.Create(factor), lanes, sum);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public static void AddTo(ref double first, Vector512<double> lanes, int skipped) =>
            (Load(ref first) + (lanes & Vector512.GreaterThanOrEqual(Vector512<double>.Indices, Vector512.Create((double)skipped)))).StoreUnsafe(ref first);
    }
}
