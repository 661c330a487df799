using System.Runtime.InteropServices;

namespace AgeDsl.Core.Execution;

/// <summary>An array as a key, which equals any other with the same bytes. Its items must have no padding.</summary>
internal readonly record struct SameItems<T>(T[] Items)
    where T : struct
{
    private const int HashedBytes = 256;

    private ReadOnlySpan<byte> Bytes => MemoryMarshal.AsBytes(Items.AsSpan());

    public bool Equals(SameItems<T> other) => Bytes.SequenceEqual(other.Bytes);

    public override int GetHashCode()
    {
        var hash = default(HashCode);
        hash.Add(Items.Length);
        hash.AddBytes(Bytes[Math.Max(0, Bytes.Length - HashedBytes)..]);
        return hash.ToHashCode();
    }
}
