namespace AgeDsl.Data.Sam;

/// <summary>The settings that SAM gives some data unless it is told others. Each matrix has a row for each fleet.</summary>
internal sealed class SamDefaults(SamData data)
{
    private int[] Ages => data.Ages.ToArray();

    private SamFleet Catch => data.Fleets[0];

    public int[][] FishingStates => ForEach(fleet => fleet.IsCatch ? LastTwoShare(fleet.ObservedAges) : []);

    public int[][] Catchabilities => ForEach(fleet => fleet.IsCatch ? [] : LastTwoShare(AgesOf(fleet)));

    public int[][] StepSds => ForEach(fleet => fleet.IsCatch ? [AgesOf(fleet)] : []);

    public int[][] ObservationSds => ForEach(fleet => [AgesOf(fleet)]);

    public int[][] ProcessSds => [[.. Ages.Select((_, index) => Math.Min(index, 1))]];

    /// <summary>The ages that hold the middle half of a score: the summed log catches times the summed weights.</summary>
    public AgeRange Fbar
    {
        get
        {
            double Weight(int age) => data.CatchWeights is { } weights ? YearsOfCatch.Sum(year => weights[year, age] ?? 0) : 1;
            double Score(int age) => Weight(age) * Catch.Data.Observed.Where(each => each.Age == age).Sum(each => Math.Log(each.Value));
            double[] scores = [.. Catch.Data.Ages.Select(Score)];
            int Quarter(IEnumerable<double> inOrder) =>
                Enumerable.Range(0, scores.Length).FirstOrDefault(count => inOrder.Take(count + 1).Sum() / scores.Sum() >= 0.25);

            int[] ends = [Ages[Quarter(scores)], Ages[scores.Length - 1 - Quarter(Enumerable.Reverse(scores))]];
            return new AgeRange(ends.Min(), ends.Max());
        }
    }

    private IEnumerable<int> YearsOfCatch => data.AllYears.Where(year => Catch.Data.Years!.Value.Contains(year));

    /// <summary>The key of an index of biomass stands under the first age.</summary>
    public int[] AgesOf(SamFleet fleet) => fleet.IsBiomass ? [Ages[0]] : fleet.Data.Ages;

    private static int[][] LastTwoShare(int[] ages) => [.. ages.SkipLast(2).Select(age => new[] { age }), [.. ages.TakeLast(2)]];

    // Each group of each fleet gets a new key.
    private int[][] ForEach(Func<SamFleet, int[][]> groupsOf)
    {
        int used = 0;
        int[] RowOf(SamFleet fleet)
        {
            int[][] groups = groupsOf(fleet);
            int[] row = [.. Ages.Select(age => Array.FindIndex(groups, group => group.Contains(age)) is var place and >= 0 ? used + place : -1)];
            used += groups.Length;
            return row;
        }

        return [.. data.Fleets.Select(RowOf)];
    }
}
