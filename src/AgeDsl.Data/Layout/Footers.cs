using System.Text.RegularExpressions;

namespace AgeDsl.Data;

/// <summary>Takes out the rows that are not data: totals, notes, further headers, and workings under the table.</summary>
internal static partial class Footers
{
    private const int ShortestNote = 16;
    private const int FewestRowsSummed = 3;

    public static List<Cell[]> Remove(HeaderPlace place, GridProfile profile)
    {
        List<Cell[]> body = place.Body;
        if (body.Count < 2)
        {
            return body;
        }

        RemoveRepeatedHeaders(body, place.Headings);
        RemoveWorkings(body, profile);
        RemoveSummaries(body, profile);
        RemoveNotes(body, profile);
        RemoveUnlabelledTotal(body, profile);
        return body;
    }

    /// <summary>Whether the row starts with a word such as Total or Mean.</summary>
    public static bool IsSummary(Cell[] row) => Summary().IsMatch(row.Filled().First().Text);

    [GeneratedRegex(@"^((grand|sub|overall)[ -]?)?(totals?|sums?|means?|averages?|avg)\s*[:=]?$|\stotal$", RegexOptions.IgnoreCase)]
    private static partial Regex Summary();

    // These can also be a label of ordinary rows, such as N for north.
    [GeneratedRegex(
        @"^(n|count|min(imum)?|max(imum)?|median|mode|s\.?[de]\.?|st\.? ?dev\w*|std\w*|var(iance)?|a?cv|i?ape|"
        + @"(%|percent) ?agree\w*|agreement)\b.{0,12}$|^(mean|average|total|sum)\s.{1,20}$",
        RegexOptions.IgnoreCase)]
    private static partial Regex Statistic();

    private static void RemoveRepeatedHeaders(List<Cell[]> body, IReadOnlyList<Cell[]> headings)
    {
        bool RepeatsHeader(Cell[] row) => headings.Any(heading => IsCopy(row, heading));

        List<Cell[]> repeats = body.FindAll(RepeatsHeader);
        if (repeats.Count > 0 && repeats.Count < body.Count)
        {
            repeats[0][0].Source.Warn($"The header stands again on {Rows.Lines(repeats)}, and the rows under each "
                + "are pooled. If they are separate tables, pick one with 'first_line' and 'last_line'.");
            body.RemoveAll(RepeatsHeader);
        }
    }

    private static bool IsCopy(Cell[] row, Cell[] heading)
    {
        for (int column = 0; column < heading.Length; column++)
        {
            if (!row.At(column).Text.Equals(heading[column].Text, StringComparison.OrdinalIgnoreCase))
            {
                return false;
            }
        }

        return heading.Any(cell => cell.IsWord);
    }

    // After an empty line, a smaller block that starts with headings or a statistic of its own is another table.
    private static void RemoveWorkings(List<Cell[]> body, GridProfile profile)
    {
        for (int index = body.Count / 2 + 1; index < body.Count; index++)
        {
            Cell[] row = body[index];
            bool followsGap = row.Line() > body[index - 1].Line() + 1;
            if (!followsGap || !StartsWorkings(body, index, profile))
            {
                continue;
            }

            List<Cell[]> workings = body[index..];
            body.RemoveRange(index, workings.Count);
            string sentence = $"Not used: {Rows.Lines(workings)}, which stand apart under the table.";
            if (workings.Any(each => profile.IsData(each) && !IsSummary(each) && !IsStatistic(each, body, profile)))
            {
                row[0].Source.Warn($"{sentence} If they are data, take out the line that divides them from the rest.");
            }
            else
            {
                row[0].Source.Remark(sentence);
            }

            return;
        }
    }

    private static bool StartsWorkings(List<Cell[]> body, int index, GridProfile profile)
    {
        Cell[] row = body[index];
        if (profile.IsHeadingLike(row) || IsSummary(row) || IsStatistic(row, body, profile))
        {
            return body.Skip(index).Count(each => profile.IsWide(each) && profile.Words(each) == 0 && !IsSummary(each))
                <= index / 2;
        }

        // A title: of another table if headings follow, but of more data if they do not.
        bool isTitle = profile.Numbers(row) == 0 && !profile.IsWide(row);
        return isTitle && index + 1 < body.Count && StartsWorkings(body, index + 1, profile);
    }

