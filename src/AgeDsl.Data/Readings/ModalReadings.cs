namespace AgeDsl.Data;

/// <summary>Gives each reader one age for each fish, so that structures read several times can be compared.</summary>
internal static class ModalReadings
{
    public static ReadFish Of(ReadFish fish) =>
        fish with { Readings = [.. fish.Readings.GroupBy(reading => reading.Reader).Select(OneOf)] };

    /// <summary>The most common age, then the one nearest the mean, then the first.</summary>
    public static double ModalAge(IReadOnlyList<double> ages)
    {
        double mean = ages.Average();
        return ages.CountBy(age => age).OrderByDescending(age => age.Value).ThenBy(age => Math.Abs(age.Key - mean)).First().Key;
    }

    private static AgeReading OneOf(IEnumerable<AgeReading> repeats) =>
        repeats.First() with { Value = ModalAge([.. repeats.Select(reading => reading.Value)]), Repeat = 0 };
}
