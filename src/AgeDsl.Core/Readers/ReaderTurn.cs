namespace AgeDsl.Core;

/// <summary>A reader's first, second or later reading of each fish. Pairs are made of these, so a reader can be compared with themself.</summary>
internal readonly record struct ReaderTurn(int Reader, int Repeat) : IComparable<ReaderTurn>
{
    public static ReaderTurn Of(AgeReading reading) => new(reading.Reader, reading.Repeat);

    public static IEnumerable<(ReaderTurn First, ReaderTurn Second)> Pairs(ReadFish fish) =>
        from first in fish.Readings.Select(Of) from second in fish.Readings.Select(Of) where first.CompareTo(second) < 0 select (first, second);

    public int CompareTo(ReaderTurn other) => (Reader, Repeat).CompareTo((other.Reader, other.Repeat));

    public string NameIn(Readings data) => Repeat == 0 ? data.Readers[Reader] : Invariant($"{data.Readers[Reader]} (reading {Repeat + 1})");

    public int? AgeOf(ReadFish fish) => ReadingOf(fish)?.Age;

    public AgeReading? ReadingOf(ReadFish fish)
    {
        foreach (AgeReading reading in fish.Readings)
        {
            if (Of(reading) == this)
            {
                return reading;
            }
        }

        return null;
    }
}
