using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace AgeDsl.Core;

/// <summary>All that the estimators need to know of the fish at one age, as one vector so that adding a fish is one instruction.</summary>
internal readonly struct AgeTotals
{
    private readonly Vector256<double> sums;

    public AgeTotals(AgedFish one) => sums = Vector256.Create(1, one.Length, one.Expansion, one.Expansion * one.Length);

    private AgeTotals(Vector256<double> sums) => this.sums = sums;

    public double Aged => sums[0];

    public double MeanLength => sums[1] / sums[0];

    /// <summary>The number at this age in the whole length frequency.</summary>
    public double Measured => sums[2];

    public double WeightedMeanLength => sums[3] / sums[2];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static AgeTotals operator +(AgeTotals left, AgeTotals right) => new(left.sums + right.sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static AgeTotals operator *(AgeTotals totals, int count) => new(totals.sums * count);
}
