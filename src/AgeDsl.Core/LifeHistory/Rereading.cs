namespace AgeDsl.Core;

/// <summary>Rereads a sample through an error matrix: one multinomial draw for each cell. Threads share one.</summary>
internal sealed class Rereading
{
    // Up to about this many fish, the multinomial is quicker to draw by table look-ups than by binomials.
    private const int LargestCellToPick = 32;

    private readonly (CategorySampler Reader, AgeTotals[] Fish)[] picked;
    private readonly (CategorySampler Reader, AgeTotals Fish, int Count)[] divided;

    public Rereading(AgeLengthSample sample, AgeMatrix matrix)
    {
        ReadAges = matrix.ReadAges;
        AgedFish[] cells = [.. sample.Fish.OrderBy(cell => cell.Age).ThenBy(cell => cell.Length)];
        Dictionary<int, CategorySampler> readers = cells.Select(cell => cell.Age).Distinct()
            .ToDictionary(age => age, age => new CategorySampler(matrix.Row(age)));
        picked =
        [
            .. from cell in cells
               where cell.Count <= LargestCellToPick
               group cell by cell.Age into age
               select (readers[age.Key], age.SelectMany(cell => Enumerable.Repeat(new AgeTotals(cell), cell.Count)).ToArray()),
        ];
        divided = [.. cells.Where(cell => cell.Count > LargestCellToPick).Select(cell => (readers[cell.Age], new AgeTotals(cell), cell.Count))];
    }

    public AgeRange ReadAges { get; }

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
}
