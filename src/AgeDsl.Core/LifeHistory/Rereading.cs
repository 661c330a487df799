namespace AgeDsl.Core;

/// <summary>Rereads a sample through an error matrix: one multinomial draw for each cell. Threads share one.</summary>
internal sealed class Rereading(AgeRange readAges, Rereading.Picked[] picked, Rereading.Divided[] divided)
{
    // Up to about this many fish, the multinomial is quicker to draw by table look-ups than by binomials.
    private const int LargestCellToPick = 32;

    public AgeRange ReadAges => readAges;

    public static Rereading Of(AgeLengthSample sample, AgeMatrix matrix)
    {
        List<Picked> picked = [];
        List<Divided> divided = [];
        foreach (IGrouping<int, AgedFish> age in sample.Fish.OrderBy(cell => (cell.Age, cell.Length)).GroupBy(cell => cell.Age))
        {
            var reader = CategorySampler.Of(matrix.Row(age.Key));
            ILookup<bool, AgedFish> byIsLarge = age.ToLookup(cell => cell.Count > LargestCellToPick);
            picked.Add(new Picked(reader, [.. byIsLarge[false].SelectMany(cell => Enumerable.Repeat(new AgeTotals(cell), cell.Count))]));
            divided.AddRange(byIsLarge[true].Select(cell => new Divided(reader, new AgeTotals(cell), cell.Count)));
        }

        return new Rereading(matrix.ReadAges, [.. picked], [.. divided]);
    }

    public void Draw(RandomStream random, Span<AgeTotals> atReadAge)
    {
        atReadAge.Clear();
        foreach ((CategorySampler reader, AgeTotals[] fish) in picked)
        {
            random = Pick(reader, fish, random, atReadAge);
        }

        foreach ((CategorySampler reader, AgeTotals fish, int count) in divided)
        {
            CategorySampler.Split split = reader.Divide(count);
            while (split.Next(ref random, out int readAge, out int share))
            {
                atReadAge[readAge] += fish * share;
            }
        }
    }

    // The stream goes by value so that it stays in a register.
    private static RandomStream Pick(CategorySampler reader, AgeTotals[] fish, RandomStream random, Span<AgeTotals> atReadAge)
    {
        foreach (ref readonly AgeTotals one in fish.AsSpan())
        {
            atReadAge[reader.Pick(random.NextBits())] += one;
        }

        return random;
    }

    /// <summary>Fish of one true age that are read one by one.</summary>
    internal readonly record struct Picked(CategorySampler Reader, AgeTotals[] Fish);

    /// <summary>A cell of like fish that are read all at once.</summary>
    internal readonly record struct Divided(CategorySampler Reader, AgeTotals Fish, int Count);
}
