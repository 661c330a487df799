using System.Runtime.CompilerServices;

namespace AgeDsl.Core;

/// <summary>
/// Counter-based random numbers (SplitMix64; Steele, Lea and Flood 2014). A replicate's numbers
/// depend only on its key and its index, so neither threads nor other analyses can change them.
/// </summary>
internal struct RandomStream(ulong key, int replicate)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong counter = Mix(key + Mix((ulong)replicate + Step));

    public static ulong KeyOf(long seed, string name) => name.Aggregate(Mix((ulong)seed + Step), (key, letter) => Mix(key + Step + letter));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ulong NextBits() => Mix(counter += Step);

    /// <summary>Uniform between 0 and 1, never either.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double NextUniform() => ((long)(NextBits() >> 12) + 0.5) / (1L << 52);

    /// <summary>By Box and Muller's transform.</summary>
    public double NextNormal() => Math.Sqrt(-2 * Math.Log(NextUniform())) * double.CosPi(2 * NextUniform());

    /// <summary>Student's t, by Bailey's (1994) form of the same method.</summary>
    public double NextStudent(double freedom) => Math.Sqrt(freedom * (Math.Pow(NextUniform(), -2 / freedom) - 1)) * double.CosPi(2 * NextUniform());

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
