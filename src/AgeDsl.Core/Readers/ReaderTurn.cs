namespace AgeDsl.Core;

/// <summary>A reader's first, second or later reading of each fish. Pairs are made of these, so a reader can be compared with themself.</summary>
internal readonly record struct ReaderTurn(int Reader, int Repeat) : IComparable<ReaderTurn>
{
    public static ReaderTurn Of(AgeReading reading) => new(reading.Reader, reading.Repeat);

    public static IEnumerable<(ReaderTurn First, ReaderTurn Second)> Pairs(ReadFish fish) =>
        from first in fish.Readings.Select(Of) from second in fish.Readings.Select(Of) where first.CompareTo(second) < 0 select (first, second);

    public int CompareTo(ReaderTurn other) => (Reader, Repeat).CompareTo((other.Reader, other.Repeat));

    public string NameIn(Readings data) => Repeat == 0 ? data.Readers[Reader] : Invariant($"{data.Readers[Reader]} (reading {Repeat + 1})");

    public int? AgeOf(ReadFish fish)
    {
        ReaderTurn turn = this;
        return Array.FindIndex(fish.Readings, reading => Of(reading) == turn) is var index and >= 0 ? fish.Readings[index].Age : null;
    }
}
