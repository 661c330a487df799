using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace AgeDsl.Core.Execution;

/// <summary>
/// One primitive of one shape, which all terms of that shape share. Beside the rules of the Derivatives room, which
/// compose to any order, each has a fast path for the gradient. Neither direction allocates.
/// </summary>
internal abstract class Kernel
{
    public abstract void Forward(in Operands at);

    /// <summary>Adds to the adjoints of the operands that are variable.</summary>
    public abstract void Backward(in Operands at);

    /// <summary>Makes whatever only <see cref="Backward"/> needs.</summary>
    public virtual void PrepareBackward(in Operands at)
    {
    }

    /// <summary>Runs only if an operand has changed since the last time.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Refresh(Arena arena, ReadOnlySpan<Place> places, long now)
    {
        long[] changedAt = arena.ChangedAt;
        ref long writtenAt = ref changedAt[places[0].Array];
        for (int operand = 1; operand < places.Length; operand++)
        {
            if (changedAt[places[operand].Array] > writtenAt)
            {
                Forward(new Operands(arena, places));
                writtenAt = now;
                return;
            }
        }
    }
}

/// <summary>The arrays on which a kernel works. An arena gives out only places that lie within it, so nothing is checked again.</summary>
/// <param name="places">That of the result, and then each operand's.</param>
internal readonly ref struct Operands(Arena arena, ReadOnlySpan<Place> places)
{
    private readonly ReadOnlySpan<Place> places = places;

    public int Count => places.Length - 1;

    public Span<double> Result => In(arena.Values, places[0]);

    public Span<double> ResultAdjoints => In(arena.Adjoints, places[0]);

    public Span<double> this[int operand] => In(arena.Values, places[operand + 1]);

    public Span<double> Adjoints(int operand) => In(arena.Adjoints, places[operand + 1]);

    public bool IsVariable(int operand) => places[operand + 1].IsVariable;

    public long ChangedAt(int operand) => arena.ChangedAt[places[operand + 1].Array];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Span<double> In(double[] all, in Place place) =>
        MemoryMarshal.CreateSpan(ref Unsafe.Add(ref MemoryMarshal.GetArrayDataReference(all), (uint)place.Offset), place.Count);
}
