namespace AgeDsl.Data;

/// <summary>The mid-year mean and the SD of a reading, at each true age from 0.</summary>
internal sealed record AgeingDefinition(Cell[] Means, Cell[] Sds)
{
    // Beyond these, a row is hardly of mean readings.
    private const double OldestReadingOfAgeZero = 4;
    private const double LeastSlope = 0.2;
    private const double GreatestFall = 1;

    /// <summary>Whether its first row could be means and its second their SDs.</summary>
    public bool IsPlausible
    {
        get
        {
            if (Means.Concat(Sds).Any(cell => cell.Number is null))
            {
                return false;
            }

            double[] means = [.. Means.Select((cell, age) => cell.Number < 0 ? age + 0.5 : cell.Number!.Value)];
            double rise = means[^1] - means[0];
            bool isSteady = means.Zip(means.Skip(1)).All(pair => pair.Second > pair.First - GreatestFall);
            bool areMeans = means[0] <= OldestReadingOfAgeZero && rise >= LeastSlope * (means.Length - 1) && isSteady;

            // A row of means that wraps onto the next line goes on rising there.
            return areMeans && Sds[0].Number < means[^1];
        }
    }

    /// <summary>Divides a run of numbers into definitions of this many ages.</summary>
    public static AgeingDefinition[] Split(IEnumerable<Cell> numbers, int ages) =>
        [.. numbers.Chunk(2 * ages).Select(both => new AgeingDefinition(both[..ages], both[ages..]))];
}