    private static bool IsStatistic(Cell[] row, List<Cell[]> body, GridProfile profile)
    {
        int column = profile.LabelColumn(row);
        if (column < 0 || !Statistic().IsMatch(row[column].Text))
        {
            return false;
        }

        // In a column of words, a statistic's name stands once and holds no serial number.
        string label = row[column].Text;
        bool isAlone = !label.Any(char.IsAsciiDigit) && body.Count(other => other.At(column).Text == label) <= 1;
        return profile.NumberColumns.Contains(column) || (isAlone && label.Length > 1 && body.Count > 10);
    }

    private static void RemoveSummaries(List<Cell[]> body, GridProfile profile)
    {
        bool IsTotal(Cell[] row) => profile.LabelColumn(row) >= 0 && IsSummary(row);

        int end = body.Count;
        while (end > 1 && (IsTotal(body[end - 1]) || IsStatistic(body[end - 1], body, profile)))
        {
            end--;
        }

        List<Cell[]> last = body[end..];
        body.RemoveRange(end, last.Count);
        if (last.Count > 0)
        {
            last[0][0].Source.Remark($"Not used: the totals or statistics on {Rows.Lines(last)}.");
        }

        // Among the rows, such a word is a subtotal's only if it stands in place of a number.
        bool IsSubtotal(Cell[] row) => profile.NumberColumns.Contains(profile.LabelColumn(row)) && IsSummary(row);

        List<Cell[]> subtotals = body.FindAll(IsSubtotal);
        if (subtotals.Count > 0 && subtotals.Count < body.Count)
        {
            subtotals[0][0].Source.Remark($"Not used: the subtotals on {Rows.Lines(subtotals)}.");
            body.RemoveAll(IsSubtotal);
        }
    }

    private static void RemoveNotes(List<Cell[]> body, GridProfile profile)
    {
        bool IsNote(Cell[] row)
        {
            Cell first = row[0];
            bool isSentence = first.Text.Length >= ShortestNote && first.Text.Count(char.IsWhiteSpace) > 1;
            return isSentence && profile.Numbers(row) == 0 && row.Filled().All(cell => cell.Text == first.Text);
        }

        List<Cell[]> notes = body.FindAll(IsNote);
        if (notes.Count == 0 || notes.Count == body.Count)
        {
            return;
        }

        body.RemoveAll(IsNote);
        if (notes[0].Line() < body[^1].Line())
        {
            notes[0][0].Source.Warn($"There is a note among the rows, on {Rows.Lines(notes)}: {Quote(notes[0][0].Text)}. "
                + "The rows above and below it are pooled.");
        }
        else
        {
            notes[0][0].Source.Remark($"Not used: the notes on {Rows.Lines(notes)}.");
            RemoveSummaries(body, profile);
        }
    }

    private static void RemoveUnlabelledTotal(List<Cell[]> body, GridProfile profile)
    {
        Cell[] last = body[^1];
        int[] columns = [.. profile.NumberColumns.Where(column => last.At(column).Number > 0)];
        if (body.Count <= FewestRowsSummed || columns.Length < 2 || !columns.All(column => IsSumOfRest(body, column)))
        {
            return;
        }

        last[0].Source.Warn(Invariant($"Line {last.Line()} holds the sums of the columns above it, and is not used. ")
            + "Start it with the word Total to say so.");
        body.RemoveAt(body.Count - 1);
    }

    private static bool IsSumOfRest(List<Cell[]> body, int column)
    {
        double total = body[^1].At(column).Number!.Value;
        double[] others = [.. body.SkipLast(1).Select(row => row.At(column).Number).OfType<double>()];
        return Math.Abs(others.Sum() - total) <= 1e-9 * total && total > 2 * others.DefaultIfEmpty().Max();
    }
}
