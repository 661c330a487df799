namespace AgeDsl.Data;

/// <summary>Finds the numbers among ages that are codes or slips, such as 99.</summary>
internal static class AgeCodes
{
    private const int YoungestStray = 25;
    private const int FewestZeros = 3;

    // A reader who gives 0 where the others give at least this has hardly counted rings.
    private const int OldBesideZero = 4;

    private static readonly int[] UsualCodes = [77, 88, 98, 99];

    /// <summary>The usual codes that stand far above all other ages.</summary>
    public static int[] Among(IEnumerable<int> ages)
    {
        int[] distinct = [.. ages.Distinct()];
        int oldestOther = distinct.Except(UsualCodes).DefaultIfEmpty().Max();
        return [.. distinct.Intersect(UsualCodes).Where(code => oldestOther < 0.7 * code).Order()];
    }

    /// <summary>The age that is written as 10+ where no other is, so that it holds all older fish.</summary>
    public static int? PlusGroup(IEnumerable<Cell> cells)
    {
        IEnumerable<Cell> ages = cells.DistinctBy(cell => cell.Text).Where(cell => !cell.IsMissing && cell.Age is not null);
        AgeHeading[] written = [.. ages.Select(cell => new AgeHeading(cell.Age!.Value, cell.Text.EndsWith('+')))];
        return written.Length > 1 ? AgeHeading.PlusGroup(written) : null;
    }

    /// <param name="fish">The cells that hold the ages of each fish.</param>
    public static void Warn(Table table, IEnumerable<Cell[]> fish)
    {
        HashSet<int> ages = [];
        List<Cell> strays = [];
        List<Cell> zeros = [];
        foreach (Cell[] cells in fish)
        {
            int?[] read = Array.ConvertAll(cells, cell => cell.IsMissing ? null : cell.Age);
            int[] ordered = [.. read.OfType<int>().Order()];
            ages.UnionWith(ordered);
            for (int index = 0; index < cells.Length; index++)
            {
                if (read[index] == 0 && ordered is [_, >= OldBesideZero, ..])
                {
                    zeros.Add(cells[index]);
                }
                else if (read[index] >= YoungestStray && ordered is [.., var next, _] && 3 * next < read[index])
                {
                    strays.Add(cells[index]);
                }
            }
        }

        int[] codes = [.. Among(ages), .. FarOldest(ages)];
        IEnumerable<Cell> coded = codes.Length == 0 ? [] : fish.SelectMany(cells => cells).Where(cell => !cell.IsMissing && codes.Contains(cell.Age ?? 0));
        TellOf(table, [.. strays.Union(coded)]);
        TellOf(table, zeros.Count >= FewestZeros ? zeros : []);
    }

    private static int[] FarOldest(HashSet<int> ages) =>
        ages.OrderDescending().Take(2).ToArray() is [>= YoungestStray and var oldest, var next] && oldest > 3 * next ? [oldest] : [];

    private static void TellOf(Table table, List<Cell> cells)
    {
        if (cells.Count > 0)
        {
            string ages = Phrases.Numbered("age", cells.Select(cell => cell.Age!.Value));
            string lines = Phrases.Numbered("line", cells.Select(cell => cell.Line));
            table.Source.Warn($"Far from the other ages: {ages}, on {lines}. Such a value is used as it stands. "
                + "If it is a code for no reading, list it under the data's 'missing'; if it is a slip, correct it.");
        }
    }
}
