namespace AgeDsl.Core;

/// <summary>Room for a sample in which every reader reads every fish, with equal rows counted together.</summary>
internal sealed class ReadingTally(int fishCount, int readers)
{
    public const string Label = "a simulated row";

    private readonly int[] ages = new int[fishCount * readers];
    private readonly int[] order = new int[fishCount];

    // Where each different row starts in that order, and where the last ends.
    private readonly int[] rowStarts = new int[fishCount + 1];

    public int FishCount => fishCount;

    public int RowCount { get; private set; }

    private Comparison<int> ByAges => field ??= (one, other) => AgesOfFish(one).SequenceCompareTo(AgesOfFish(other));

    public Span<int> AgesOfFish(int fish) => ages.AsSpan(fish * readers, readers);

    public ReadOnlySpan<int> AgesOf(int row) => AgesOfFish(order[rowStarts[row]]);

    public int CountOf(int row) => rowStarts[row + 1] - rowStarts[row];

    /// <summary>Sorts the fish into rows, once all have their ages.</summary>
    public void Collapse()
    {
        for (int fish = 0; fish < fishCount; fish++)
        {
            order[fish] = fish;
        }

        order.AsSpan().Sort(ByAges);
        RowCount = 0;
        for (int place = 0; place < fishCount; place++)
        {
            if (place == 0 || ByAges(order[place - 1], order[place]) != 0)
            {
                rowStarts[RowCount++] = place;
            }
        }

        rowStarts[RowCount] = fishCount;
    }
}
