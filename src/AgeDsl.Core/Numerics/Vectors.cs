using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AgeDsl.Core;

/// <summary>
/// Vectorised loops whose order of summation depends only on the length. That of <c>TensorPrimitives</c>
/// can follow the address of the data, which would let the last bit change from run to run.
/// </summary>
internal static class Vectors
{
    // Below this the vectorised exp leaves its fast path.
    private const double LeastExponent = -700;

    private static int Lanes => Vector<double>.Count;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Dot(ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        right = right[..left.Length];
        Vector<double> sums = Vector<double>.Zero;
        int index = 0;
        for (; index <= left.Length - Lanes; index += Lanes)
        {
            sums = Vector.MultiplyAddEstimate(At(left, index), At(right, index), sums);
        }

        double sum = Vector.Sum(sums);
        for (; index < left.Length; index++)
        {
            sum += left[index] * right[index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddScaled(Span<double> target, ReadOnlySpan<double> source, double factor)
    {
        source = source[..target.Length];
        int index = 0;
        for (; index <= target.Length - Lanes; index += Lanes)
        {
            Store(target, index, Vector.MultiplyAddEstimate(At(source, index), new Vector<double>(factor), At(target, index)));
        }

        for (; index < target.Length; index++)
        {
            target[index] += factor * source[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double Sum(ReadOnlySpan<double> values)
    {
        Vector<double> sums = Vector<double>.Zero;
        int index = 0;
        for (; index <= values.Length - Lanes; index += Lanes)
        {
            sums += At(values, index);
        }

        double sum = Vector.Sum(sums);
        for (; index < values.Length; index++)
        {
            sum += values[index];
        }

        return sum;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddToEach(Span<double> target, double amount)
    {
        int index = 0;
        for (; index <= target.Length - Lanes; index += Lanes)
        {
            Store(target, index, At(target, index) + new Vector<double>(amount));
        }

        for (; index < target.Length; index++)
        {
            target[index] += amount;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void AddProducts(Span<double> target, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        left = left[..target.Length];
        right = right[..target.Length];
        int index = 0;
        for (; index <= target.Length - Lanes; index += Lanes)
        {
            Store(target, index, Vector.MultiplyAddEstimate(At(left, index), At(right, index), At(target, index)));
        }

        for (; index < target.Length; index++)
        {
            target[index] += left[index] * right[index];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Multiply(Span<double> target, ReadOnlySpan<double> left, ReadOnlySpan<double> right)
    {
        left = left[..target.Length];
        right = right[..target.Length];
        int index = 0;
        for (; index <= target.Length - Lanes; index += Lanes)
        {
            Store(target, index, At(left, index) * At(right, index));
        }

        for (; index < target.Length; index++)
        {
            target[index] = left[index] * right[index];
        }
    }

    /// <summary>Two calls of <see cref="AddScaled"/> in one pass.</summary>
    [MethodImpl(Jit.AtOnce)]
    public static void AddTwoScaled(
        Span<double> target, ReadOnlySpan<double> first, double firstFactor, ReadOnlySpan<double> second, double secondFactor)
    {
        first = first[..target.Length];
        second = second[..target.Length];
        int index = 0;
        for (; index <= target.Length - Lanes; index += Lanes)
        {
            Vector<double> sum = Vector.MultiplyAddEstimate(At(first, index), new(firstFactor), At(target, index));
            Store(target, index, Vector.MultiplyAddEstimate(At(second, index), new(secondFactor), sum));
        }

        for (; index < target.Length; index++)
        {
            target[index] += (firstFactor * first[index]) + (secondFactor * second[index]);
        }
    }

    public static void Scale(Span<double> values, double factor)
    {
        foreach (ref double value in values)
        {
            value *= factor;
        }
    }

    /// <summary>NaN if any value is.</summary>
    public static double Max(ReadOnlySpan<double> values)
    {
        double highest = double.NegativeInfinity;
        foreach (double value in values)
        {
            highest = Math.Max(highest, value);
        }

        return highest;
    }

    /// <summary>In place, over a multiple of 8 values.</summary>
    [MethodImpl(Jit.AtOnce)]
    public static void Log(Span<double> values)
    {
        foreach (ref Vector<double> lanes in MemoryMarshal.Cast<double, Vector<double>>(values))
        {
            lanes = LaneMath.Log(lanes);
        }
    }

    /// <summary>Replaces logarithms by their values relative to the largest, and returns that largest logarithm.</summary>
    [MethodImpl(Jit.AtOnce)]
    public static double ExpRelative(Span<double> logs)
    {
        double highest = double.NegativeInfinity;
        foreach (double log in logs)
        {
            highest = log > highest ? log : highest;
        }

        int index = 0;
        for (; index <= logs.Length - Lanes; index += Lanes)
        {
            Store(logs, index, LaneMath.Exp(Vector.MaxNative(At(logs, index) - new Vector<double>(highest), new Vector<double>(LeastExponent))));
        }

        for (; index < logs.Length; index++)
        {
            logs[index] = Math.Exp(Math.Max(logs[index] - highest, LeastExponent));
        }

        return highest;
    }

    /// <summary>Unchecked: the caller's loop keeps a whole vector within the span.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vector<double> At(ReadOnlySpan<double> values, int index) => Vector.LoadUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);

    /// <inheritdoc cref="At"/>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Store(Span<double> values, int index, Vector<double> lanes) => lanes.StoreUnsafe(ref MemoryMarshal.GetReference(values), (nuint)index);
}
