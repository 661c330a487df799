using System.Numerics;
using System.Runtime.CompilerServices;
using Lanes = System.Numerics.Vector<double>;

namespace AgeDsl.Core.Execution;

internal static class ChainRule
{
    /// <summary>A value that the objective does not use passes on nothing, even where its slope is infinite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes Of(Lanes adjoint, Lanes slope) => Vector.AndNot(adjoint * slope, IsZero(adjoint));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Lanes IsZero(Lanes values) => Vector.AsVectorDouble(Vector.Equals(values, Lanes.Zero));
}
