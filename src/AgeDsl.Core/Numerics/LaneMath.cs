using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core;

/// <summary>
/// The exponential and the logarithm of each lane, to a few units in the last place. The runtime's own are calls
/// to generic code, which stays unoptimised for most of a short run. These are compiled into the loop that uses them.
/// </summary>
internal static class LaneMath
{
    // Log 2 in two parts. The first has so few bits that its product with any exponent is exact.
    private const double LogTwoHigh = 6.93147180369123816490e-01;
    private const double LogTwoLow = 1.90821492927058770002e-10;
    private const double LogTwoInverse = 1.4426950408889634;

    // Adding this rounds a small number to a whole one, which is then in the sum's lowest bits.
    private const double Rounder = 6755399441055744;

    private const int MantissaBits = 52;
    private const long RootOfHalfBits = 0x3FE6A09E667F3BCD;
    private const double LeastNormal = 2.2250738585072014e-308;

    // Within this, the power of 2 is a normal number.
    private const double FarthestExponent = 708;

    /// <summary>exp(x) = 2^k exp(r), where r = x - k log 2 is small enough for a Taylor series.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Exp(Lanes x)
    {
        Lanes rounded = Add(Rounder, x, new Lanes(LogTwoInverse));
        Lanes k = rounded - new Lanes(Rounder);
        Lanes r = Vector.MultiplyAddEstimate(k, new Lanes(-LogTwoHigh), x);
        r = Vector.MultiplyAddEstimate(k, new Lanes(-LogTwoLow), r);

        // Even and odd powers go apart, so that the two sums can be worked at once.
        Lanes square = r * r;
        Lanes even = Add(1.0 / 3628800, square, new Lanes(1.0 / 479001600));
        Lanes odd = Add(1.0 / 39916800, square, new Lanes(1.0 / 6227020800));
        even = Add(1.0 / 40320, square, even);
        odd = Add(1.0 / 362880, square, odd);
        even = Add(1.0 / 720, square, even);
        odd = Add(1.0 / 5040, square, odd);
        even = Add(1.0 / 24, square, even);
        odd = Add(1.0 / 120, square, odd);
        even = Add(1.0 / 2, square, even);
        odd = Add(1.0 / 6, square, odd);

        Lanes series = Lanes.One + Vector.MultiplyAddEstimate(square, Vector.MultiplyAddEstimate(r, odd, even), r);
        Vector<long> exponent = Vector.AsVectorInt64(rounded) << MantissaBits;
        Lanes usual = Vector.AsVectorDouble(Vector.AsVectorInt64(series) + exponent);
        Vector<long> isUsual = Vector.LessThan(Vector.Abs(x), new Lanes(FarthestExponent));
        return isUsual == Vector<long>.AllBitsSet ? usual : Vector.ConditionalSelect(isUsual, usual, RuntimeExp(x));
    }

    /// <summary>log(2^k m) = k log 2 + 2 artanh(s), where m is near 1 and s = (m - 1) / (m + 1).</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Log(Lanes x)
    {
        // The offset of 1024 keeps the exponent positive, since only unsigned shifts are fast on every processor.
        Vector<long> bits = Vector.AsVectorInt64(x);
        Vector<long> raised = (bits + new Vector<long>((1024L << MantissaBits) - RootOfHalfBits)) >>> MantissaBits;
        Lanes k = Vector.AsVectorDouble(raised | Vector.AsVectorInt64(new Lanes(Rounder))) - new Lanes(Rounder + 1024);
        Lanes m = Vector.AsVectorDouble(bits - ((raised - new Vector<long>(1024)) << MantissaBits));

        Lanes excess = m - Lanes.One;
        Lanes s = excess / (m + Lanes.One);
        Lanes square = s * s;
        Lanes fourth = square * square;
        Lanes even = Add(2.0 / 15, fourth, new Lanes(2.0 / 19));
        Lanes odd = Add(2.0 / 17, fourth, new Lanes(2.0 / 21));
        even = Add(2.0 / 11, fourth, even);
        odd = Add(2.0 / 13, fourth, odd);
        even = Add(2.0 / 7, fourth, even);
        odd = Add(2.0 / 9, fourth, odd);
        even = Add(2.0 / 3, fourth, even);
        odd = Add(2.0 / 5, fourth, odd);

        // 2 s = excess - s excess, and the excess is exact.
        Lanes rest = square * Vector.MultiplyAddEstimate(square, odd, even);
        Lanes small = Vector.MultiplyAddEstimate(s, rest - excess, k * LogTwoLow);
        Lanes usual = Vector.MultiplyAddEstimate(k, new Lanes(LogTwoHigh), excess + small);
        Vector<long> isUsual = Vector.GreaterThanOrEqual(x, new Lanes(LeastNormal)) & Vector.LessThanOrEqual(x, new Lanes(double.MaxValue));
        return isUsual == Vector<long>.AllBitsSet ? usual : Vector.ConditionalSelect(isUsual, usual, RuntimeLog(x));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Lanes Add(double constant, Lanes left, Lanes right) => Vector.MultiplyAddEstimate(left, right, new Lanes(constant));

    // Only the unusual lanes take these, so that a lane's result never depends on its neighbours.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes RuntimeExp(Lanes x) => Vector.Exp(x);

    [MethodImpl(MethodImplOptions.NoInlining)]
    private static Lanes RuntimeLog(Lanes x) => Vector.Log(x);
}
