namespace AgeDsl.Data;

/// <summary>
/// Finds the ageing definitions in a whole Stock Synthesis data file of version 3.24 or 3.30. Comments cannot be relied
/// on, so it looks for their shape: the number of age bins, the bins, the number of definitions, and the definitions.
/// </summary>
internal static class DataFileBlock
{
    private const int FewestValues = 40;
    private const int MostSeasons = 24;

    /// <summary>A data file starts with its first year, its last year, and the number of seasons and their months.</summary>
    public static bool IsDataFile(List<Cell[]> rows)
    {
        double?[] values = [.. rows.SelectMany(row => row).Take(FewestValues).Select(cell => cell.Number)];
        if (values is not [{ } first, { } last, { } seasons, > 0, ..] || values.Length < FewestValues)
        {
            return false;
        }

        bool areYears = double.IsInteger(first) && double.IsInteger(last) && last > first + 2;
        return areYears && double.IsInteger(seasons) && seasons is >= 1 and <= MostSeasons;
    }

    public static AgeingDefinition[] Find(List<Cell[]> rows)
    {
        Cell[] values = [.. rows.SelectMany(row => row)];
        double?[] numbers = [.. values.Select(cell => cell.Number)];
        int[] oldestAges = [.. OldestAges(numbers)];
        for (int start = 0; start < values.Length; start++)
        {
            if (CountAfterBins(numbers, start) is not { } countAt)
            {
                continue;
            }

            foreach (int oldest in oldestAges)
            {
                if (DefinitionsAt(values, countAt, oldest + 1) is { } definitions)
                {
                    values[0].Source.Remark(Invariant($"A Stock Synthesis data file. Only its ageing block, from line {values[countAt].Line}, is used."));
                    return definitions;
                }
            }
        }

        throw values[0].Refuse(
            Catalogue.MalformedTable,
            "This looks like a Stock Synthesis data file, but no ageing definitions were found after its age bins. "
            + "If it has some, copy them into a file of their own.");
    }

    // Where each version states the oldest age.
    private static IEnumerable<int> OldestAges(double?[] numbers)
    {
        int afterMonths = 3 + (int)numbers[2]!.Value;
        double? NumberAt(double? index) => index is { } at && at >= 0 && at < numbers.Length ? numbers[(int)at] : null;

        // 3.30: the subseasons, the month of spawning and the sexes come first.
        double? in330 = NumberAt(afterMonths + 3);

        // 3.24: the season of spawning, three counts and the names; two rows for all gears and two for fleets; the sexes.
        double? fleets = NumberAt(afterMonths + 1);
        double? gears = fleets + NumberAt(afterMonths + 2);
        int afterNames = Array.FindIndex(numbers, afterMonths + 4, number => number is not null);
        double? in324 = NumberAt(afterNames + (2 * gears) + (2 * fleets) + 1);

        double?[] both = [in330, in324];
        return both.Where(age => IsWhole(age, 1, Limits.OldestAge)).Select(age => (int)age!.Value);
    }

    private static bool IsWhole(double? number, int least, int most) => number >= least && number <= most && double.IsInteger(number.Value);

    private static int? CountAfterBins(double?[] numbers, int start)
    {
        if (!IsWhole(numbers[start], 1, Limits.OldestAge))
        {
            return null;
        }

        int countAt = start + 1 + (int)numbers[start]!.Value;
        if (countAt >= numbers.Length || !(numbers[start + 1] >= 0))
        {
            return null;
        }

        for (int bin = start + 2; bin < countAt; bin++)
        {
            if (!(numbers[bin] > numbers[bin - 1]))
            {
                return null;
            }
        }

        return IsWhole(numbers[countAt], 1, Limits.Years) ? countAt : null;
    }

    private static AgeingDefinition[]? DefinitionsAt(Cell[] values, int countAt, int ages)
    {
        int length = 2 * ages * (int)values[countAt].Number!.Value;
        if (countAt + length >= values.Length)
        {
            return null;
        }

        // Rows of zeros or -1 in other data could pass for one definition, but hardly at the start of a line.
        bool startsLine = values[countAt + 1].Line > values[countAt].Line && values[countAt].Line > values[countAt - 1].Line;
        if (!startsLine)
        {
            return null;
        }

        AgeingDefinition[] definitions = AgeingDefinition.Split(new ArraySegment<Cell>(values, countAt + 1, length), ages);
        bool hasSds = definitions[0].Sds.All(cell => cell.Number > 0) || definitions[0].Sds[0].Number < 0;
        return hasSds && definitions[0].IsPlausible ? definitions : null;
    }
}
