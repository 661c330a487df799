namespace AgeDsl.Core.Execution;

/// <summary>Some kernels and their places, packed in the order in which they run.</summary>
internal sealed class Tape(Tape.Entry[] entries, Place[] places)
{
    public ReadOnlySpan<Entry> Entries => entries;

    /// <param name="written">Each has a writer.</param>
    public static Tape Of(IReadOnlyList<Cells> written)
    {
        var entries = new Entry[written.Count];
        var places = new Place[written.Sum(cells => cells.Places.Length)];
        int next = 0;
        for (int index = 0; index < entries.Length; index++)
        {
            Place[] own = written[index].Places;
            entries[index] = new Entry(written[index].Writer!, next, own.Length);
            own.CopyTo(places, next);
            next += own.Length;
        }

        return new Tape(entries, places);
    }

    /// <summary>That of its result, and then each operand's.</summary>
    public ReadOnlySpan<Place> PlacesOf(in Entry entry) => places.AsSpan(entry.FirstPlace, entry.PlaceCount);

    internal readonly record struct Entry(Kernel Kernel, int FirstPlace, int PlaceCount);
}
