namespace AgeDsl.Data;

/// <summary>Warns of ages that may not mean what they are taken to.</summary>
internal static class AgeDoubts
{
    /// <param name="fish">The cells that hold the ages of each fish.</param>
    public static void Warn(Table table, IEnumerable<Cell[]> fish)
    {
        AgeCodes.Warn(table, fish);

        Cell[] spellings = [.. fish.SelectMany(cells => cells).DistinctBy(cell => cell.Text)];
        if (AgeCodes.PlusGroup(spellings) is { } plus)
        {
            table.Source.Warn(Invariant($"{plus}+ is taken as the age {plus}, so readers agree on older fish more than they ")
                + Invariant($"would. In a fit, end 'read_ages' at {plus} to make it a plus group."));
        }
        else if (spellings.Any(cell => cell.Text.EndsWith('+') && !cell.IsMissing))
        {
            table.Source.Remark("An age such as 3+ is taken as that age.");
        }

        string[] nearAges = [.. spellings.Where(IsNearlyAnAge).Select(cell => cell.Text)];
        if (nearAges.Length > 0)
        {
            table.Source.Warn($"Readings written as {List(nearAges)} are left out as missing. "
                + "If they are of the fish that are hard to read, the readers seem more precise than they are.");
        }
    }

    // Such as 4?, 5/6 or 2.5, unlike a code.
    private static bool IsNearlyAnAge(Cell cell) =>
        cell.IsMissing && cell.Text is [>= '0' and <= '9', ..] && (cell.Number is not { } number || !double.IsInteger(number));
}
