namespace AgeDsl.Core;

/// <summary>Whole ages from <paramref name="First"/> to <paramref name="Last"/>, both included.</summary>
public readonly record struct AgeRange(int First, int Last)
{
    public int Count => Last - First + 1;

    public bool Contains(int age) => age >= First && age <= Last;

    public int[] ToArray() => [.. Enumerable.Range(First, Count)];

    public override string ToString() => Invariant($"{First}..{Last}");

    internal bool Contains(AgeRange other) => Contains(other.First) && Contains(other.Last);

    /// <summary>The index of an age, with those beyond either end pooled into it.</summary>
    internal int PooledIndex(int age) => Math.Clamp(age, First, Last) - First;
}
