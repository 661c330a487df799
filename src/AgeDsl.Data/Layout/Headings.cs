namespace AgeDsl.Data;

/// <summary>Gives each column one name of its own, from the rows of the header.</summary>
internal static class Headings
{
    public static Heading[] Of(IReadOnlyList<Cell[]> rows, int width)
    {
        Cell[] lowest = rows[^1];
        string[] own = [.. Enumerable.Range(0, width).Select(column => lowest.At(column).Text)];
        string[][] above = [.. rows.SkipLast(1).Select(row => Spread(row, own))];

        string[] written = [.. own.Where(name => name.Length > 0)];
        bool repeats = written.Distinct().Count() < written.Length;
        bool isEnough = !repeats && !written.Any(name => name.All(char.IsAsciiDigit) && above.Length > 0 && !HasAgeRun(own));

        var headings = new Heading[width];
        for (int column = 0; column < width; column++)
        {
            string[] parts = [.. above.Select(row => row[column]).Append(own[column]).Where(part => part.Length > 0).Distinct()];
            string joined = OneLine(string.Join(' ', parts));
            string name = isEnough && own[column].Length > 0 ? OneLine(own[column]) : joined;
            headings[column] = parts.Length == 0
                ? Heading.Numbered(lowest.At(column), column)
                : new Heading(lowest.At(column) with { Text = name }) { FullName = joined, Aliases = parts };
        }

        return NumberRepeats(headings);
    }

    private static string OneLine(string name) => name.Contains('\n') ? string.Join(' ', name.Split('\n', StringSplitOptions.TrimEntries)) : name;

    // Ages under a heading such as "Age" keep their own names.
    private static bool HasAgeRun(string[] names) => names.Count(name => name.Length > 0 && name.All(char.IsAsciiDigit)) > 1;

    /// <summary>An upper heading is written once, and stands for the columns beside it too.</summary>
    private static string[] Spread(Cell[] upper, string[] lower)
    {
        string[] labels = [.. lower.Select((_, column) => upper.At(column).Text)];
        SpreadOverBlocks(labels, lower);
        for (int column = 1; column < labels.Length; column++)
        {
            bool leftSpans = lower[column - 1].Length > 0 && lower[column - 1] != labels[column - 1];
            if (labels[column].Length == 0 && lower[column].Length > 0 && leftSpans)
            {
                labels[column] = labels[column - 1];
            }
        }

        return labels;
    }

    // Where the lower names repeat in blocks, a label may stand over the middle of its block.
    private static void SpreadOverBlocks(string[] labels, string[] lower)
    {
        string? leader = lower.FirstOrDefault(name => name.Length > 0 && lower.Count(other => other == name) > 1);
        int[] starts = [.. Enumerable.Range(0, lower.Length).Where(column => lower[column] == leader)];
        foreach (int start in starts)
        {
            int length = Math.Min(starts[1] - starts[0], labels.Length - start);
            if (labels.Skip(start).Take(length).Where(label => label.Length > 0).ToArray() is [var only])
            {
                labels[start] = only;
            }
        }
    }

    private static Heading[] NumberRepeats(Heading[] headings)
    {
        foreach (IGrouping<string, int> alike in Enumerable.Range(0, headings.Length).ToLookup(column => headings[column].Name))
        {
            if (alike.Count() == 1)
            {
                continue;
            }

            foreach ((int index, int column) in alike.Index())
            {
                Heading heading = headings[column];
                headings[column] = heading with
                {
                    Cell = heading.Cell with { Text = Invariant($"{alike.Key} ({index + 1})") },
                    Aliases = [alike.Key, .. heading.Aliases],
                    Repeat = index + 1,
                };
            }
        }

        return headings;
    }
}
